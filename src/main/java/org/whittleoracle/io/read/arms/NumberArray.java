package org.whittleoracle.io.read.arms;

import java.util.Arrays;
import java.util.stream.Collectors;

/** An array of numbers with any count of axes. A single number has none. */
interface NumberArray {
  /**
   * The length of each axis. The last is {@link NumberRow#SPARSE} if the rows name their entries.
   */
  int[] shape();

  /** The entries along one axis, with the other axes fixed at an index. */
  NumberRow along(int axis, int[] index);

  /** Whether the entries were stored with only seven digits or so. */
  default boolean isSinglePrecision() {
    return false;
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
