package org.whittleoracle.solver.grid;

import org.whittleoracle.solver.grid.BeliefGrid.Landing;
import org.whittleoracle.solver.grid.GridModel.Move;

/**
 * The Bellman backups on one grid at one subsidy, and sweeps made of them.
 *
 * <p><i>Values</i> are one number for each node, joined by straight lines. The nodes are also the
 * states of a controller, which takes a fixed action at each and then moves to a neighbour of the
 * true next belief. Its <i>lines</i> are its worth from each node: all in hidden state 0, then all
 * in state 1.
 */
final class Backups {
  /** A rest that stays at its node more surely than this is solved as if it stayed just so. */
  private static final double LONGEST_STAY = 1 - 1e-5;

  final BeliefGrid grid;
  final GridModel model;
  final double subsidy;
  final int size;

  Backups(BeliefGrid grid, double subsidy) {
    this.grid = grid;
    this.model = grid.model;
    this.subsidy = subsidy;
    this.size = grid.nodes.length;
  }

  double play(double[] values, int node) {
    double ahead = grid.yes.expect(values, node) + grid.no.expect(values, node);
    return grid.playReward[node] + model.beta() * ahead;
  }

  double rest(double[] values, int node) {
    return grid.restReward[node] + subsidy + model.beta() * grid.rest.expect(values, node);
  }

  double best(double[] values, int node) {
    return Math.max(play(values, node), rest(values, node));
  }

  /** The nodes at which playing looks strictly better. */
  boolean[] greedy(double[] values) {
    boolean[] plays = new boolean[size];
    for (int node = 0; node < size; node++) {
      plays[node] = play(values, node) > rest(values, node);
    }
    return plays;
  }

  /** The most by which a backup raises a value outside a span of nodes. */
  double greatestRise(double[] values, Span skipped) {
    double greatest = Double.NEGATIVE_INFINITY;
    for (int node = 0; node < size; node++) {
      if (!skipped.holds(node)) {
        greatest = Math.max(greatest, best(values, node) - values[node]);
      }
    }
    return greatest;
  }

  /** The least by which a step of the controller raises a line outside a span of nodes. */
  double leastRise(double[] lines, boolean[] plays, Span skipped) {
    double least = Double.POSITIVE_INFINITY;
    for (int node = 0; node < size; node++) {
      if (!skipped.holds(node)) {
        least = Math.min(least, line(lines, node, plays[node], 0) - lines[node]);
        least = Math.min(least, line(lines, node, plays[node], 1) - lines[size + node]);
      }
    }
    return least;
  }

  /**
   * Backs up each value in place, and returns the largest change.
   *
   * @param charge what is taken off each step's reward
   * @param kept the nodes to leave as they are
   */
  double sweepValues(double[] values, double charge, Span kept) {
    double change = 0;
    for (int node : grid.order) {
      if (!kept.holds(node)) {
        double old = values[node];
        double play = play(values, node) - charge;
        double rest = old + (rest(values, node) - charge - old) / (1 - staying(node));
        values[node] = play > rest ? play : rest;
        double step = Math.abs(values[node] - old);
        change = step > change ? step : change;
      }
    }
    return change;
  }

  /** Does the same for the lines. */
  double sweepLines(double[] lines, boolean[] plays, double charge, Span kept) {
    Move rest = model.rest();
    double change = 0;
    for (int node : grid.order) {
      if (kept.holds(node)) {
        continue;
      }
      double in0 = line(lines, node, plays[node], 0) - charge - lines[node];
      double in1 = line(lines, node, plays[node], 1) - charge - lines[size + node];
      double step = Math.abs(in0) + Math.abs(in1);
      change = step > change ? step : change;
      double stay = plays[node] ? 0 : staying(node);
      if (stay != 0) {
        // The inverse of I - stay P, for the two hidden states' transition matrix P.
        double flow = stay * (in1 - in0) / (1 - stay * (rest.from0to0() - rest.from1to0()));
        in0 = (in0 + flow * rest.from0to1()) / (1 - stay);
        in1 = (in1 - flow * rest.from1to0()) / (1 - stay);
      }
      lines[node] += in0;
      lines[size + node] += in1;
    }
    return change;
  }

  /**
   * Returns beta times the weight with which a rest from a node is interpolated back onto that same
   * node. A sweep solves for this loop at once, which would otherwise converge slowly.
   */
  private double staying(int node) {
    int offset = node - grid.rest.cell()[node];
    double share = grid.rest.share()[node];
    double stay = model.beta() * (offset == 0 ? 1 - share : offset == 1 ? share : 0);
    return stay < LONGEST_STAY ? stay : LONGEST_STAY;
  }

  /** One step of the controller from a node, in a hidden state. */
  double line(double[] lines, int node, boolean play, int state) {
    if (!play) {
      double reward = state == 0 ? model.rest0() : model.rest1();
      return reward + subsidy + model.beta() * onward(grid.rest, lines, node, state);
    }
    double ahead = onward(grid.yes, lines, node, state) + onward(grid.no, lines, node, state);
    return model.playReward(1 - state) + model.beta() * ahead;
  }

  private double onward(Landing landing, double[] lines, int node, int state) {
    int low = landing.cell()[node];
    int high = size + low;
    double share = landing.share()[node];
    double in0 = lines[low] + share * (lines[low + 1] - lines[low]);
    double in1 = lines[high] + share * (lines[high + 1] - lines[high]);
    Move move = landing.move();
    return state == 0
        ? move.from0to0() * in0 + move.from0to1() * in1
        : move.from1to0() * in0 + move.from1to1() * in1;
  }

  /** The chance of a move from any belief, times the interpolated value where it lands. */
  double expect(double[] values, Move move, double belief) {
    return move.chance(belief) * grid.interpolate(values, 0, move.next(belief));
  }

  /** The backup of a play at any belief. */
  double playAt(double[] values, double belief) {
    double ahead = expect(values, model.yes(), belief) + expect(values, model.no(), belief);
    return model.playReward(belief) + model.beta() * ahead;
  }

  /** The backup of a rest at any belief. */
  double restAt(double[] values, double belief) {
    return model.restReward(belief) + subsidy + model.beta() * expect(values, model.rest(), belief);
  }

  /** The first less the second, without the rounding of their common part. */
  double advantageAt(double[] values, double belief) {
    double ahead = expect(values, model.yes(), belief) + expect(values, model.no(), belief);
    return model.playReward(belief)
        - (model.restReward(belief) + subsidy)
        + model.beta() * (ahead - expect(values, model.rest(), belief));
  }
}
