/** What the later packages share with the playlists. Internal: not part of the library's API. */
package org.whittleoracle.playlist.internal;
