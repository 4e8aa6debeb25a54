package org.whittleoracle.solver.finite.arithmetic;

import org.whittleoracle.number.Rational;
import org.whittleoracle.number.UndecidedException;
import org.whittleoracle.solver.finite.arm.ArmData;
import org.whittleoracle.solver.finite.arm.TransitionRow;

/** The fastest arithmetic: IEEE doubles. */
public final class DoubleArithmetic implements Arithmetic<double[]> {
  /** The largest relative error of one rounding, with room for products of such errors. */
  public static final double UNIT = 0x1.01p-53;

  @Override
  public double[] zeros(int length) {
    return new double[length];
  }

  @Override
  public double[] copy(double[] vector) {
    return vector.clone();
  }

  @Override
  public Rational get(double[] vector, int i) {
    return exact(vector[i]);
  }

  /** Returns the binary value of a double, and gives up if the work has overflowed. */
  public static Rational exact(double value) {
    if (!Double.isFinite(value)) {
      throw new UndecidedException("the values overflow doubles");
    }
    return value == 0 ? Rational.ZERO : Rational.ofBinary(value);
  }

  @Override
  public void set(double[] vector, int i, Rational value) {
    vector[i] = value.doubleValue();
  }

  @Override
  public void move(double[] target, int i, double[] source, int j) {
    target[i] = source[j];
  }

  @Override
  public void clear(double[] vector, int i) {
    vector[i] = 0;
  }

  @Override
  public void add(double[] target, int i, double[] source, int j) {
    target[i] += source[j];
  }

  @Override
  public void subtract(double[] target, int i, double[] source, int j) {
    target[i] -= source[j];
  }

  @Override
  public void multiply(double[] target, int i, double[] source, int j) {
    target[i] *= source[j];
  }

  @Override
  public void invert(double[] vector, int i) {
    vector[i] = 1 / vector[i];
  }

  @Override
  public void addProducts(
      double[] target, Pattern rows, double[] entries, int from, int to, double[] vector) {
    int[] starts = rows.starts();
    int[] columns = rows.columns();
    int[] owners = rows.entryOwners();
    if (owners.length > 0) {
      for (int k = starts[from], end = starts[to]; k < end; k++) {
        target[owners[k]] += entries[k] * vector[columns[k]];
      }
      return;
    }
    for (int row = from; row < to; row++) {
      // Two running sums, so that the additions overlap.
      double even = 0;
      double odd = 0;
      int k = starts[row];
      int last = starts[row + 1] - 1;
      for (; k < last; k += 2) {
        even += entries[k] * vector[columns[k]];
        odd += entries[k + 1] * vector[columns[k + 1]];
      }
      target[rows.owners()[row]] +=
          even + (k == last ? odd + entries[k] * vector[columns[k]] : odd);
    }
  }

  @Override
  public void addRow(
      double[] target, Pattern rows, double[] entries, int row, double[] factors, int j) {
    double factor = factors[j];
    int[] columns = rows.columns();
    for (int k = rows.starts()[row], end = rows.starts()[row + 1]; k < end; k++) {
      target[columns[k]] += factor * entries[k];
    }
  }

  @Override
  public void addVector(double[] target, double[] vector, double[] factors, int j) {
    DenseLoops.subtract(target, vector, -factors[j], 0, vector.length);
  }

  @Override
  public int sign(double[] vector, int i) {
    return vector[i] > 0 ? 1 : vector[i] < 0 ? -1 : 0;
  }

  @Override
  public int signBeyond(double[] vector, int i, double[] limit) {
    return vector[i] > limit[0] ? 1 : vector[i] < -limit[0] ? -1 : 0;
  }

  @Override
  public boolean isRatioLess(double[] tops, double[] bottoms, int i, int j) {
    return tops[i] / bottoms[i] < tops[j] / bottoms[j];
  }

  @Override
  public Rational largest(double[] vector, int length) {
    return exact(largestSize(vector, length));
  }

  /** Returns the largest size among the first entries, or NaN if one of them is NaN. */
  public static double largestSize(double[] vector, int length) {
    // Without their signs, doubles are ordered as their bits are, and NaN comes last.
    long largest = 0;
    for (int i = 0; i < length; i++) {
      long size = Double.doubleToRawLongBits(vector[i]) & Long.MAX_VALUE;
      if (size > largest) {
        largest = size;
      }
    }
    return Double.longBitsToDouble(largest);
  }

  @Override
  public void setChances(double[] target, int first, TransitionRow row, Rational beta) {
    double scale = beta.doubleValue() / row.total;
    for (int k = 0; k < row.weights.length; k++) {
      target[first + k] = scale * row.weights[k];
    }
  }

  @Override
  public double[] rewards(ArmData arm, int action) {
    return arm.rewards[action].clone();
  }

  /** The least normal double is added for products that underflow. */
  @Override
  public Rational rounding(int roundings, Rational size) {
    return exact(roundings * UNIT * size.doubleValue() + Double.MIN_NORMAL);
  }
}
