package org.whittleoracle.io.read;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.whittleoracle.model.internal.EnumNames;

/** The columns that commands read, with the spellings that people and services use for them. */
public enum Column {
  NAME(
      "",
      "item title song track arm",
      "trackname mastermetadatatrackname songname tracktitle songtitle  itemname"),
  TYPE("armtype", "kind", ""),
  RHO0("ρ0", "", ""),
  RHO1("ρ1", "", ""),
  P("", "", ""),
  Q("", "", ""),
  P01("", "", ""),
  P10("", "", ""),
  PLAY01("", "", ""),
  PLAY10("", "", ""),
  REST0("", "", ""),
  REST1("", "", ""),
  SIGNAL0("", "", ""),
  SIGNAL1("", "", ""),
  EPSILON("ε eps", "", ""),
  BELIEF("pi π", "initialbelief pi0 π0", ""),
  BELIEF1("", "", ""),
  SEEN("", "", ""),
  RESTS("", "", ""),
  BETA("β discount discountfactor", "gamma γ", ""),
  SUBSIDY("lambda λ", "", ""),
  INDEX("whittle whittleindex", "w", "indices gittins gittinsindex"),
  TOLERANCE("", "", ""),
  ARM("", "", "armid"),
  STATE("", "", "stateid s variable"),
  ARTIST("", "", "artistname mastermetadataalbumartistname artistnames artists albumartist"),
  TIME("", "", "uts dateuts timestamp ts listenedat playedat endtime starttime datetime utctime"),
  DATE("", "", "day"),
  LISTENER("", "", "user userid username listenerid customer customerid memberid accountid"),
  EPISODE("", "", "episodename podcastname episodeshowname audiobooktitle"),
  LIKED("like", "reward", "loved"),
  SKIPPED("skip", "", "isskipped wasskipped"),
  PLAYED(
      "",
      "",
      "msplayed playedms playdurationmilliseconds secondsplayed playedseconds mslistened listenedms secondslistened listenedseconds"),
  RATING("", "", "stars score"),
  REASON("", "", "reasonend endreason endreasontype"),
  ID(
      "",
      "",
      "itemid trackid songid movieid spotifytrackuri trackuri recordingmbid trackmbid uri videoid productid bookid contentid spotifyid isrc");

  /** The units that may follow a heading in brackets, or stand in a row below it. */
  static final String UNITS = "%|\\p{Pd}|ms|s|sec|seconds|UTC";

  private static final Pattern DECORATION = Pattern.compile("(?<=\\w)#\\w+$|[^\\p{L}\\p{N}]");

  /** The last part of a dotted path, where it only says that the part before it is meant. */
  private static final Pattern GENERIC_END = Pattern.compile("\\.(#text|name|title)$");

  private static final Pattern UNIT = Pattern.compile("\\s*[\\[(](" + UNITS + ")[])]$");

  private static final int USUAL = 0;
  private static final int FALLBACK = 1;

  /** Added to the rank of a name for each part of a dotted path that stands before it. */
  private static final int NESTED = 100;

  private final List<String> spellings;

  /** Names that stand for this column only when it is not there under a usual one. */
  private final List<String> fallbacks;

  /** Names from exports, which may have several of them. The earliest here is read. */
  private final List<String> exported;

  Column(String spellings, String fallbacks, String exported) {
    this.spellings = List.of(spellings.split(" "));
    this.fallbacks = List.of(fallbacks.split(" "));
    this.exported = List.of(exported.split(" "));
  }

  /** Returns the name in the manual, which is also the flag's. */
  public String label() {
    return EnumNames.of(this);
  }

  /** Finds the column that a heading names best, whatever its case, spaces and punctuation. */
  public static Optional<Column> named(String heading) {
    return named(heading, EnumSet.allOf(Column.class));
  }

  /** Finds the same among some columns. */
  public static Optional<Column> named(String heading, Set<Column> among) {
    List<String> keys = keys(heading);
    Column best = null;
    for (Column column : values()) {
      int rank = among.contains(column) ? column.rank(keys) : -1;
      if (rank >= 0 && (best == null || rank < best.rank(keys))) {
        best = column;
      }
    }
    return Optional.ofNullable(best);
  }

  /** How well a heading names this column: 0 is best, and -1 not at all. */
  int rank(String heading) {
    return rank(keys(heading));
  }

  private int rank(List<String> keys) {
    for (int depth = 0; depth < keys.size(); depth++) {
      String key = keys.get(depth);
      // The id of an album or of a user is not that of the item.
      if (key.isEmpty() || depth > 0 && key.matches("id|uri")) {
        continue;
      } else if (key.equals(label()) || spellings.contains(key)) {
        return depth * NESTED + USUAL;
      } else if (fallbacks.contains(key)) {
        return depth * NESTED + FALLBACK;
      } else if (exported.contains(key)) {
        return depth * NESTED + FALLBACK + 1 + exported.indexOf(key);
      }
    }
    return -1;
  }

  /** Whether two headings of this rank are a mistake, and not the habit of an export. */
  static boolean mustBeAlone(int rank) {
    return rank <= FALLBACK;
  }

  /** Tells whether this is a number that defines a case. */
  boolean isParameter() {
    return compareTo(RHO0) >= 0 && compareTo(SUBSIDY) <= 0;
  }

  /** Tells whether this holds numbers. */
  boolean isNumeric() {
    return isParameter() || mayBeLarge();
  }

  /** Tells whether a number here could be in the thousands, which a chance cannot. */
  boolean mayBeLarge() {
    return switch (this) {
      case RHO0, RHO1, REST0, REST1, RESTS, SUBSIDY, INDEX, TOLERANCE, PLAYED, RATING, TIME, DATE ->
          true;
      default -> false;
    };
  }

  /** Tells whether a heading says that its column counts milliseconds. */
  public static boolean isInMilliseconds(String heading) {
    return heading.toLowerCase(Locale.ROOT).matches("(.*\\.)?ms.*|.*(ms[])]?|milli.*)");
  }

  /** The key of a whole heading, and then those of ever shorter ends of its dotted path. */
  private static List<String> keys(String heading) {
    List<String> keys = new ArrayList<>(List.of(key(heading)));
    String path = GENERIC_END.matcher(UNIT.matcher(heading).replaceFirst("")).replaceFirst("");
    if (!path.equals(heading)) {
      keys.add(key(path));
    }
    for (int dot = path.indexOf('.'); dot > 0; dot = path.indexOf('.', dot + 1)) {
      keys.add(key(path.substring(dot + 1)));
    }
    return keys;
  }

  /** A heading without its case, spaces and punctuation. */
  public static String key(String heading) {
    String plain = Normalizer.normalize(heading, Normalizer.Form.NFKC);
    return DECORATION.matcher(plain).replaceAll("").toLowerCase(Locale.ROOT);
  }
}
