/**
 * Value iteration as textbooks give it, to check the other methods. It shares no code with them.
 * Internal: not part of the library's API.
 */
package org.whittleoracle.solver.textbook;
