package org.whittleoracle.experiments;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.whittleoracle.learning.Grid;
import org.whittleoracle.learning.Trial;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.Rational;
import org.whittleoracle.playlist.Item;
import org.whittleoracle.playlist.Optimum;
import org.whittleoracle.playlist.internal.Seeds;

/** The settings of the paper's experiments, in sections 4 and 6.1. */
public final class Experiments {
  /** The discount of all but two experiments. */
  public static final Criterion BETA = Criterion.discounted(0.99);

  /** The steps for the five-arm sets, as the paper states. */
  public static final int FIVE_ARM_STEPS = 800;

  /** The sets of Figure 3. */
  public static final List<Character> FIVE_ARM_SETS = List.of('a', 'b', 'c');

  /** The steps for random catalogues; at beta 0.99 later ones hold 0.004% of the reward. */
  public static final int RANDOM_STEPS = 1000;

  /** Random catalogues of each size. */
  public static final int DRAWS = 20;

  /** Random catalogues of each size for comparing Whittle with myopic alone, which is quicker. */
  public static final int MANY_DRAWS = 2000;

  /** The sizes of random catalogue at beta 0.99, then the largest at beta 0.3 and 1. */
  public static final List<RandomSetting> RANDOM =
      List.of(
          new RandomSetting(10, 1, BETA),
          new RandomSetting(50, 2, BETA),
          new RandomSetting(200, 10, BETA),
          new RandomSetting(200, 10, Criterion.discounted(0.3)),
          new RandomSetting(200, 10, Criterion.average()));

  /** Not in the paper: catalogues small enough for the optimum to be solved. */
  public static final RandomSetting FOUR_ARMS = new RandomSetting(Optimum.MAX_JOINT_ITEMS, 1, BETA);

  private static final Belief START = Belief.of(0.4);
  private static final int LEARNING_RUNS = 20;

  /** Random parameters have four decimals. */
  private static final int SCALE = 10_000;

  private Experiments() {}

  /**
   * Random catalogues as section 4 draws them.
   *
   * @param arms the size
   * @param typeB how many, at the end, are of type B
   * @param criterion the discount
   */
  public record RandomSetting(int arms, int typeB, Criterion criterion) {
    /** Returns one draw of seed 1. */
    public List<Item> draw(int number) {
      return draw(number, 1);
    }

    /** Returns one draw of a seed. */
    public List<Item> draw(int number, long seed) {
      Random random = Seeds.random(((seed - 1) << Integer.SIZE) + number + 1);
      List<Item> items = new ArrayList<>();
      for (int i = 0; i < arms; i++) {
        Rational rho0 = Rational.of(100 + random.nextInt(1901), SCALE);
        Rational rho1 = Rational.of(6000 + random.nextInt(3001), SCALE);
        Rational p = Rational.of(100 + random.nextInt(2901), SCALE);
        Arm arm = i < arms - typeB ? Arm.typeA(rho0, rho1, p) : Arm.typeB(rho0, rho1, p);
        items.add(Item.of("arm" + (i + 1), arm, START));
      }
      return items;
    }
  }

  /** Returns set a, b or c of Figure 3. */
  public static List<Item> fiveArms(char set) {
    return switch (set) {
      case 'a' ->
          items(START, ".07 .71 .09", ".04 .85 .23", ".05 .77 .23", ".12 .76 .12", ".99 .88 .27");
      case 'b' ->
          items(START, ".02 .64 .06", ".02 .77 .24", ".11 .74 .10", ".16 .60 .16", ".19 .76 .15");
      case 'c' ->
          items(START, ".07 .63 .29", ".09 .71 .28", ".01 .66 .03", ".19 .75 .22", ".04 .77 .18");
      default -> throw new IllegalArgumentException("there is no set " + set);
    };
  }

  /**
   * Returns parameters that round to those of set (b), and give the counts that section 4 prints.
   */
  public static List<Item> fiveArmsBeforeRounding() {
    return items(
        START,
        ".0221 .643 .0581",
        ".0238 .7659 .2363",
        ".1052 .7353 .1029",
        ".1602 .5988 .1631",
        ".1859 .7623 .1536");
  }

  /** Returns the learning experiment of section 6.1 as stated, for 2,000 steps. */
  public static Trial.Setting learningAsStated() {
    return learning(".7", 2000);
  }

  /**
   * Returns the same with the type B arm's rho1 lowered to 0.4, so that type A arms are worth
   * playing, for 20,000 steps. Its grid has both values of rho1.
   */
  public static Trial.Setting learningPossible() {
    return learning(".4", 20_000);
  }

  private static Trial.Setting learning(String viralReward, int steps) {
    List<Item> truth =
        items(
            Belief.ONE,
            ".2 .7 .15",
            ".2 .7 .25",
            ".1 .7 .25",
            ".1 .7 .15",
            ".1 " + viralReward + " .15");
    Grid grid = Grid.spanning(truth.stream().map(Item::arm).toList());
    return new Trial.Setting(truth, grid, BETA, steps, LEARNING_RUNS);
  }

  /** Each arm is "rho0 rho1 p"; the last is of type B. */
  private static List<Item> items(Belief start, String... arms) {
    List<Item> items = new ArrayList<>();
    for (String text : arms) {
      List<Rational> n = List.of(text.split(" ")).stream().map(Rational::parse).toList();
      boolean last = items.size() == arms.length - 1;
      Arm arm =
          last ? Arm.typeB(n.get(0), n.get(1), n.get(2)) : Arm.typeA(n.get(0), n.get(1), n.get(2));
      items.add(Item.of("arm" + (items.size() + 1), arm, start));
    }
    return items;
  }
}
