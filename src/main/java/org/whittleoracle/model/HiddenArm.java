package org.whittleoracle.model;

import java.util.Optional;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.Require;

/**
 * Any arm with two hidden states.
 *
 * <pre>{@code
 * HiddenArm channel = HiddenArm.channel(0.2, 0.1);
 * HiddenArm noisy = channel.withSignals(0.1, 0.8);
 * HiddenArm song = HiddenArm.of(Arm.typeA(0.2, 0.8, 0.25));
 * }</pre>
 *
 * <p>Each action earns a reward that depends on the state, and then moves the state. A rest shows
 * nothing. A play shows a signal, yes or no, which depends on the state before the move. Rewards
 * may be any numbers up to 1e100 in size, and everything else is a probability.
 *
 * @param rho0 the mean reward of a play in state 0
 * @param rho1 the mean reward of a play in state 1
 * @param rest0 the reward of a rest in state 0, before any subsidy
 * @param rest1 the reward of a rest in state 1, before any subsidy
 * @param p01 the probability that a rest moves state 0 to state 1
 * @param p10 the probability that a rest moves state 1 to state 0
 * @param play01 the probability that a play moves state 0 to state 1
 * @param play10 the probability that a play moves state 1 to state 0
 * @param signal0 the probability that a play in state 0 shows a yes
 * @param signal1 the probability that a play in state 1 shows a yes
 */
