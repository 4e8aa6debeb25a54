/** Vectors, verification and judging, for the command line. Not part of the library's API. */
package org.whittleoracle.conformance.internal;
