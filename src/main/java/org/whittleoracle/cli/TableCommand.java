package org.whittleoracle.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.io.read.CaseReader;
import org.whittleoracle.io.read.CatalogueReader;
import org.whittleoracle.io.read.Column;
import org.whittleoracle.io.read.Source;
import org.whittleoracle.io.read.Table;
import org.whittleoracle.io.read.TableHints;
import org.whittleoracle.io.read.Track;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.InputException;
import org.whittleoracle.playlist.internal.HiddenItem;
import picocli.CommandLine.Option;

/** A command that reads tables, with the flags that say how. */
abstract class TableCommand extends ReadingCommand {
  @Option(
      names = "--column",
      paramLabel = "NAME=HEADING",
      order = LAST - 2,
      description =
          "Read a column from another heading, or from a dotted path in nested JSON. The heading none leaves it unread.")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--header",
      paramLabel = "A,B,C",
      order = LAST - 1,
      description = "The headings of a table that has none.")
  private @Nullable String header;

  private final List<String> headingsSeen = new ArrayList<>();
  private int opened;

  TableCommand(Console console) {
    super(console);
  }

  final TableHints hints() {
    return TableHints.parse(columns, header);
  }

  final Table table(String file, Set<Column> wanted, Map<Column, String> flags) {
    return table(source(file), wanted, flags);
  }

  /** Opens a table, and says so if anything in it that looks like a parameter is not used. */
  final Table table(Source source, Set<Column> wanted, Map<Column, String> flags) {
    TableHints hints = hints();
    Table table = Table.open(source, wanted, flags, hints);
    headingsSeen.addAll(table.header().headings());
    if (++opened == tables()) {
      hints
          .columns()
          .forEach(
              (column, heading) -> {
                if (!hints.isOff(column)
                    && headingsSeen.stream().noneMatch(seen -> hints.isChosen(column, seen))) {
                  throw new InputException(
                      "column: there is no heading '"
                          + heading
                          + "' among "
                          + String.join(", ", headingsSeen));
                }
              });
    }
    for (Column column : flags.keySet()) {
      if (table.has(column)) {
        console.warn("the file has a column " + column.label() + ", so the flag for it is ignored");
      }
    }
    List<String> ignored = table.header().ignoredParameters();
    if (!ignored.isEmpty() && wanted.contains(Column.RHO0)) {
      console.warn(
          source.name()
              + ": not used: "
              + String.join(", ", ignored)
              + ". If one is meant as an input, give --column NAME="
              + ignored.get(0));
    }
    return table;
  }

  /**
   * The items of a catalogue, and the criterion to play them by.
   *
   * @param items the items
   * @param tracks their artists, titles and ids
   * @param criterion that of the flags, or else of a column beta; null if there is neither
   */
  record Catalogue(List<HiddenItem> items, List<Track> tracks, @Nullable Criterion criterion) {
    Criterion criterionOr(Criterion usual) {
      return criterion == null ? usual : criterion;
    }
  }

  /** Reads a catalogue, with flags for the columns that it lacks. */
  final Catalogue catalogue(String file, Map<Column, String> flags, CriterionOptions criterion) {
    Table table =
        table(file, CaseReader.columns(Column.NAME, Column.ID, Column.ARTIST, Column.BETA), flags);
    CaseReader.requireAll(table, CaseReader.columns());
    return catalogue(table, criterion);
  }

  final Catalogue catalogue(Table table, CriterionOptions criterion) {
    List<Track> tracks = new ArrayList<>();
    List<HiddenItem> items = CatalogueReader.read(table, caseReader(), tracks);
    if (criterion.flags().isEmpty()) {
      return new Catalogue(items, tracks, CatalogueReader.criterion(table).orElse(null));
    } else if (table.has(Column.BETA)) {
      console.warn(
          "the file has a column "
              + table.heading(Column.BETA)
              + ", but the flag for beta is used");
    }
    return new Catalogue(items, tracks, criterion.required());
  }
}
