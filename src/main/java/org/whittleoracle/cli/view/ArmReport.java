package org.whittleoracle.cli.view;

import java.util.List;
import java.util.Optional;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.io.write.Format;
import org.whittleoracle.io.write.Output;

/**
 * What {@code solve} found for one finite arm, ready for any format.
 *
 * @param whole the result as one JSON object
 * @param rows the result as a table; nothing if there are no numbers to give
 * @param stateRows a row for every state, with the columns that all arms of a file share
 * @param closing what a reader of the text needs to know besides the rows
 * @param notes what deserves a note on the error stream
 * @param outcome a few words by which the arms of a file are counted
 * @param undecided why there is no result, if there is none
 */
public record ArmReport(
    Fields whole,
    List<Fields> rows,
    List<Fields> stateRows,
    List<String> closing,
    List<String> notes,
    String outcome,
    Optional<String> undecided) {
  /** Writes the result for a file of one arm. One with no rows is written only as JSON. */
  public void write(Output output) {
    if (!rows.isEmpty() || output.format() == Format.JSON) {
      output.report(
          whole,
          output.format() == Format.TEXT ? withoutIdleColumns() : rows,
          closing.toArray(new String[0]));
    }
  }

  /**
   * In text, the closing lines give what is the same in every row, and blank columns say nothing.
   */
  private List<Fields> withoutIdleColumns() {
    boolean exact = "exact".equals(whole.get("evidence"));
    String[] kept =
        rows.get(0).keys().stream()
            .filter(
                key ->
                    !key.matches(
                        "evidence|verdict|tied|gainLower|gainUpper"
                            + (exact ? "|lower|upper" : "")))
            .filter(key -> !key.equals("gain") || whole.get("gain") == null)
            .filter(key -> rows.stream().anyMatch(row -> row.get(key) != null))
            .toArray(String[]::new);
    return rows.stream().map(row -> row.only(kept)).toList();
  }
}
