package org.whittleoracle.io.read.logs;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.io.read.Column;
import org.whittleoracle.io.read.Header;
import org.whittleoracle.io.read.Row;
import org.whittleoracle.io.read.Source;
import org.whittleoracle.io.read.Table;
import org.whittleoracle.io.read.Track;
import org.whittleoracle.number.Rational;

/** Reads the plays of one listener from a table, oldest first, and says how it read them. */
public final class ListeningLog {
  /** The columns that say what was played, when and by whom. */
  public static final Set<Column> COLUMNS = with();

  /** Those, and the column of what a play showed. */
  public static final Set<Column> COLUMNS_WITH_SIGNAL = with(Column.LIKED);

  /** The first ones, and the columns that can say whether it was liked. */
  public static final Set<Column> COLUMNS_WITH_LIKES =
      with(Column.LIKED, Column.RATING, Column.SKIPPED, Column.PLAYED, Column.REASON);

  /** The most listeners that a message names. */
  private static final int LISTED = 5;

  /** The plays among which an id must come again, to show that it is not that of the play. */
  private static final int SEARCHED_PLAYS = 100_000;

  /** A log with times is held in memory to be sorted. */
  private static final int MAX_TIMED_PLAYS = 10_000_000;

  private static final long PLAY_BYTES = 150;

  private final Table log;
  private final @Nullable String listener;
  private final @Nullable LikeRule rule;
  private final boolean usesIds;
  private long podcasts;
  private long unrated;

  /**
   * One play.
   *
   * @param item the number that the caller gave its track
   * @param liked whether it was liked, if that is known
   */
  public record Play(int item, Optional<Boolean> liked) {}

  private ListeningLog(Table log, @Nullable String listener, @Nullable LikeRule rule) {
    this.log = log;
    this.listener = listener;
    this.rule = rule;
    usesIds = log.has(Column.ID) && idsAreOfItems(log);
  }

  private static Set<Column> with(Column... more) {
    Set<Column> columns =
        EnumSet.of(
            Column.NAME,
            Column.ID,
            Column.ARTIST,
            Column.TIME,
            Column.DATE,
            Column.LISTENER,
            Column.EPISODE);
    columns.addAll(Set.of(more));
    return Set.copyOf(columns);
  }

  /**
   * Opens a log for its order alone.
   *
   * @param listener the one whose plays are wanted, or null if there must be only one
   */
  public static ListeningLog of(Table log, @Nullable String listener) {
    log.require(Column.NAME);
    return new ListeningLog(log, listener, null);
  }

  /**
   * Opens a log for its likes too.
   *
   * @param likedFrom the least rating, or the least seconds played, of a liked play; or null
   */
  public static ListeningLog withLikes(
      Table log, @Nullable String listener, @Nullable Rational likedFrom) {
    log.require(Column.NAME);
    return new ListeningLog(log, listener, new LikeRule(log, likedFrom));
  }

  /**
   * A bare "id" often numbers the plays. It names items if one comes again, with the same title.
   */
  private static boolean idsAreOfItems(Table log) {
    Header header = log.header();
    if (!Column.key(log.heading(Column.ID)).equals("id")
        || header.isGiven(Column.ID)
        || header.position(Column.ID) == header.position(Column.NAME)) {
      return true;
    }
    Map<String, String> titles = new HashMap<>();
    return log.first(
            row ->
                titles.size() == SEARCHED_PLAYS
                    || row.has(Column.ID)
                        && titles.putIfAbsent(row.text(Column.ID), row.text(Column.NAME)) != null)
        .filter(row -> row.text(Column.NAME).equals(titles.get(row.text(Column.ID))))
        .isPresent();
  }

  /** Whether the log has ids, and plays any of some. */
  boolean playsAny(Set<? extends String> ids) {
    return usesIds
        && !ids.isEmpty()
        && log.first(row -> row.has(Column.ID) && ids.contains(Track.of(row).id())).isPresent();
  }

  /** Returns the file. */
  public Source source() {
    return log.source();
  }

