/**
 * The one front door to the solvers: it picks the method for a family of arms. Internal: not part
 * of the library's API.
 */
package org.whittleoracle.solver.dispatch;
