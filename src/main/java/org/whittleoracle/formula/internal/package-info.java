/** What the command line derives from the closed forms. Internal: not part of the library's API. */
package org.whittleoracle.formula.internal;
