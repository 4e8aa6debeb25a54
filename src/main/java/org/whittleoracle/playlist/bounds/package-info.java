/** Bounds on what the best policy can earn. */
package org.whittleoracle.playlist.bounds;
