package org.whittleoracle.solver.finite.exact;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The triangular factors of a sparse matrix modulo a prime, found without exchanging rows. */
final class ModularFactors {
  /** The work of one product modulo the prime. */
  private static final double PRODUCT = 3;

  private final long prime;
  private final double inversePrime;
  private final int[] order;

  /** Each row's entries before and after the diagonal, by places in the order. */
  private final List<Part> lower = new ArrayList<>();

  private final List<Part> upper = new ArrayList<>();
  private final long[] inversePivots;
  private double solveWork;

  private record Part(int[] places, long[] entries) {}

  /** Takes a prime below 2^50, so that doubles find the quotient of a product to within 1. */
  ModularFactors(long prime, int[] order) {
    this.prime = prime;
    this.order = order;
    inversePrime = 1.0 / prime;
    inversePivots = new long[order.length];
  }

  /** Factors the diagonal less a multiple of the rows; false if the prime divides a pivot. */
  boolean factor(BigInteger[] diagonal, BigInteger multiple, IntegerRow[] rows, Budget budget) {
    int n = order.length;
    int[] placeOf = new int[n];
    IntStream.range(0, n).forEach(place -> placeOf[order[place]] = place);
    BigInteger modulus = BigInteger.valueOf(prime);
    long scale = multiple.mod(modulus).longValue();
    long[] work = new long[n];
    BitSet used = new BitSet();
    for (int place = 0; place < n; place++) {
      IntegerRow row = rows[order[place]];
      work[place] = diagonal[order[place]].mod(modulus).longValue();
      for (int k = 0; k < row.columns().length; k++) {
        int column = placeOf[row.columns()[k]];
        work[column] = less(work[column], scale, row.weights()[k].mod(modulus).longValue());
        used.set(column);
      }
      budget.multiply(2 * row.columns().length + Long.SIZE, row.total().bitLength(), Long.SIZE);
      for (int j = used.nextSetBit(0); j >= 0 && j < place; j = used.nextSetBit(j + 1)) {
        work[j] = less(0, -work[j], inversePivots[j]);
        Part onward = upper.get(j);
        for (int k = 0; k < onward.places.length; k++) {
          work[onward.places[k]] = less(work[onward.places[k]], work[j], onward.entries[k]);
          used.set(onward.places[k]);
        }
        budget.spend(PRODUCT * onward.places.length);
      }
      if (work[place] == 0) {
        return false;
      }
      inversePivots[place] = BigInteger.valueOf(work[place]).modInverse(modulus).longValue();
      work[place] = 0;
      used.clear(place);
      solveWork += PRODUCT * used.cardinality();
      lower.add(take(work, used, 0, place));
      upper.add(take(work, used, place, n));
    }
    return true;
  }

  /** Moves a range of the entries in use out of the working row. */
  private static Part take(long[] work, BitSet used, int from, int to) {
    int[] places = used.get(from, to).stream().map(offset -> from + offset).toArray();
    long[] entries = Arrays.stream(places).mapToLong(place -> work[place]).toArray();
    Arrays.stream(places).forEach(place -> work[place] = 0);
    used.clear(from, to);
    return new Part(places, entries);
  }

  /** Returns the residue of a - b c that is nearest to 0, or nearly. Overflows cancel. */
  private long less(long a, long b, long c) {
    return a - b * c - prime * (long) Math.rint((a - (double) b * c) * inversePrime);
  }

  /** Solves for residues, and returns residues of at most half the prime in size. */
  long[] solve(long[] residues, Budget budget) {
    budget.spend(solveWork);
    int n = order.length;
    long[] work = new long[n];
    for (int place = 0; place < n; place++) {
      work[place] = less(residues[order[place]], lower.get(place), work);
    }
    long[] solution = new long[n];
    for (int place = n - 1; place >= 0; place--) {
      work[place] = less(0, -less(work[place], upper.get(place), work), inversePivots[place]);
      solution[order[place]] = less(work[place], 0, 0);
    }
    return solution;
  }

  private long less(long start, Part row, long[] vector) {
    long rest = start;
    for (int k = 0; k < row.places.length; k++) {
      rest = less(rest, row.entries[k], vector[row.places[k]]);
    }
    return rest;
  }
}
