/** The cases, truths and known mistakes of finite arms. Internal: not part of the library's API. */
package org.whittleoracle.conformance.internal.finite;
