/** From rows to bytes: aligned text, CSV and JSON. Internal: not part of the library's API. */
package org.whittleoracle.io.write;
