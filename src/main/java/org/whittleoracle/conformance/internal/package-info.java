/** Judging answers, and diagnosing the wrong ones. Internal: not part of the library's API. */
package org.whittleoracle.conformance.internal;
