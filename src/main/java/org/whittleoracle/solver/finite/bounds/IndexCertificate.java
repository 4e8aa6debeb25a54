package org.whittleoracle.solver.finite.bounds;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.checkerframework.checker.nullness.qual.EnsuresNonNullIf;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.number.Rational;

/**
 * Turns a path of policies into certified bounds on the indices. It trusts nothing about how the
 * path was found: it sees only the residuals and advantages at the subsidies where policies change.
 *
 * <p>Under one policy each true advantage is linear in the subsidy, so bounds on it at two
 * checkpoints bound it between them. That gives a <i>firm range</i>, in which every state's action
 * is strictly the better one, so that the policy is optimal. Between two firm ranges lies a {@link
 * Gap}. If only one state is in doubt there, and it changes, then it changes exactly once.
 * Otherwise nothing is claimed about the actions inside the gap.
 */
public final class IndexCertificate {

  /** An error this many times too small to cause a doubt is not worth making smaller. */
  private static final int NEGLIGIBLE_BITS = 20;

  /** How many checkpoints pass between looks at whether fewer bits would do. */
  private static final int LOOK_INTERVAL = 32;

  /** So many gaps in a row are a crowd if they lie within this share, inverted, of the aim. */
  private static final int CROWD = 8;

  /**
   * A leap stops this far along the way to the end of the path, so that a firm range can follow.
   */
  private static final Rational NEARLY_ALL = Rational.of(1023, 1024);

  /** The significant bits of a doubtful share of a range. */
  private static final int SHARE_BITS = 60;

  /** Doubt over less than this share of a range shows the slope of an advantage well enough. */
  private static final Rational SHORT_HEAD = Rational.of(1, 8);

  private final List<Gap> old;
  private final @Nullable Accuracy required;
  private final int spareBits;
  private final boolean[] resting;
  private final List<Gap> found = new ArrayList<>();

  /** The end of the last firm range. */
  private Subsidy reached;

  /** The states that have changed or been in doubt since then. */
  private final BitSet inGap = new BitSet();

  /** Those whose actions differ from what they were then, and where they last changed. */
  private final Map<Integer, Rational> changes = new HashMap<>();

  private int changesInGap;
  private @Nullable Checkpoint<?> last;
  private double residual;
  private boolean starved;
  private boolean lavish;
  private int checkpoints;

  /** Whether the last checkpoint is that of the policy before, carried over a change. */
  private boolean carried;

  /** The count of gaps that had been found at the last leap, or -1. */
  private int gapsAtLeap = -1;

  private boolean refuted;

  /**
   * Starts at the lower end of some neighbouring gaps, to replace them by narrower ones.
   *
   * @param resting the policy before them
   * @param required gives up at the first error that is too large for this; null never gives up
   * @param spareBits stops once so many fewer bits would do, unless this is 0
   */
  public IndexCertificate(
      List<Gap> old, boolean[] resting, @Nullable Accuracy required, int spareBits) {
    this.spareBits = spareBits;
    this.old = old;
    this.required = required;
    this.resting = resting.clone();
    reached = old.get(0).from();
  }

  /** Where the path must start. If that is finite, the first checkpoint must be there. */
  public Subsidy from() {
    return old.get(0).from();
  }

  /** Where the path must end. No checkpoint may be past it. */
  public Subsidy to() {
    return old.get(old.size() - 1).to();
  }

  /** What is known now, wherever the path has stopped. */
  public List<Gap> gaps() {
    return Gap.splice(old, found, reached);
  }

  public double residual() {
    return residual;
  }

  /** Whether the path stopped for want of digits. */
  public boolean isStarved() {
    return starved;
  }

  /** Whether the path stopped because fewer bits would do for the rest of it. */
  public boolean isLavish() {
    return lavish;
  }

  /** Tells whether the error of a checkpoint is far too small to matter. */
  public boolean isNegligible(Checkpoint<?> point, Rational horizon) {
    return couldLose(NEGLIGIBLE_BITS, point, horizon);
  }

