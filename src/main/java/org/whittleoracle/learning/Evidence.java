package org.whittleoracle.learning;

import java.util.List;
import org.whittleoracle.model.ArmType;

/**
 * All that the posterior of one item depends on. In a real log, many items with one play have the
 * same.
 *
 * @param plays its rated plays, by idle time
 * @param types the types that it may have
 */
record Evidence(List<Likelihood.Plays> plays, List<ArmType> types) {}
