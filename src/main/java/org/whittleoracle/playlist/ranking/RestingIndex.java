package org.whittleoracle.playlist.ranking;

import java.util.Optional;
import java.util.OptionalInt;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.UndecidedException;
import org.whittleoracle.playlist.Priority;

/**
 * The index of an arm of type A or B as it rests, for {@link Priority}, which says how it is
 * compared.
 */
public final class RestingIndex {
  /** Indices further apart than this in doubles are in that order: five times their error. */
  public static final double MARGIN = 1e-11;

  private final ExactCourse exact;

  private final IndexCourse course;
  private final Criterion criterion;

  /** Prepares an arm whose rests are counted from a belief. */
  public RestingIndex(Arm arm, Belief start, Criterion criterion) {
    this.exact = new ExactCourse(arm, start, criterion);
    this.course = IndexCourse.of(exact, criterion);
    this.criterion = criterion;
  }

  /** Returns the criterion of the index. */
  public Criterion criterion() {
    return criterion;
  }

  /** Returns the index after some rests, within 2e-12. */
  public double at(long rests) {
    return course.at(rests);
  }

  /** Returns the same as a fraction, or throws {@link LimitException} if that is too long. */
  Rational exactlyAt(long rests) {
    return exact.at(rests);
  }

  /** Returns the exact sign of this index after some rests, less another after its own. */
  public int compare(long rests, RestingIndex other, long otherRests) {
    double difference = at(rests) - other.at(otherRests);
    if (Math.abs(difference) > MARGIN) {
      return difference > 0 ? 1 : -1;
    } else if (isTwin(other) && rests == otherRests) {
      return 0;
    }
    try {
      return rests < otherRests
          ? -other.compareClosely(otherRests, this, rests)
          : compareClosely(rests, other, otherRests);
    } catch (LimitException e) {
      throw tooClose(at(rests), e);
    }
  }

  static UndecidedException tooClose(double index, LimitException cause) {
    return new UndecidedException(
        "two indices near " + index + " are too close to order: " + cause.getMessage());
  }

  /**
   * Tries ever more costly ways to order two indices. The other arm has rested no longer than this
   * one, so its exact index is the shorter fraction, and is the first to be worked out.
   */
  private int compareClosely(long rests, RestingIndex other, long otherRests) {
    Rational limits = exact.limit().subtract(other.exact.limit());
    SignedLog mine = course.deviation(rests);
    OptionalInt sign =
        SignedLog.signOfSum(
            SignedLog.of(limits), mine, other.course.deviation(otherRests).negate());
    if (sign.isEmpty() && limits.signum() == 0) {
      sign = compareWithoutSharedRests(rests, other, otherRests);
    }
    if (sign.isEmpty()) {
      sign =
          SignedLog.signOfSum(
              SignedLog.of(exact.limit().subtract(other.exact.at(otherRests))), mine);
    }
    return sign.isPresent()
        ? sign.getAsInt()
        : Integer.signum(exact.at(rests).compareTo(other.exact.at(otherRests)));
  }

  /**
   * Orders two courses with the same limit and the same memory. The rests that both have had scale
   * both deviations by the same factor, so only the extra rests of this one need exact arithmetic.
   */
  private OptionalInt compareWithoutSharedRests(long rests, RestingIndex other, long otherRests) {
    Rational memory = exact.arm.memory();
    if (!memory.equals(other.exact.arm.memory()) || memory.signum() == 0) {
      return OptionalInt.empty();
    }
    Optional<Rational> mine = exact.coefficient(rests);
    Optional<Rational> theirs = other.exact.coefficient(otherRests);
    if (course instanceof MonotoneCourse
        && mine.isEmpty()
        && theirs.isEmpty()
        && exact.arm.equals(other.exact.arm)) {
      // Both follow the same index curve, which falls strictly with the distance from the fixed
      // point.
      mine = Optional.of(exact.distance().abs().negate());
      theirs = Optional.of(other.exact.distance().abs().negate());
    }
    if (mine.isEmpty() || theirs.isEmpty()) {
      return OptionalInt.empty();
    }
    Rational ahead =
        mine.get().multiply(ExactCourse.power(memory, rests - otherRests)).subtract(theirs.get());
    return OptionalInt.of(otherRests % 2 == 0 ? ahead.signum() : ahead.signum() * memory.signum());
  }

  /**
   * Given that this is ahead of the other or wins their tie, tells whether it certainly still does
   * at every step while both rest some more.
   */
  boolean staysAhead(long rests, RestingIndex other, long otherRests, long more) {
    double lowest = Math.min(at(rests), at(course.furthestWithin(rests, more)));
    double highest =
        Math.max(other.at(otherRests), other.at(other.course.furthestWithin(otherRests, more)));
    if (lowest - highest > MARGIN || isTwin(other) && rests == otherRests) {
      return true;
    }
    // What follows orders two courses that settle steadily on nearly the same limit.
    if (!(course instanceof MonotoneCourse mine)
        || !(other.course instanceof MonotoneCourse theirs)
        || Math.abs(mine.limit - theirs.limit) > MARGIN) {
      return false;
    }
    int sign = mine.deviation(rests).sign();
    int otherSign = theirs.deviation(otherRests).sign();
    if (sign != mine.deviation(rests + more).sign()
        || otherSign != theirs.deviation(otherRests + more).sign()) {
      return false;
    } else if (exact.arm.equals(other.exact.arm) && mine.logMemory != Double.NEGATIVE_INFINITY) {
      // A rest keeps the beliefs of equal arms in order.
      return true;
    } else if (!exact.limit().equals(other.exact.limit())) {
      return false;
    } else if (sign != otherSign
        || sign == 0
        || mine.logMemory == theirs.logMemory && fadesLike(other)) {
      return true;
    }
    return sign > 0
        ? mine.deviatesMore(rests, theirs, otherRests, more)
        : theirs.deviatesMore(otherRests, mine, rests, more);
  }

  /** Whether every rest scales both deviations by the same factor. */
  private boolean fadesLike(RestingIndex other) {
    return exact.arm.memory().equals(other.exact.arm.memory())
        && exact.coefficient(0).isPresent()
        && other.exact.coefficient(0).isPresent();
  }

  private boolean isTwin(RestingIndex other) {
    return exact.arm.equals(other.exact.arm) && exact.start.equals(other.exact.start);
  }
}
