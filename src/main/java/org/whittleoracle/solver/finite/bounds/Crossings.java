package org.whittleoracle.solver.finite.bounds;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.whittleoracle.number.Rational;

/**
 * The gaps of a whole arm, read by state: where each state changes its action, and what follows.
 */
public final class Crossings {
  public final List<Gap> gaps;

  /** The largest residual of the Bellman equation on the way. */
  public final double residual;

  /** For each state, the places of the gaps in which it changes. */
  private final List<List<Integer>> places = new ArrayList<>();

  /**
   * Two subsidies that show an arm not to be indexable.
   *
   * @param state the state that shows it
   * @param restAt a subsidy at which resting is optimal there
   * @param playAt a larger one at which playing is strictly better
   */
  public record Witness(int state, Rational restAt, Rational playAt) {}

  public Crossings(int states, List<Gap> gaps, double residual) {
    this.gaps = gaps;
    this.residual = residual;
    for (int state = 0; state < states; state++) {
      places.add(new ArrayList<>(1));
    }
    for (int place = 0; place < gaps.size(); place++) {
      for (int state : gaps.get(place).changes().keySet()) {
        places.get(state).add(place);
      }
    }
  }

  public int states() {
    return places.size();
  }

  /** The gaps in which a state changes: to rest in the first, to play in the second, and so on. */
  public List<Gap> of(int state) {
    return places.get(state).stream().map(gaps::get).toList();
  }

  /** The gaps that may hide further changes. */
  public List<Gap> doubts() {
    return gaps.stream().filter(gap -> gap.doubt() != Gap.Doubt.NONE).toList();
  }

  public boolean isRefuted() {
    return places.stream().anyMatch(changes -> changes.size() > 1);
  }

  /**
   * The first gap that leaves neither indices of some accuracy nor a verdict up to ties. An exact
   * gap is never one, since it leaves no range of subsidies in doubt.
   */
  public Optional<Gap> obstacle(Accuracy accuracy) {
    return gaps.stream()
        .filter(gap -> !gap.meets(accuracy) || gap.doubt() == Gap.Doubt.TOUCH && !gap.isExact())
        .findFirst();
  }

  /** The witness of the first state to return from rest to play, if there is one. */
  public Optional<Witness> witness() {
    return IntStream.range(0, states())
        .filter(state -> places.get(state).size() > 1)
        .boxed()
        .sorted(Comparator.comparing(state -> places.get(state).get(1)))
        .map(state -> new Witness(state, subsidyAfter(state, 0), subsidyAfter(state, 1)))
        .findFirst();
  }

  /**
   * A short subsidy from the widest room between gaps, after one change of a state and before its
   * next.
   */
  private Rational subsidyAfter(int state, int change) {
    List<Integer> changes = places.get(state);
    Range widest =
        IntStream.range(changes.get(change), changes.get(change + 1))
            .mapToObj(place -> gaps.get(place).to().upTo(gaps.get(place + 1).from()))
            .max(Comparator.comparing(Range::width))
            .orElseThrow();
    return widest.shortNumber();
  }
}
