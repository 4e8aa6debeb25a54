/** Follows the optimal policy of a dense arm in doubles. */
package org.whittleoracle.solver.finite.dense;
