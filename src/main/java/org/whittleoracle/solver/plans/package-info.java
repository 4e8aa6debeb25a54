/**
 * The method for arms that a play resets: list the plans along an orbit. Internal: not part of the
 * library's API.
 */
package org.whittleoracle.solver.plans;
