/** The one player of a catalogue, and what it earns. */
package org.whittleoracle.playlist.play;
