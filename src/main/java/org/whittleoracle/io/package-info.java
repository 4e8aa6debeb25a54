/** Tables and JSON for the command line. Internal: not part of the library's API. */
package org.whittleoracle.io;
