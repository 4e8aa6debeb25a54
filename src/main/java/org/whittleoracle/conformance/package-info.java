/**
 * Checks other implementations of the index, and names their mistakes. Start at {@link
 * org.whittleoracle.conformance.Conformance}.
 */
package org.whittleoracle.conformance;
