/** What is known of the optimal policy at each subsidy, and how residuals certify it. */
package org.whittleoracle.solver.finite.bounds;
