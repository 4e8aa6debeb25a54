package org.whittleoracle.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.whittleoracle.cli.Run.shell;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.whittleoracle.cli.Run;
import org.whittleoracle.experiments.Experiments;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.playlist.Item;
import org.whittleoracle.playlist.Policy;

/** Thompson sampling that plays by the myopic policy. */
class MyopicLearningTest {
  private static final List<Item> ITEMS = Experiments.fiveArms('c');

  /** The grid of these two has one point, so a learner knows them from the start. */
  private static final String PAIR =
      "name,type,rho0,rho1,p,belief\nsong,A,0.2,0.8,0.5,0.5\nclip,B,0.2,0.8,0.5,1\n";

  private static ThompsonSampler knowingTheArms(Policy policy) {
    return ThompsonSampler.of(
        ITEMS.stream().map(item -> List.of(item.arm())).toList(),
        ITEMS.stream().map(Item::belief).toList(),
        Experiments.BETA,
        Variant.PRINTED,
        policy,
        1);
  }

  @Test
  void itPlaysTheHighestChanceOfALike() {
    ThompsonSampler sampler = knowingTheArms(Policy.MYOPIC);
    List<Belief> beliefs = new ArrayList<>(ITEMS.stream().map(Item::belief).toList());
    for (int step = 0; step < 40; step++) {
      List<Rational> chances = new ArrayList<>();
      for (int i = 0; i < ITEMS.size(); i++) {
        chances.add(ITEMS.get(i).arm().reward(beliefs.get(i)));
      }
      int best = chances.indexOf(chances.stream().reduce(Rational::max).orElseThrow());
      assertThat(sampler.choose()).isEqualTo(best);
      sampler.observe(best, true);
      for (int i = 0; i < ITEMS.size(); i++) {
        Arm arm = ITEMS.get(i).arm();
        beliefs.set(i, i == best ? arm.afterPlay() : arm.afterRest(beliefs.get(i)));
      }
    }
  }

  /**
   * Whittle plays the clip throughout, for 0.2 + 99 * 0.8. Myopic plays the song for 0.5, and then
   * wins every tie with the clip at 0.2. The difference is 79.4 - 20.3.
   */
  @Test
  void itsRegretIsAgainstTheWhittlePolicyThatKnowsTheArms() {
    String learn = "learn - --variant printed --steps 100 --runs 2";
    JsonNode myopic = shell(learn + " --policy myopic --format json", PAIR).json();
    assertThat(myopic.get("policy").asText()).isEqualTo("myopic");
    assertThat(myopic.at("/variants/0/plays")).hasToString("[100,0]");
    assertThat(myopic.at("/variants/0/regret").asText()).isEqualTo("59.1");
    assertThat(myopic.get("informedRegret").asText()).isEqualTo("59.1");
    assertThat(myopic.at("/variants/0/course/0/massMargin")).hasSize(2);
    assertThat(shell(learn + " --policy myopic", PAIR).ok()).contains("against Whittle is 59.1");
    Run csv = shell(learn + " --policy myopic --format csv", PAIR);
    assertThat(csv.ok()).startsWith("variant,steps,regret,regretMargin,mass,plays,starved,");
    assertThat(csv.err()).contains("against Whittle is 59.1");
    JsonNode whittle = shell(learn + " --policy whittle --format json", PAIR).json();
    assertThat(whittle.at("/variants/0/plays")).hasToString("[0,100]");
    assertThat(whittle).isEqualTo(shell(learn + " --format json", PAIR).json());
  }

  @Test
  void otherPoliciesAndLogsAreRefused() {
    assertThatThrownBy(() -> knowingTheArms(Policy.ROLLOUT))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("whittle or myopic");
    shell("learn --policy rollout").refused("whittle or myopic", "'rollout'");
    shell("learn --policy myopic --history test-data/plays.csv").refused("--policy", "--history");
  }
}
