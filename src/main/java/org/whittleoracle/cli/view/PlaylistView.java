package org.whittleoracle.cli.view;

import java.util.List;
import java.util.stream.IntStream;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.io.write.Output;

/** The coming items of a playlist, in each format. */
public final class PlaylistView {
  private PlaylistView() {}

  /**
   * Writes the items. With several plays a step, text has a line for each step, JSON also has the
   * items by step, and CSV has the number of the step.
   *
   * @param names the items of every step in turn
   */
  public static void write(List<String> names, int plays, Output output) {
    List<List<String>> steps =
        IntStream.range(0, names.size() / plays)
            .mapToObj(step -> names.subList(step * plays, (step + 1) * plays))
            .toList();
    switch (output.format()) {
      case TEXT -> steps.forEach(step -> output.line(String.join(", ", step)));
      case JSON -> {
        Fields fields = new Fields().put("items", names);
        output.single(plays == 1 ? fields : fields.put("steps", steps));
      }
      case CSV ->
          output.table(
              IntStream.range(0, names.size()).mapToObj(k -> row(names.get(k), k, plays)).toList());
    }
  }

  private static Fields row(String name, int position, int plays) {
    return (plays == 1 ? new Fields() : new Fields().put("step", 1 + position / plays))
        .put("item", name);
  }
}
