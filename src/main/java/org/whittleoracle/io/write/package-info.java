/**
 * From rows to bytes: aligned text, CSV, TSV, JSON and NumPy arrays. Internal: not part of the
 * library's API.
 */
package org.whittleoracle.io.write;
