package org.whittleoracle.solver.grid;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.whittleoracle.solver.grid.BeliefGrid.Landing;

/**
 * The indices of the interpolated program on one grid, with a discount. It starts from always
 * playing, and as the subsidy rises lets one node after another rest. Each policy is solved by
 * elimination, so neither a slow arm nor a discount near 1 needs more work. It is an estimate: it
 * ignores the grid's error, and takes the program to be indexable.
 */
final class IndexTable {
  private final BeliefGrid grid;
  private final int size;
  private final boolean[] rests;

  private IndexTable(BeliefGrid grid) {
    this.grid = grid;
    this.size = grid.nodes.length;
    this.rests = new boolean[size];
  }

  /** Returns the indices at some beliefs and at the fixed point of resting, joined by lines. */
  static DoubleUnaryOperator of(GridModel model, double[] beliefs) {
    DoubleStream all =
        DoubleStream.concat(Arrays.stream(beliefs), DoubleStream.of(model.fixedPoint()));
    BeliefGrid grid = new BeliefGrid(model, all);
    return new LinearInterpolator().interpolate(grid.nodes, new IndexTable(grid).indices())::value;
  }

  private double[] indices() {
    Backups unpaid = new Backups(grid, 0);
    double[] indices = new double[size];
    double subsidy = -Double.MAX_VALUE;
    for (int step = 0; step < size; step++) {
      double[][] worth = evaluate();
      int next = -1;
      double least = Double.POSITIVE_INFINITY;
      for (int node = 0; node < size; node++) {
        double lead = unpaid.play(worth[0], node) - unpaid.rest(worth[0], node);
        double restsAfterPlay = grid.yes.expect(worth[1], node) + grid.no.expect(worth[1], node);
        double fall = 1 + grid.model.beta() * (grid.rest.expect(worth[1], node) - restsAfterPlay);
        double tie = fall > 0 ? lead / fall : Double.POSITIVE_INFINITY;
        if (!rests[node] && (next < 0 || tie < least)) {
          next = node;
          least = tie;
        }
      }
      subsidy = Double.isFinite(least) ? Math.max(subsidy, least) : subsidy;
      indices[next] = subsidy;
      rests[next] = true;
    }
    return indices;
  }

  /** The policy's discounted rewards from each node, and then its discounted number of rests. */
  private double[][] evaluate() {
    double[][] rows = new double[size][size + 2];
    for (int node = 0; node < size; node++) {
      double[] row = rows[node];
      row[node] = 1;
      subtract(rests[node] ? grid.rest : grid.yes, node, row);
      if (!rests[node]) {
        subtract(grid.no, node, row);
      }
      row[size] = rests[node] ? grid.restReward[node] : grid.playReward[node];
      row[size + 1] = rests[node] ? 1 : 0;
    }
    // The diagonal dominates each row, so no rows need to be exchanged.
    for (int pivot = 0; pivot < size; pivot++) {
      for (int below = pivot + 1; below < size; below++) {
        double factor = rows[below][pivot] / rows[pivot][pivot];
        for (int column = pivot + 1; factor != 0 && column < size + 2; column++) {
          rows[below][column] -= factor * rows[pivot][column];
        }
      }
    }
    double[][] worth = new double[2][size];
    for (int part = 0; part < 2; part++) {
      for (int node = size - 1; node >= 0; node--) {
        double sum = rows[node][size + part];
        for (int column = node + 1; column < size; column++) {
          sum -= rows[node][column] * worth[part][column];
        }
        worth[part][node] = sum / rows[node][node];
      }
    }
    return worth;
  }

  private void subtract(Landing landing, int node, double[] row) {
    double weight = grid.model.beta() * landing.chance()[node];
    row[landing.cell()[node]] -= weight * (1 - landing.share()[node]);
    row[landing.cell()[node] + 1] -= weight * landing.share()[node];
  }
}
