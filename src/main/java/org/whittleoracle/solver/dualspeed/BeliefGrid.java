package org.whittleoracle.solver.dualspeed;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.whittleoracle.solver.dualspeed.DualSpeedModel.Move;

/** Beliefs from 0 to 1, and the cell in which each move from each of them lands. */
final class BeliefGrid {
  final DualSpeedModel model;
  final double[] nodes;
  final Landing rest;
  final Landing like;
  final Landing dislike;

  /**
   * The order in which a sweep visits the nodes: outward from the fixed point. A rest leads toward
   * that point, so each node finds the value that it needs already updated.
   */
  final int[] order;

  /** Where one move leads from each node: its chance, the cell, and the share of the way across. */
  record Landing(Move move, double[] chance, int[] cell, double[] share) {
    /** The chance of the move from a node times the interpolated value where it lands. */
    double expect(double[] values, int node) {
      int low = cell[node];
      return chance[node] * (values[low] + share[node] * (values[low + 1] - values[low]));
    }
  }

  BeliefGrid(DualSpeedModel model, DoubleStream beliefs) {
    this.model = model;
    double[] sorted = beliefs.sorted().toArray();
    double[] distinct =
        IntStream.range(0, sorted.length)
            .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
            .mapToDouble(i -> sorted[i])
            .toArray();
    nodes = distinct;
    rest = landing(distinct, model.rest());
    like = landing(distinct, model.like());
    dislike = landing(distinct, model.dislike());
    order = new int[nodes.length];
    int below = cell(distinct, model.fixedPoint());
    int above = below + 1;
    for (int k = 0; k < nodes.length; k++) {
      boolean down =
          above == nodes.length
              || below >= 0 && nodes[below] + nodes[above] > 2 * model.fixedPoint();
      order[k] = down ? below-- : above++;
    }
  }

  private static Landing landing(double[] nodes, Move move) {
    int n = nodes.length;
    Landing landing = new Landing(move, new double[n], new int[n], new double[n]);
    int cell = 0;
    for (int node = 0; node < n; node++) {
      // Each move is monotone in the belief, so the cell only has to walk from the last one.
      double next = move.next(nodes[node]);
      while (cell < n - 2 && nodes[cell + 1] < next) {
        cell++;
      }
      while (nodes[cell] > next) {
        cell--;
      }
      landing.chance[node] = move.chance(nodes[node]);
      landing.cell[node] = cell;
      landing.share[node] = (next - nodes[cell]) / (nodes[cell + 1] - nodes[cell]);
    }
    return landing;
  }

  private static int cell(double[] nodes, double belief) {
    int found = Arrays.binarySearch(nodes, belief);
    return Math.min(found >= 0 ? found : -found - 2, nodes.length - 2);
  }

  /** The node at or below a belief, and never the last. */
  int cell(double belief) {
    return cell(nodes, belief);
  }

  /** The piecewise linear function through the values at the nodes, which start at an offset. */
  double interpolate(double[] values, int offset, double belief) {
    int low = cell(belief);
    double share = (belief - nodes[low]) / (nodes[low + 1] - nodes[low]);
    return values[offset + low] + share * (values[offset + low + 1] - values[offset + low]);
  }
}