  /**
   * Hands on each play.
   *
   * @param items gives each track a number
   */
  public void forEach(ToIntFunction<Track> items, Consumer<Play> action) {
    LikeRule likes = rule;
    List<String> questions =
        Stream.concat(
                whichListener().stream(),
                likes == null ? Stream.<String>empty() : likes.question().stream())
            .toList();
    if (!questions.isEmpty()) {
      throw log.source().error(String.join("; and ", questions));
    }
    TimeColumns times = TimeColumns.of(log);
    TimeOrder order = new TimeOrder(log, times);
    List<Play> held = new ArrayList<>();
    // Only a log that has filled a good part of its room is worth counting to its end.
    long many = Math.min(MAX_TIMED_PLAYS, Runtime.getRuntime().maxMemory() / PLAY_BYTES) / 4;
    log.forEachIfAny(
        row -> {
          if (!isOfListener(row)) {
            return;
          } else if (log.has(Column.EPISODE)
              && (row.text(Column.NAME).isEmpty()
                  || row.has(Column.EPISODE) && !row.has(Column.NAME))) {
            podcasts++;
            return;
          }
          Track track = Track.of(row);
          Play play =
              new Play(
                  items.applyAsInt(usesIds ? track : new Track(track.artist(), track.title(), "")),
                  likes == null ? Optional.empty() : likes.liked(row));
          unrated += play.liked().isEmpty() ? 1 : 0;
          if (order.isTimed()) {
            order.add(row);
            held.add(play);
            if (held.size() == many) {
              log.requireRoom(this::isOfListener, MAX_TIMED_PLAYS, "plays with times", PLAY_BYTES);
            }
          } else {
            action.accept(play);
          }
        });
    if (order.isTimed()) {
      IntStream.of(order.sorted()).forEach(place -> action.accept(held.get(place)));
    }
    log.source().note(description(order, times));
  }

  private boolean isOfListener(Row row) {
    return listener == null || listener.equals(row.text(Column.LISTENER));
  }

  /** Says which columns were used and how, and which were not. */
  private String description(TimeOrder order, TimeColumns times) {
    Header header = log.header();
    List<Column> used = new ArrayList<>(List.of(Column.NAME, Column.ARTIST));
    used.addAll(usesIds ? List.of(Column.ID) : List.of());
    List<String> parts = new ArrayList<>();
    parts.add(
        "items are told by "
            + used.stream()
                .filter(log::has)
                .map(column -> heading(log, header.position(column)))
                .distinct()
                .collect(Collectors.joining(" and ")));
    if (log.has(Column.LISTENER)) {
      parts.add("the listener by " + log.heading(Column.LISTENER));
    }
    if (podcasts > 0) {
      parts.add(
          podcasts
              + (podcasts == 1 ? " row is" : " rows are")
              + " left out, as podcast episodes by "
              + log.heading(Column.EPISODE)
              + " or with no track");
      used.add(Column.EPISODE);
    }
    used.add(Column.LISTENER);
    LikeRule likes = rule;
    if (likes != null) {
      used.addAll(likes.columns());
      parts.add(
          likes.description()
              + (unrated > 0
                  ? ", which for "
                      + unrated
                      + " of the plays is not known, so they only reset their items"
                  : ""));
    }
    parts.add(order.description());
    List<Integer> read =
        Stream.concat(used.stream().map(header::position), times.used().stream()).toList();
    List<String> unused =
        IntStream.range(0, header.headings().size())
            .filter(position -> !read.contains(position))
            .filter(
                position ->
                    !header.headings().get(position).isEmpty()
                        || !String.join("", header.firstCells(position)).isEmpty())
            .mapToObj(position -> heading(log, position))
            .toList();
    return String.join("; ", parts)
        + (unused.isEmpty() ? "" : "; not used: " + String.join(", ", unused));
  }

  static String heading(Table log, int position) {
    String heading = log.header().headings().get(position);
    return heading.isEmpty() ? "column " + (position + 1) : heading;
  }

  /**
   * The question to ask if the log has several listeners and none is chosen, or lacks the one that
   * is.
   */
  private Optional<String> whichListener() {
    String chosen = listener;
    if (chosen != null) {
      log.require(Column.LISTENER);
    } else if (!log.has(Column.LISTENER)) {
      return Optional.empty();
    }
    Set<String> seen = new LinkedHashSet<>();
    Optional<Row> last =
        log.first(
            row -> {
              if (row.has(Column.LISTENER) && seen.size() <= LISTED) {
                seen.add(row.text(Column.LISTENER));
              }
              return chosen == null
                  ? seen.size() > LISTED
                  : row.text(Column.LISTENER).equals(chosen);
            });
    if (chosen == null ? seen.size() < 2 : last.isPresent()) {
      return Optional.empty();
    }
    return Optional.of(
        "which listener is meant? "
            + log.heading(Column.LISTENER)
            + " has "
            + String.join(", ", seen.stream().limit(LISTED).toList())
            + (seen.size() > LISTED ? " and more" : "")
            + (chosen == null ? "" : ", but not '" + chosen + "'")
            + ". Give one with --listener"
            + (chosen == null ? ", or take them as one with --column listener=none" : ""));
  }
}
