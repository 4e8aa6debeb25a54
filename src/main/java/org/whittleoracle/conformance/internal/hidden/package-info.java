/**
 * The cases, truths and known mistakes of arms with two hidden states. Internal: not part of the
 * library's API.
 */
package org.whittleoracle.conformance.internal.hidden;
