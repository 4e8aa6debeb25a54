/** The numbers of a finite arm, as every other room reads them. */
package org.whittleoracle.solver.finite.arm;
