/** The command line, one thin class a command. Internal: not part of the library's API. */
package org.whittleoracle.cli;
