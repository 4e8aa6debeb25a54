package org.whittleoracle.solver.finite.arithmetic;

import java.util.stream.IntStream;

/** The inner loops of the dense solver, in the shapes that the compiler turns into vector code. */
public final class DenseLoops {
  /** How many vectors one pass over a target subtracts. */
  public static final int DEPTH = 4;

  /** Narrower matrices do not repay sharing among threads. */
  private static final int PARALLEL_WIDTH = 256;

  /** How many sources a product takes at a time, chosen so that they stay in cache. */
  private static final int SOURCES = 32;

  private DenseLoops() {}

  /** Numbered tasks, in parallel if the matrix is wide enough to repay that. */
  public static IntStream tasks(int count, int width) {
    return width < PARALLEL_WIDTH
        ? IntStream.range(0, count)
        : IntStream.range(0, count).parallel();
  }

  /** Subtracts a multiple of the source from the target. */
  public static void subtract(double[] target, double[] source, double factor, int from, int to) {
    for (int i = from; i < to; i++) {
      target[i] -= factor * source[i];
    }
  }

  /**
   * Subtracts multiples of four sources, from the k-th on, in one pass. The operands are in local
   * variables and share one index, because the compiler does not vectorise a larger loop.
   */
  public static void subtractFour(
      double[] target,
      int from,
      int to,
      double[][] sources,
      int k,
      double c0,
      double c1,
      double c2,
      double c3) {
    double[] u0 = sources[k];
    double[] u1 = sources[k + 1];
    double[] u2 = sources[k + 2];
    double[] u3 = sources[k + 3];
    for (int i = from; i < to; i++) {
      target[i] -= u0[i] * c0 + u1[i] * c1 + (u2[i] * c2 + u3[i] * c3);
    }
  }

  /** Subtracts from each target its row of factors times a range of the sources. */
  public static void subtractProduct(
      double[][] targets, double[][] factors, double[][] sources, int from, int to) {
    for (int start = from; start < to; start += SOURCES) {
      int end = Math.min(start + SOURCES, to);
      for (int row = 0; row < targets.length; row++) {
        double[] target = targets[row];
        double[] c = factors[row];
        int k = start;
        for (; k + DEPTH <= end; k += DEPTH) {
          subtractFour(target, 0, target.length, sources, k, c[k], c[k + 1], c[k + 2], c[k + 3]);
        }
        for (; k < end; k++) {
          subtract(target, sources[k], c[k], 0, target.length);
        }
      }
    }
  }

  /** Adds the sizes of the source's first entries, times a factor, to the target. */
  public static void addSizes(double[] target, double[] source, double factor, int length) {
    for (int i = 0; i < length; i++) {
      target[i] += factor * Math.abs(source[i]);
    }
  }
}
