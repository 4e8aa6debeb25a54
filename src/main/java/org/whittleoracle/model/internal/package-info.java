/** What the other packages share about the model. Internal: not part of the library's API. */
package org.whittleoracle.model.internal;
