/**
 * From bytes to rows, cases and catalogues. It runs nothing and judges nothing. Internal: not part
 * of the library's API.
 */
package org.whittleoracle.io.read;
