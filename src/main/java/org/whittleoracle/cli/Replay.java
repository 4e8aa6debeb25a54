package org.whittleoracle.cli;

import java.util.ArrayList;
import java.util.List;
import org.whittleoracle.io.read.Source;
import org.whittleoracle.io.read.logs.ListeningLog;
import org.whittleoracle.io.read.logs.TrackFinder;
import org.whittleoracle.number.InputException;
import org.whittleoracle.playlist.internal.HiddenItem;
import org.whittleoracle.playlist.internal.Signal;
import org.whittleoracle.playlist.play.Player;

/** Tells a player of the plays in a log, of which each run of some number makes one step. */
final class Replay {
  private final Player player;
  private final List<HiddenItem> items;
  private final Source log;
  private final int playsPerStep;
  private final List<Integer> played = new ArrayList<>();
  private final List<Signal> signals = new ArrayList<>();
  private long plays;

  Replay(Player player, List<HiddenItem> items, Source log, int playsPerStep) {
    this.player = player;
    this.items = items;
    this.log = log;
    this.playsPerStep = playsPerStep;
  }

  void add(ListeningLog.Play play) {
    plays++;
    if (played.contains(play.item())) {
      throw new InputException(
          "name: '"
              + items.get(play.item()).name()
              + "' is played twice in one step; with --plays "
              + playsPerStep
              + ", every "
              + playsPerStep
              + " plays make a step");
    } else if (play.item() != TrackFinder.OUTSIDE) {
      played.add(play.item());
      signals.add(play.liked().map(Signal::of).orElse(Signal.UNSEEN));
    }
    if (plays % playsPerStep == 0) {
      player.observe(
          played.stream().mapToInt(Integer::intValue).toArray(), signals.toArray(new Signal[0]));
      played.clear();
      signals.clear();
    }
  }

  void finish() {
    if (plays % playsPerStep != 0) {
      throw log.error("its " + plays + " plays do not make whole steps of --plays " + playsPerStep);
    }
  }
}
