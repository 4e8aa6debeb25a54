/** The paper's catalogues and runs. Internal: not part of the library's API. */
package org.whittleoracle.experiments;
