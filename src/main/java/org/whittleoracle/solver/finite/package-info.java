/** Whittle and Gittins indices of any arm with finitely many observed states. */
package org.whittleoracle.solver.finite;
