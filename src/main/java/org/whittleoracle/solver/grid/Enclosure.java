package org.whittleoracle.solver.grid;

import org.whittleoracle.number.Interval;
import org.whittleoracle.solver.grid.GridModel.Move;

/**
 * Values that lie above the true value, and lines that lie below it, each but for a slack. The
 * slacks also cover one more backup, which multiplies an error by beta and adds its own rounding.
 * Under average reward all this holds up to one common constant.
 */
record Enclosure(
    Backups backups, double[] values, double upperSlack, double[] lines, double lowerSlack) {
  /** Holds the reward of a play at a belief, plus the discounted value that follows. */
  Interval play(double belief) {
    GridModel model = backups.model;
    double ahead = below(model.yes(), belief) + below(model.no(), belief);
    return new Interval(
        model.playReward(belief) + model.beta() * ahead - lowerSlack,
        backups.playAt(values, belief) + upperSlack);
  }

  /** Holds the same for a rest. */
  Interval rest(double belief) {
    GridModel model = backups.model;
    double reward = model.restReward(belief) + backups.subsidy;
    return new Interval(
        reward + model.beta() * below(model.rest(), belief) - lowerSlack,
        backups.restAt(values, belief) + upperSlack);
  }

  /** Holds the larger of the two. */
  Interval best(double belief) {
    return play(belief).max(rest(belief));
  }

  private double below(Move move, double belief) {
    double next = move.next(belief);
    int cell = backups.grid.cell(next);
    return move.chance(belief) * Math.max(onLine(cell, next), onLine(cell + 1, next));
  }

  private double onLine(int node, double belief) {
    return belief * lines[node] + (1 - belief) * lines[backups.size + node];
  }
}
