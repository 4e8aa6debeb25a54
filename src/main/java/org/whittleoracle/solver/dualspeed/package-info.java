/**
 * The method for dual-speed arms: convex bounds on a grid of beliefs. Internal: not part of the
 * library's API.
 */
package org.whittleoracle.solver.dualspeed;
