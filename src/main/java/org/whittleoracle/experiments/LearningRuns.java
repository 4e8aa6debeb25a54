package org.whittleoracle.experiments;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.whittleoracle.learning.Trial;
import org.whittleoracle.playlist.Estimate;

/**
 * The runs of one learner, with the 95% margins that their mean does not hold. Lists are by item.
 *
 * @param each a trial for each run
 * @param mean their mean
 */
public record LearningRuns(List<Trial> each, Trial mean) {
  /** Returns the posterior mass on each true arm, at the checkpoint in some position. */
  public List<Estimate> mass(int checkpoint) {
    return estimates(run -> run.checkpoints().get(checkpoint).mass());
  }

  /** Returns the posterior mass on each true arm at the end. */
  public List<Estimate> mass() {
    return estimates(run -> run.last().mass());
  }

  /** Returns the plays of each item. */
  public List<Estimate> plays() {
    return estimates(Trial::plays);
  }

  /** Returns, for each item, the runs that never played it in their second half. */
  public List<Share> starved() {
    return items().mapToObj(item -> share(run -> run.starved().get(item) > 0)).toList();
  }

  /** Returns the runs that meet a condition. */
  public Share share(Predicate<Trial> condition) {
    return new Share(each.stream().filter(condition).count(), each.size());
  }

  private List<Estimate> estimates(Function<Trial, List<Double>> byItem) {
    return items()
        .mapToObj(
            i -> Estimate.of(each.stream().mapToDouble(r -> byItem.apply(r).get(i)).toArray()))
        .toList();
  }

  private IntStream items() {
    return IntStream.range(0, mean.plays().size());
  }
}
