/** Reading a user's formula, and evaluating it. Internal: not part of the library's API. */
package org.whittleoracle.conformance.internal.expression;
