package org.whittleoracle.solver.finite.arithmetic;

import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * Where the entries of a sparse matrix stand. They are kept in one vector, row after row, so that a
 * pass over the matrix reads memory in order.
 *
 * @param owners for each row, the entry of a product that it gives
 * @param starts the first entry of each row, and then the count of all entries
 * @param columns the column of each entry
 * @param entryOwners the owner of each entry's row, or nothing if the rows are long
 */
public record Pattern(int[] owners, int[] starts, int[] columns, int[] entryOwners) {
  /** Below this mean length, one loop over all entries is faster than a loop for each row. */
  private static final int SHORT_ROW = 8;

  public static Pattern of(int[] owners, IntFunction<int[]> columnsOfOwner) {
    int[] starts = new int[owners.length + 1];
    for (int row = 0; row < owners.length; row++) {
      starts[row + 1] = Math.addExact(starts[row], columnsOfOwner.apply(owners[row]).length);
    }
    int[] columns = new int[starts[owners.length]];
    int[] entryOwners = new int[columns.length < SHORT_ROW * owners.length ? columns.length : 0];
    for (int row = 0; row < owners.length; row++) {
      if (entryOwners.length > 0) {
        Arrays.fill(entryOwners, starts[row], starts[row + 1], owners[row]);
      }
      int[] own = columnsOfOwner.apply(owners[row]);
      System.arraycopy(own, 0, columns, starts[row], own.length);
    }
    return new Pattern(owners, starts, columns, entryOwners);
  }

  /** One of the rows alone, with another owner. */
  public Pattern only(int row, int owner) {
    return new Pattern(
        new int[] {owner}, Arrays.copyOfRange(starts, row, row + 2), columns, new int[0]);
  }
}
