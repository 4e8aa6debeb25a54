/**
 * Our formulas against our solvers, and the test vectors. Internal: not part of the library's API.
 */
package org.whittleoracle.verification;
