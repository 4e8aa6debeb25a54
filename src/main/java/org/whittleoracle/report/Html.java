package org.whittleoracle.report;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import org.whittleoracle.io.write.Fields;

/** Builds one page. Every text passes through here and is escaped, so a name is never markup. */
final class Html {
  private static final String STYLE =
      """
      body { font: 16px/1.5 system-ui, sans-serif; color: #1a1a1a; max-width: 56rem; margin: 2rem auto; padding: 0 1rem }
      h2 { margin-top: 2.5rem; border-bottom: 1px solid #ccc }
      img { width: 100%; height: auto; display: block; margin: 1rem 0 }
      .table { overflow-x: auto }
      table { border-collapse: collapse; font-size: 14px }
      th, td { text-align: left; vertical-align: top; padding: .3rem 1rem .3rem 0; border-bottom: 1px solid #e4e4e4 }
      td:first-child { font-weight: 600 }
      .card { padding: .6rem 0; border-bottom: 1px solid #e4e4e4; overflow-wrap: anywhere }
      .card > * { display: inline-block; margin-right: 1.2rem }
      .card > div { display: block; margin-right: 0 }
      .card i { color: #595959 }
      """;

  /**
   * A chart is drawn at the width of a phone and of the column, so that its text keeps its size.
   */
  private static final int NARROW = 400;

  private static final int WIDE = 800;
  private static final int HEIGHT = 360;

  /** A cell of more characters than this gets a line of its own on a card. */
  private static final int SHORT = 40;

  private final StringBuilder page = new StringBuilder();

  Html(String title) {
    page.append("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n")
        .append("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n")
        .append(element("title", title))
        .append("<style>\n" + STYLE + "</style>\n</head>\n<body>\n")
        .append(element("h1", title));
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  private static String element(String tag, String text) {
    return "<" + tag + ">" + escape(text) + "</" + tag + ">\n";
  }

  void heading(String text) {
    page.append(element("h2", text));
  }

  void paragraph(String text) {
    page.append(element("p", text));
  }

  /** As an image, so that nothing in the chart can act on the page. */
  void chart(Plot plot) {
    page.append("<picture><source media=\"(max-width: 36rem)\" srcset=\"" + image(plot, NARROW))
        .append("\"><img alt=\"" + escape(plot.title.replace("\n", ": ")))
        .append("\" src=\"" + image(plot, WIDE) + "\"></picture>\n");
  }

  private static String image(Plot plot, int width) {
    byte[] svg = Picture.sized(plot, width, HEIGHT).svg().getBytes(StandardCharsets.UTF_8);
    return "data:image/svg+xml;base64," + Base64.getEncoder().encodeToString(svg);
  }

  /** Adds a table of short cells, which scrolls sideways if the screen is narrow. */
  void table(List<Fields> rows) {
    List<String> columns = rows.get(0).keys();
    page.append("<div class=\"table\"><table>\n<tr>");
    columns.forEach(column -> page.append(element("th", column)));
    for (Fields row : rows) {
      page.append("</tr>\n<tr>");
      columns.forEach(column -> page.append(element("td", Fields.text(row.get(column)))));
    }
    page.append("</tr>\n</table></div>\n");
  }

  /** Adds rows that hold sentences, each as a card under its first cell, which fits any screen. */
  void cards(List<Fields> rows) {
    for (Fields row : rows) {
      List<String> keys = row.keys();
      page.append("<div class=\"card\">" + element("b", Fields.text(row.get(keys.get(0)))));
      for (String key : keys.subList(1, keys.size())) {
        String text = Fields.text(row.get(key));
        String tag = text.length() > SHORT ? "div" : "span";
        if (!text.isEmpty()) {
          page.append(
              "<" + tag + ">" + element("i", key + ":") + escape(text) + "</" + tag + ">\n");
        }
      }
      page.append("</div>\n");
    }
  }

  String finish() {
    return page + "</body>\n</html>\n";
  }
}