public record HiddenArm(
    Rational rho0,
    Rational rho1,
    Rational rest0,
    Rational rest1,
    Rational p01,
    Rational p10,
    Rational play01,
    Rational play10,
    Rational signal0,
    Rational signal1) {
  /** Keeps a reward over {@code 1 - beta} inside the range of doubles. */
  private static final Rational LARGEST_REWARD = Rational.parse("1e100");

  /** Checks the ranges. */
  @SideEffectFree
  public HiddenArm {
    requireReward("rho0", rho0);
    requireReward("rho1", rho1);
    requireReward("rest0", rest0);
    requireReward("rest1", rest1);
    Require.exactProbability("p01", p01);
    Require.exactProbability("p10", p10);
    Require.exactProbability("play01", play01);
    Require.exactProbability("play10", play10);
    Require.exactProbability("signal0", signal0);
    Require.exactProbability("signal1", signal1);
  }

  @SideEffectFree
  private static void requireReward(String name, Rational reward) {
    // The test of the length spares nearly every reward a comparison with a long number.
    if (Require.present(name, reward).bitLength() > Long.SIZE
        && LARGEST_REWARD.isLessThan(reward.abs())) {
      throw new LimitException(name + ": must be between -1e100 and 1e100");
    }
  }

  /** Returns an arm of the paper: the signal is the like, and a play resets the state. */
  @SideEffectFree
  public static HiddenArm of(Arm arm) {
    Rational toState0 = Require.present("arm", arm).afterPlay().value();
    return ofThePaper(arm, toState0.complement(), toState0);
  }

  /**
   * Returns a dual-speed arm (Meshram, Gopalan and Manjunath, section 5).
   *
   * @param epsilon the chance that a play moves the state as a rest would, and does not reset it
   */
  @SideEffectFree
  public static HiddenArm dualSpeed(Arm arm, Epsilon epsilon) {
    HiddenArm reset = of(arm);
    Rational slow = Require.present("epsilon", epsilon).value();
    return epsilon.isZero()
        ? reset
        : ofThePaper(arm, mean(slow, arm.p01(), reset.play01), mean(slow, arm.p10(), reset.play10));
  }

  @SideEffectFree
  private static HiddenArm ofThePaper(Arm arm, Rational play01, Rational play10) {
    Rational none = Rational.ZERO;
    return new HiddenArm(
        arm.rho0(),
        arm.rho1(),
        none,
        none,
        arm.p01(),
        arm.p10(),
        play01,
        play10,
        arm.rho0(),
        arm.rho1());
  }

  /**
   * Returns a Gilbert-Elliott channel (Liu and Zhao, 2010): a play shows the state and earns 1 in
   * state 1, a rest earns nothing, and the state moves alike under both.
   *
   * @param p01 the chance that state 0 moves to state 1
   * @param p10 the chance that state 1 moves to state 0
   */
  @SideEffectFree
  public static HiddenArm channel(Number p01, Number p10) {
    Rational up = Require.exactProbability("p01", p01);
    Rational down = Require.exactProbability("p10", p10);
    Rational zero = Rational.ZERO;
    return new HiddenArm(zero, Rational.ONE, zero, zero, up, down, up, down, zero, Rational.ONE);
  }

  /**
   * Returns a collapsing bandit (Mate and others, 2020): a play shows the state, and either action
   * earns 1 in state 1.
   *
   * @param p01 the chance that a rest moves state 0 to state 1
   * @param p10 the chance that a rest moves state 1 to state 0
   * @param play01 the chance that a play moves state 0 to state 1
   * @param play10 the chance that a play moves state 1 to state 0
   */
  @SideEffectFree
  public static HiddenArm collapsing(Number p01, Number p10, Number play01, Number play10) {
    return channel(p01, p10).withPlayMoves(play01, play10).withRestRewards(0, 1);
  }

  /** Returns this arm with other rewards for a play. Its signals stay as they are. */
  @SideEffectFree
  public HiddenArm withPlayRewards(Number rho0, Number rho1) {
    Rational in0 = Require.exact("rho0", rho0);
    Rational in1 = Require.exact("rho1", rho1);
    return new HiddenArm(in0, in1, rest0, rest1, p01, p10, play01, play10, signal0, signal1);
  }

  /** Returns this arm with other rewards for a rest. */
  @SideEffectFree
  public HiddenArm withRestRewards(Number rest0, Number rest1) {
    Rational in0 = Require.exact("rest0", rest0);
    Rational in1 = Require.exact("rest1", rest1);
    return new HiddenArm(rho0, rho1, in0, in1, p01, p10, play01, play10, signal0, signal1);
  }

  /** Returns this arm with other chances that a play moves the state. */
  @SideEffectFree
  public HiddenArm withPlayMoves(Number play01, Number play10) {
    Rational up = Require.exact("play01", play01);
    Rational down = Require.exact("play10", play10);
    return new HiddenArm(rho0, rho1, rest0, rest1, p01, p10, up, down, signal0, signal1);
  }

  /** Returns this arm with other chances of a yes. Chances of 0 and 1 show the state. */
  @SideEffectFree
  public HiddenArm withSignals(Number signal0, Number signal1) {
    Rational in0 = Require.exact("signal0", signal0);
    Rational in1 = Require.exact("signal1", signal1);
    return new HiddenArm(rho0, rho1, rest0, rest1, p01, p10, play01, play10, in0, in1);
  }

  /** Returns the expected reward of a play. */
  @SideEffectFree
  public Rational playReward(Belief belief) {
    return mean(Require.present("belief", belief).value(), rho0, rho1);
  }

  /** Returns the expected reward of a rest, before any subsidy. */
  @SideEffectFree
  public Rational restReward(Belief belief) {
    return mean(Require.present("belief", belief).value(), rest0, rest1);
  }

  /** Returns the belief after a rest. */
  @SideEffectFree
  public Belief afterRest(Belief belief) {
    return new Belief(mean(Require.present("belief", belief).value(), p01.complement(), p10));
  }

  /**
   * Returns the belief after a play, by Bayes' rule on its signal.
   *
   * @param yes the signal
   * @throws InputException if that signal cannot occur at the belief
   */
  @SideEffectFree
  public Belief afterPlay(Belief belief, boolean yes) {
    Rational x = Require.present("belief", belief).value();
    Rational in0 = yes ? signal0 : signal0.complement();
    Rational chance = mean(x, in0, yes ? signal1 : signal1.complement());
    if (chance.signum() == 0) {
      throw new InputException("signal: cannot occur at the belief " + x.toPlainString());
    }
    return new Belief(mean(x.multiply(in0).divide(chance), play01.complement(), play10));
  }

  /**
   * Returns the belief after a play in a state that is known.
   *
   * @param state 0 or 1
   */
  @SideEffectFree
  public Belief afterPlayIn(int state) {
    Require.that(state == 0 || state == 1, "state", "0 or 1", state);
    return new Belief(state == 0 ? play01.complement() : play10);
  }

  /** Returns {@code 1 - p01 - p10}: a rest scales the distance between two beliefs by this. */
  @SideEffectFree
  public Rational memory() {
    return p01.add(p10).complement();
  }

  /**
   * Returns the fixed point of resting, {@code p10 / (p01 + p10)}.
   *
   * @param from the belief to return if a rest never moves the state
   */
  @SideEffectFree
  public Belief fixedPoint(Belief from) {
    Require.present("from", from);
    Rational rate = p01.add(p10);
    return rate.signum() == 0 ? from : new Belief(p10.divide(rate));
  }

  /** Tells whether the belief after a play is always the same. */
  @SideEffectFree
  public boolean resets() {
    return play01.complement().equals(play10);
  }

  /**
   * Tells whether a play shows the state or {@link #resets} it. Every such arm is indexable, and
   * has a closed form. Any other arm is <i>noisy</i>.
   */
  @SideEffectFree
  public boolean isRevealing() {
    return resets() || signal0.subtract(signal1).abs().equals(Rational.ONE);
  }

  /** Returns the arm of type A or B with the same indices and values, if there is one. */
  @SideEffectFree
  public Optional<Arm> asPaperArm() {
    boolean same =
        resets()
            && (play01.signum() == 0 || play10.signum() == 0)
            && rest0.signum() == 0
            && rest1.signum() == 0
            && isProbability(rho0)
            && isProbability(rho1);
    ArmType type = play01.signum() == 0 ? ArmType.A : ArmType.B;
    return same ? Optional.of(new Arm(type, rho0, rho1, p01, p10)) : Optional.empty();
  }

  /** Returns the largest size of a reward, of either action in either state. */
  @SideEffectFree
  public Rational largestReward() {
    return rho0.abs().max(rho1.abs()).max(rest0.abs()).max(rest1.abs());
  }

  /** Returns the same arm with its two states renamed; its beliefs are {@link Belief#mirror}ed. */
  @SideEffectFree
  public HiddenArm mirror() {
    return new HiddenArm(rho1, rho0, rest1, rest0, p10, p01, play10, play01, signal1, signal0);
  }

  @SideEffectFree
  private static boolean isProbability(Rational number) {
    return number.signum() >= 0 && !Rational.ONE.isLessThan(number);
  }

  /** The mean of two numbers, of which the first has the weight given. */
  @SideEffectFree
  private static Rational mean(Rational weight, Rational first, Rational second) {
    return second.add(weight.multiply(first.subtract(second)));
  }
}
