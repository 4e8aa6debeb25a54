/** Follows the optimal policy in whole numbers, which settles any doubt. */
package org.whittleoracle.solver.finite.exact;
