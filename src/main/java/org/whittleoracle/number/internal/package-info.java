/**
 * What the other packages share about numbers and arguments. Internal: not part of the library's
 * API.
 */
package org.whittleoracle.number.internal;
