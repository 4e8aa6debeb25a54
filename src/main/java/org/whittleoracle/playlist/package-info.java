/** Policies for a catalogue of arms: scheduling, simulation, and bounds on the optimum. */
package org.whittleoracle.playlist;
