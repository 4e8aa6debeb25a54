/** The numbers from which a proof assistant can check a result. */
package org.whittleoracle.solver.finite.certificate;
