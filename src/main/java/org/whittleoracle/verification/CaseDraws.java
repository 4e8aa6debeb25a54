package org.whittleoracle.verification;

import java.math.BigInteger;
import java.util.Random;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.internal.PaperFamily;
import org.whittleoracle.number.Rational;
import org.whittleoracle.playlist.internal.Seeds;

/** Seeded cases that lean on the edges, the same on every Java version. */
public final class CaseDraws {
  /** One draw in this many takes each kind of edge. */
  private static final int EDGE_ODDS = 10;

  private static final int MAX_ORBIT_STEPS = 4;

  private final Random random;
  private final int scale;

  /** Starts a stream, one of many for a seed, whose numbers have up to some decimal places. */
  public CaseDraws(long seed, long stream, int places) {
    random = Seeds.random(seed, stream);
    scale = (int) Math.pow(10, places);
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  boolean edge() {
    return below(EDGE_ODDS) == 0;
  }

  /** Strictly between 0 and 1. */
  Rational inner() {
    return Rational.of(1 + below(scale - 1), scale);
  }

  Rational probability() {
    return edge() ? Rational.of(below(2)) : inner();
  }

  /** Sometimes among the slowest that the decimal places allow. */
  Rational rate() {
    return edge() ? Rational.of(1 + below(9), scale) : probability();
  }

  Rational tiny(int fewestZeros, int mostZeros) {
    int zeros = fewestZeros + below(mostZeros - fewestZeros + 1);
    return Rational.of(BigInteger.valueOf(1 + below(9)), BigInteger.TEN.pow(zeros));
  }

  /** Returns a case of one of the paper's families. */
  public Case of(PaperFamily family) {
    Rational p = rate();
    Rational q = rate();
    while (family.twoWay()
        && (p.signum() == 0 || q.signum() == 0 || q.complement().isLessThan(p))) {
      p = rate();
      q = edge() ? p.complement() : rate();
    }
    return withBelief(arm(family, p, q), criterion(family.average(), rate()));
  }

  /** An arm with p01 + p10 above 1. */
  public Case oscillating() {
    Rational p = inner();
    Rational q = inner();
    while (!q.complement().isLessThan(p)) {
      p = probability();
      q = probability();
    }
    PaperFamily family =
        new PaperFamily(below(2) == 0 ? ArmType.A : ArmType.B, true, below(2) == 0);
    return withBelief(arm(family, p, q), criterion(family.average(), rate()));
  }

  /** Rates down to 1e-12, or 1 - beta down to some power of ten, or both. */
  public Case hard(PaperFamily family, int mostZerosInGap) {
    boolean slow = family.average() || below(2) == 0;
    Rational p = slow ? tiny(6, 12) : inner().divide(Rational.of(2));
    Rational q = slow ? tiny(6, 12) : inner().divide(Rational.of(2));
    Arm arm = arm(family, p, q);
    return new Case(arm, criterion(family.average(), tiny(7, mostZerosInGap)), new Belief(inner()));
  }

  private Arm arm(PaperFamily family, Rational p, Rational q) {
    Rational one = probability();
    Rational other = below(3 * EDGE_ODDS) == 0 ? one : probability();
    boolean reversed = below(5) == 0;
    Rational rho0 = reversed ? one.max(other) : one.min(other);
    Rational rho1 = reversed ? one.min(other) : one.max(other);
    return family.arm(rho0, rho1, p, q);
  }

  static Criterion criterion(boolean average, Rational gap) {
    return average
        ? Criterion.average()
        : new Criterion(gap.signum() == 0 ? gap : gap.complement());
  }

  private Case withBelief(Arm arm, Criterion criterion) {
    Belief belief = new Belief(probability());
    if (edge()) {
      belief = arm.fixedPoint(belief);
    } else if (edge()) {
      belief = arm.afterPlay();
      for (int rests = below(MAX_ORBIT_STEPS); rests >= 0; rests--) {
        belief = arm.afterRest(belief);
      }
    }
    return new Case(arm, criterion, belief);
  }

  /** A subsidy in a range, at one of its ends, or a little outside it. */
  Rational subsidy(Rational lowest, Rational highest) {
    if (edge()) {
      return below(2) == 0 ? lowest.subtract(inner()) : highest.add(inner());
    }
    return lowest.add(highest.subtract(lowest).multiply(probability()));
  }
}
