package org.whittleoracle.report;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import org.whittleoracle.io.write.Fields;

/** Builds one page. Every text passes through here and is escaped, so a name is never markup. */
final class Html {
  private static final String STYLE =
      """
      body { font: 16px/1.5 system-ui, sans-serif; color: #1a1a1a; max-width: 64rem; margin: 2rem auto; padding: 0 1rem }
      h2 { margin-top: 2.5rem; border-bottom: 1px solid #ccc }
      img { width: 100%; max-width: 520px; height: auto; display: block; margin: 1rem 0 }
      .table { overflow-x: auto }
      table { border-collapse: collapse; font-size: 14px }
      th, td { text-align: left; vertical-align: top; padding: .3rem 1rem .3rem 0; border-bottom: 1px solid #e4e4e4 }
      td:first-child { font-weight: 600 }
      """;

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
    String data = Base64.getEncoder().encodeToString(plot.svg().getBytes(StandardCharsets.UTF_8));
    page.append(
        "<img alt=\""
            + escape(plot.title.replace("\n", ": "))
            + "\" src=\"data:image/svg+xml;base64,"
            + data
            + "\">\n");
  }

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

  String finish() {
    return page + "</body>\n</html>\n";
  }
}
