package org.whittleoracle.solver.lines;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The highest of some lines, at each belief. Knots cut the beliefs into one piece for each line.
 *
 * <p>Rounding may misplace a knot or lose a line. No bound relies on either: {@link Backup} needs
 * only that the pieces cover all beliefs, and finds the highest line by trying every one.
 */
final class Envelope {
  private final Line[] lines;

  /** From 0 to 1 in order; the piece of each line runs from its own knot to the next. */
  private final double[] knots;

  private Envelope(Line[] lines, double[] knots) {
    this.lines = lines;
    this.knots = knots;
  }

  /** Keeps those of some lines that are the highest somewhere. */
  static Envelope of(List<Line> candidates) {
    Line[] sorted = candidates.toArray(new Line[0]);
    Arrays.sort(sorted, Comparator.comparingDouble(Line::slope));
    double[] starts = new double[sorted.length + 1];
    int kept = 0;
    for (Line line : sorted) {
      if (kept > 0 && line.inState0() <= sorted[kept - 1].inState0()) {
        continue;
      }
      double start = 0;
      while (kept > 0) {
        start = sorted[kept - 1].crossing(line);
        if (start > starts[kept - 1] && start < Double.POSITIVE_INFINITY) {
          break;
        }
        kept--;
        start = 0;
      }
      starts[kept] = Math.min(start, 1);
      sorted[kept++] = line;
    }
    starts[kept] = 1;
    Line[] highest = Arrays.asList(sorted).subList(0, kept).toArray(new Line[0]);
    return new Envelope(highest, Arrays.copyOf(starts, kept + 1));
  }

  int size() {
    return lines.length;
  }

  Line line(int piece) {
    return lines[piece];
  }

  /** Where a piece starts; the knot after the last piece is 1. */
  double knot(int piece) {
    return knots[piece];
  }

  int pieceAt(double belief) {
    int found = Arrays.binarySearch(knots, belief);
    return Math.max(0, Math.min(lines.length - 1, found >= 0 ? found : -found - 2));
  }

  /** The height at a belief, trusting the knots. */
  double near(double belief) {
    return lines[pieceAt(belief)].at(belief);
  }

  /** The lower of the lines that meet at a knot, there. */
  double atKnot(int knot) {
    return Math.min(
        lines[Math.max(knot - 1, 0)].at(knots[knot]),
        lines[Math.min(knot, lines.length - 1)].at(knots[knot]));
  }

  /** The highest of all the lines, for any weights on the two states. */
  double highest(double weight0, double weight1) {
    double highest = Double.NEGATIVE_INFINITY;
    for (Line line : lines) {
      double height = weight0 * line.inState0() + weight1 * line.inState1();
      highest = height > highest ? height : highest;
    }
    return highest;
  }

  /** The largest size of any line in either state. */
  double magnitude() {
    double largest = 0;
    for (Line line : lines) {
      largest = Math.max(largest, Math.max(Math.abs(line.inState0()), Math.abs(line.inState1())));
    }
    return largest;
  }

  Envelope map(UnaryOperator<Line> change) {
    List<Line> changed = new ArrayList<>(lines.length);
    for (Line line : lines) {
      changed.add(change.apply(line));
    }
    return of(changed);
  }

  Envelope max(Envelope other) {
    List<Line> both = new ArrayList<>(Arrays.asList(lines));
    both.addAll(Arrays.asList(other.lines));
    return of(both);
  }

  /** Adds each pair of lines whose pieces overlap. */
  Envelope plus(Envelope other) {
    List<Line> sums = new ArrayList<>(size() + other.size());
    for (int mine = 0, theirs = 0; mine < size() && theirs < other.size(); ) {
      sums.add(lines[mine].plus(other.lines[theirs]));
      if (knots[mine + 1] < other.knots[theirs + 1]) {
        mine++;
      } else {
        theirs++;
      }
    }
    return of(sums);
  }

  /** Drops runs of lines whose loss lowers the envelope by at most about a tolerance. */
  Envelope pruned(double tolerance) {
    List<Line> kept = new ArrayList<>(List.of(lines[0]));
    for (int last = 0, next = 2; next < lines.length; next++) {
      double meeting = Math.max(0, Math.min(1, lines[last].crossing(lines[next])));
      if (!(near(meeting) - lines[last].at(meeting) <= tolerance)) {
        last = next - 1;
        kept.add(lines[last]);
      }
    }
    kept.add(lines[lines.length - 1]);
    return of(kept);
  }

  /** The greatest difference from another envelope less the least, trusting the knots. */
  double spreadFrom(Envelope other) {
    return mostAbove(other) + other.mostAbove(this);
  }

  /** The most by which this exceeds another envelope, trusting the knots. */
  double mostAbove(Envelope other) {
    double most = Double.NEGATIVE_INFINITY;
    for (double knot : other.knots) {
      most = Math.max(most, near(knot) - other.near(knot));
    }
    return most;
  }

  /** The greatest convex function below this one that is at most 0 at a belief. */
  Envelope pinnedAt(double belief) {
    if (near(belief) <= 0) {
      return this;
    }
    List<Line> kept = new ArrayList<>();
    for (Line line : lines) {
      if (line.at(belief) <= 0) {
        kept.add(line);
      }
    }
    for (int side = -1; side <= 1; side += 2) {
      double slope = chordSlope(belief, 0, side);
      if (Double.isFinite(slope)) {
        kept.add(Line.through(belief, slope));
      }
    }
    return of(kept);
  }

  /**
   * The least slope of a chord from a point to a knot on its right, or the greatest to one on its
   * left. It is infinite if there is no knot on that side.
   *
   * @param side 1 for the right and -1 for the left
   */
  double chordSlope(double belief, double height, int side) {
    double least = Double.POSITIVE_INFINITY;
    for (int knot = 0; knot < knots.length; knot++) {
      double run = side * (knots[knot] - belief);
      least = run > 0 ? Math.min(least, (atKnot(knot) - height) / run) : least;
    }
    return side * least;
  }
}
