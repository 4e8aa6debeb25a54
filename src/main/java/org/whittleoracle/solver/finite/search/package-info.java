/** Chooses among the methods by the work that each would take. */
package org.whittleoracle.solver.finite.search;
