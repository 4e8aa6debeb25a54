package org.whittleoracle.io.read.logs;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.io.read.Column;
import org.whittleoracle.io.read.Table;
import org.whittleoracle.io.read.Track;
import org.whittleoracle.number.Rational;

/** Reads the plays of one listener from a table, oldest first. */
public final class ListeningLog {
  /** The columns that say what was played, when and by whom. */
  public static final Set<Column> COLUMNS =
      Set.of(Column.NAME, Column.ARTIST, Column.TIME, Column.DATE, Column.LISTENER, Column.EPISODE);

  /** Those, and the column of what a play showed. */
  public static final Set<Column> COLUMNS_WITH_SIGNAL =
      Set.copyOf(Stream.concat(COLUMNS.stream(), Stream.of(Column.LIKED)).toList());

  /** The first ones, and the columns that can say whether it was liked. */
  public static final Set<Column> COLUMNS_WITH_LIKES =
      Set.copyOf(
          Stream.concat(
                  COLUMNS.stream(),
                  Stream.of(Column.LIKED, Column.RATING, Column.SKIPPED, Column.PLAYED))
              .toList());

  /** The most listeners that a message names. */
  private static final int LISTED = 5;

  private final Table log;
  private final @Nullable String listener;
  private final @Nullable LikeRule rule;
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
    TimeOrder<Play> order = TimeOrder.<Play>of(log).orElse(null);
    log.forEachIfAny(
        row -> {
          if (listener != null && !listener.equals(row.text(Column.LISTENER))) {
            return;
          } else if (log.has(Column.EPISODE)
              && (row.text(Column.NAME).isEmpty()
                  || row.has(Column.EPISODE) && !row.has(Column.NAME))) {
            podcasts++;
            return;
          }
          Play play =
              new Play(
                  items.applyAsInt(Track.of(row)),
                  likes == null ? Optional.empty() : likes.liked(row));
          unrated += play.liked().isEmpty() ? 1 : 0;
          if (order == null) {
            action.accept(play);
          } else {
            order.add(row, play);
          }
        });
    if (order != null) {
      order.sorted().forEach(action);
    }
    report();
  }

  private void report() {
    LikeRule likes = rule;
    if (podcasts > 0) {
      log.source()
          .note(
              podcasts
                  + (podcasts == 1 ? " row is" : " rows are")
                  + " left out, as podcast episodes or with no track");
    }
    if (likes != null) {
      for (String description : likes.description().stream().toList()) {
        log.source().note(description);
      }
      if (unrated > 0) {
        log.source()
            .note(
                "for "
                    + unrated
                    + " of the plays that is not known, so they only reset their items");
      }
    }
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
    boolean[] found = {false};
    log.until(
        row -> {
          found[0] = row.text(Column.LISTENER).equals(chosen);
          if (row.has(Column.LISTENER) && seen.size() <= LISTED) {
            seen.add(row.text(Column.LISTENER));
          }
          return found[0] || chosen == null && seen.size() > LISTED;
        });
    if (chosen == null ? seen.size() < 2 : found[0]) {
      return Optional.empty();
    }
    List<String> names = seen.stream().limit(LISTED).toList();
    return Optional.of(
        "which listener is meant? "
            + log.heading(Column.LISTENER)
            + " has "
            + String.join(", ", names)
            + (seen.size() > LISTED ? " and more" : "")
            + (chosen == null ? "" : ", but not '" + chosen + "'")
            + ". Give one with --listener");
  }
}