  /**
   * Whether, with so many fewer bits, a checkpoint would meet the aim and leave one state in doubt.
   */
  private boolean couldLose(int bits, Checkpoint<?> point, Rational horizon) {
    Rational error = point.error(horizon).multiply(Rational.of(BigInteger.ONE.shiftLeft(bits)));
    return required != null
        && required.isMetBy(Range.around(Rational.ZERO, error))
        && point.closeCalls(resting, error).cardinality() <= 1;
  }

  /** Whether some state is known to return from rest to play. */
  public boolean isRefuted() {
    return refuted;
  }

  /** Tells whether the arithmetic gave a horizon, as {@link Checkpoint#error} defines it. */
  @EnsuresNonNullIf(expression = "#1", result = true)
  public boolean accepts(@Nullable Rational horizon) {
    starved |= horizon == null;
    return horizon != null;
  }

  /**
   * Takes in the current policy up to a checkpoint, at a subsidy no lower than the last one.
   *
   * @return false if the path must stop
   */
  public boolean reach(Checkpoint<?> end, Rational horizon) {
    Rational error = end.error(horizon);
    // With an error past the aim, even a lead of the size of the rewards may be in doubt.
    starved = required != null && !required.isMetBy(Range.around(Rational.ZERO, error));
    if (starved) {
      return false;
    }
    Checkpoint<?> start = last;
    last = end;
    residual = Math.max(residual, Math.min(end.residual().doubleValue(), Double.MAX_VALUE));
    BitSet closeAtEnd = end.closeCalls(resting, error);
    if (start != null) {
      Rational startError = start.error(horizon);
      BitSet closeAtStart = start.closeCalls(resting, startError);
      inGap.or(closeAtStart);
      if (!closeAtStart.intersects(closeAtEnd)) {
        Rational length = end.subsidy().subtract(start.subsidy());
        Rational head = doubtfulShare(closeAtStart, start, startError, end, error);
        Rational tail = doubtfulShare(closeAtEnd, end, error, start, startError);
        Rational from = start.subsidy().add(length.multiply(head));
        Rational to = end.subsidy().subtract(length.multiply(tail));
        if (from.isLessThan(to)) {
          enter(
              from,
              Subsidy.of(to),
              carried && head.isLessThan(SHORT_HEAD) ? start.subsidy() : null);
        }
      }
    } else if (!reached.isFinite()) {
      reached = Subsidy.of(end.subsidy().subtract(shortfall(end, closeAtEnd, error)));
    }
    inGap.or(closeAtEnd);
    carried = false;
    lavish =
        spareBits > 0
            && ++checkpoints % LOOK_INTERVAL == 0
            && couldLose(spareBits + NEGLIGIBLE_BITS, end, horizon);
    return !lavish;
  }

  /**
   * Takes a fresh checkpoint of the current policy, at the subsidy of the last change, in place of
   * the one that the change carried over.
   */
  public void renew(Checkpoint<?> fresh) {
    last = fresh;
    carried = false;
  }

  /** Changes the action of a state at the last checkpoint. */
  public void change(int state) {
    last = lastCheckpoint().afterChange(state);
    carried = true;
    record(state);
  }

  private void record(int state) {
    resting[state] = !resting[state];
    if (changes.remove(state) == null) {
      changes.put(state, lastCheckpoint().subsidy());
    }
    inGap.set(state);
    changesInGap++;
  }

  /**
   * If the last gaps are a crowd, as where the indices of a queue converge, returns a subsidy to
   * which the path may leap without making a gap wider than the aim. Otherwise returns null.
   */
  public @Nullable Rational pastCrowd() {
    if (required == null || found.size() < gapsAtLeap + 1 + CROWD) {
      return null;
    }
    Range crowd =
        new Range(found.get(found.size() - CROWD).from().value(), lastCheckpoint().subsidy());
    Rational widest = required.widest(crowd);
    Rational length = widest.divide(Rational.of(2, 1));
    if (to().isFinite()) {
      length = length.min(to().value().subtract(crowd.to()).multiply(NEARLY_ALL));
    }
    return crowd.width().multiply(CROWD).isLessThan(widest) ? crowd.to().add(length) : null;
  }

