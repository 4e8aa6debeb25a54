package org.whittleoracle.io.read.arms;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.whittleoracle.io.read.Source;

/** An array of numbers with any count of axes. A single number has none. */
interface NumberArray {
  /** The file that it is in. */
  Source source();

  /**
   * The length of each axis. The last is {@link NumberRow#SPARSE} if the rows name their entries.
   */
  int[] shape();

  /** Adds the entry at an index to a row. */
  void addTo(NumberRow.Builder row, int[] index);

  /** The entries along one axis, with the other axes fixed at an index. */
  default NumberRow along(int axis, int[] index) {
    NumberRow.Builder row = new NumberRow.Builder(0);
    int[] moving = index.clone();
    int length = shape()[axis];
    for (moving[axis] = 0; moving[axis] < length; moving[axis]++) {
      addTo(row, moving);
    }
    return row.build();
  }

  /** The entry at an index, as a row of one. */
  default NumberRow at(int[] index) {
    NumberRow.Builder row = new NumberRow.Builder(0);
    addTo(row, index);
    return row.build();
  }

  /** Whether the entries were stored with only seven digits or so. */
  default boolean isSinglePrecision() {
    return false;
  }

  /** Whether the file leaves out the zeros, so that it may have more states. */
  default boolean isSparse() {
    return Arrays.stream(shape()).anyMatch(length -> length == NumberRow.SPARSE);
  }

  /** The shape as a message shows it. */
  default String shapeText() {
    return shape().length == 0
        ? "a single number"
        : Arrays.stream(shape())
            .mapToObj(length -> length == NumberRow.SPARSE ? "sparse" : String.valueOf(length))
            .collect(Collectors.joining(" x "));
  }
}
