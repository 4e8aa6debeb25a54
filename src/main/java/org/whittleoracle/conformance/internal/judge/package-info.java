/**
 * The judge and the diagnoser, which serve every kind of arm. Internal: not part of the library's
 * API.
 */
package org.whittleoracle.conformance.internal.judge;
