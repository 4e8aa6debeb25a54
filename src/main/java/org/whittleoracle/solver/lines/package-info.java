/**
 * Value iteration on the upper envelope of lines, to check the grid solver on noisy arms. It shares
 * no code with the other solvers. Internal: not part of the library's API.
 */
package org.whittleoracle.solver.lines;
