package org.whittleoracle.io.write;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the name of an output file promises of its content.
 *
 * @param format the format that it ends with, in lower case; nothing if it names none
 * @param gzip whether .gz follows that
 */
public record FileName(String format, boolean gzip) {
  /** Endings that programs take to name a format. Under any other, plain text misleads nobody. */
  private static final Pattern ENDING =
      Pattern.compile(
          "(?s).*\\.([ct]sv|json|jsonl|ndjson|np[yz]|xls[xmb]?|ods|numbers|mat|rds|rdata|parquet|feather|arrow|h5|hdf5|pkl|pickle|sqlite|db"
              + "|html?|xml|ya?ml|toml|tex|pdf|docx?|svgz?|png|jpe?g|gif|webp|bmp|tiff?|eps|zip|tar|tgz|gz|bz2|xz|zst|7z)");

  /** Reads a name. */
  public static FileName of(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    Matcher ending = ENDING.matcher(lower.replaceFirst("\\.gz$", ""));
    return new FileName(
        ending.matches() ? String.valueOf(ending.group(1)).replaceFirst("^htm$", "html") : "",
        lower.endsWith(".gz"));
  }

  /** Tells whether the name asks for a picture that we can draw. */
  public boolean isPicture() {
    return format.equals("svg") || format.equals("png");
  }
}