  /**
   * Goes on from a checkpoint of any policy, and claims nothing about the subsidies passed over.
   */
  public void leap(boolean[] policy, Checkpoint<?> landing) {
    IntStream.range(0, policy.length)
        .filter(state -> policy[state] != resting[state])
        .forEach(this::record);
    renew(landing);
    gapsAtLeap = found.size();
  }

  /** Takes in all subsidies past the last checkpoint, from which every state rests. */
  public void finish(Rational horizon) {
    Checkpoint<?> start = lastCheckpoint();
    Rational error = start.error(horizon);
    BitSet close = start.closeCalls(resting, error);
    inGap.or(close);
    Rational from = start.subsidy().add(shortfall(start, close, error));
    if (Subsidy.of(from).isBefore(to())) {
      enter(from, Subsidy.GREATEST, carried ? start.subsidy() : null);
    }
  }

  /**
   * How far the subsidy must move from a checkpoint for every lead to be positive, when all states
   * take one action, so that each lead grows just as fast as the subsidy moves.
   */
  private Rational shortfall(Checkpoint<?> point, BitSet close, Rational error) {
    return close.stream()
        .mapToObj(state -> point.leastLead(state, resting[state], error).negate())
        .reduce(Rational.ZERO, Rational::max);
  }

  /** The share of the way from one checkpoint to another over which some lead may be negative. */
  private Rational doubtfulShare(
      BitSet close, Checkpoint<?> near, Rational nearError, Checkpoint<?> far, Rational farError) {
    Rational share = Rational.ZERO;
    for (int state = close.nextSetBit(0); state >= 0; state = close.nextSetBit(state + 1)) {
      Rational deficit = near.leastLead(state, resting[state], nearError).negate();
      if (deficit.signum() > 0) {
        Rational lead = far.leastLead(state, resting[state], farError);
        share = share.max(quotientAbove(deficit, deficit.add(lead)));
      }
    }
    return share;
  }

  /**
   * Rounds a quotient below 1 up to a binary fraction, with which later arithmetic is much faster.
   */
  private static Rational quotientAbove(Rational part, Rational whole) {
    BigInteger top = part.numerator().multiply(whole.denominator());
    BigInteger bottom = part.denominator().multiply(whole.numerator());
    int shift = SHARE_BITS + bottom.bitLength() - top.bitLength();
    return Rational.of(
        top.shiftLeft(shift).divide(bottom).add(BigInteger.ONE), BigInteger.ONE.shiftLeft(shift));
  }

  /**
   * Closes the gap before a firm range.
   *
   * <p>A state that is alone in its gap changes where its advantage is 0 under either policy. The
   * new policy's may be far steeper, as in a rested arm. At the change that advantage is under an
   * eighth of its error, so it is 0 no further before the change than twice the doubt after it.
   *
   * @param changedAt the subsidy of the last change, if its checkpoint was carried over and the
   *     doubt after it was short
   */
  private void enter(Rational from, Subsidy to, @Nullable Rational changedAt) {
    Gap.Doubt doubt =
        gapsAtLeap == found.size()
            ? Gap.Doubt.CROWD
            : inGap.cardinality() > changes.size()
                ? Gap.Doubt.TOUCH
                : changesInGap > 1 ? Gap.Doubt.TIE : Gap.Doubt.NONE;
    Rational start = reached.value();
    if (doubt == Gap.Doubt.NONE && changedAt != null) {
      start = start.max(changedAt.subtract(from.subtract(changedAt).multiply(2)));
    }
    if (!inGap.isEmpty() || doubt == Gap.Doubt.CROWD) {
      found.add(new Gap(Subsidy.of(start), Subsidy.of(from), Map.copyOf(changes), doubt));
    }
    refuted |= changes.keySet().stream().anyMatch(state -> !resting[state]);
    reached = to;
    inGap.clear();
    changes.clear();
    changesInGap = 0;
  }

  private Checkpoint<?> lastCheckpoint() {
    if (last == null) {
      throw new IllegalStateException("the path has reached no checkpoint");
    }
    return last;
  }
}
