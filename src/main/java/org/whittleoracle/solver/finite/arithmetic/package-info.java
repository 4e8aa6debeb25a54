/** Vectors of doubles and of fixed-point numbers, with bounds on their rounding. */
package org.whittleoracle.solver.finite.arithmetic;
