/** The HTML report and the generated notes. Internal: not part of the library's API. */
package org.whittleoracle.report;
