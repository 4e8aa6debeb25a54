package org.whittleoracle.solver.grid;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.whittleoracle.solver.grid.GridModel.Move;

/** Beliefs from 0 to 1, and the cell in which each move from each of them lands. */
final class BeliefGrid {
  final GridModel model;
  final double[] nodes;
  final Landing rest;
  final Landing yes;
  final Landing no;
  final double[] playReward;
  final double[] restReward;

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

  BeliefGrid(GridModel model, DoubleStream beliefs) {
    this.model = model;
    double[] sorted = beliefs.sorted().toArray();
    double[] distinct =
        IntStream.range(0, sorted.length)
            .filter(i -> i == 0 || sorted[i] != sorted[i - 1])
            .mapToDouble(i -> sorted[i])
            .toArray();
    nodes = distinct;
    rest = landing(distinct, model, model.rest());
    yes = landing(distinct, model, model.yes());
    no = landing(distinct, model, model.no());
    playReward = Arrays.stream(distinct).map(model::playReward).toArray();
    restReward = Arrays.stream(distinct).map(model::restReward).toArray();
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

  private static Landing landing(double[] nodes, GridModel model, Move move) {
    int n = nodes.length;
    Landing landing = new Landing(move, new double[n], new int[n], new double[n]);
    int cell = 0;
    for (int node = 0; node < n; node++) {
      // A signal that a certain belief rules out shows the other state. Under average reward the
      // controller must believe it, or it could stay wrong for ever.
      boolean surprise = model.isAverage() && move.chance(nodes[node]) == 0;
      double next = move.next(surprise ? 1 - nodes[node] : nodes[node]);
      // Each move is monotone in the belief, so the cell only has to walk from the last one.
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

  /** The node at the fixed point of resting, on a grid that was given that belief. */
  int fixedNode() {
    return Arrays.binarySearch(nodes, model.fixedPoint());
  }

  /** The piecewise linear function through the values at the nodes, which start at an offset. */
  double interpolate(double[] values, int offset, double belief) {
    int low = cell(belief);
    double share = (belief - nodes[low]) / (nodes[low + 1] - nodes[low]);
    return values[offset + low] + share * (values[offset + low + 1] - values[offset + low]);
  }
}
