/** Exact rationals, outward-rounded intervals, parsing and correct rounding. */
package org.whittleoracle.number;
