package org.whittleoracle.solver.finite.dense;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.whittleoracle.solver.finite.arithmetic.DenseLoops;

/** The parts of the finite-arm solver that small arms do not reach. */
class TableauTest {
  /** Small whole numbers, so that any order of summing is exact. */
  private static double[] numbers(Random random, int length) {
    return random.ints(length, -9, 10).asDoubleStream().toArray();
  }

  @Test
  void delayedUpdatesEqualImmediateOnesAcrossTilesAndStrips() {
    Random random = new Random(1);
    int height = 2051;
    int width = 259;
    double[][] expected =
        IntStream.range(0, width).mapToObj(j -> numbers(random, height)).toArray(double[][]::new);
    Tableau tableau =
        new Tableau(
            IntStream.range(0, width).mapToObj(j -> expected[j].clone()).toArray(double[][]::new),
            6);
    for (int update = 0; update < 11; update++) {
      double[] column = numbers(random, height);
      double[] row = numbers(random, width);
      tableau.update(column, height, row, width);
      for (int j = 0; j < width; j++) {
        for (int i = 0; i < height; i++) {
          expected[j][i] -= column[i] * row[j];
        }
      }
    }
    assertThat(IntStream.range(0, width).mapToObj(j -> tableau.column(j, height)).toArray())
        .isEqualTo(expected);
  }

  @Test
  void onlyWideMatricesAreSharedAmongThreads() {
    assertThat(DenseLoops.tasks(3, 255).isParallel()).isFalse();
    assertThat(DenseLoops.tasks(3, 256).isParallel()).isTrue();
  }
}
