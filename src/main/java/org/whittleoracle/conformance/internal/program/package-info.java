/**
 * Running a user's program, and reading what it prints. Internal: not part of the library's API.
 */
package org.whittleoracle.conformance.internal.program;
