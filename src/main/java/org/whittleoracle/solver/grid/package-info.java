/**
 * The method for any hidden arm: convex bounds on a grid of beliefs. Internal: not part of the
 * library's API.
 */
package org.whittleoracle.solver.grid;
