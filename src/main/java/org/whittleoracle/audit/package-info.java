/**
 * The paper's claims and formulas as printed, each with its check, and its experiments. Internal:
 * not part of the library's API.
 */
package org.whittleoracle.audit;
