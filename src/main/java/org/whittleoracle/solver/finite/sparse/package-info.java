/** Follows the optimal policy in any precision, using the sparsity of the arm. */
package org.whittleoracle.solver.finite.sparse;
