package org.whittleoracle.report;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.font.FontRenderContext;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.text.TextUtils;
import org.whittleoracle.io.write.Output;

/** Charts in rows, as one image in SVG or PNG. */
public final class Picture {
  /** The size of a chart without its legend. At this width its text can be read on a slide. */
  private static final int WIDTH = 560;

  private static final int HEIGHT = 370;

  /** A PNG is about as wide as a projector's screen, and at least twice as fine as the SVG. */
  private static final int PNG_WIDTH = 1920;

  private static final int LEAST_PNG_SCALE = 2;

  /** A coordinate's digits past the hundredth of a pixel. */
  private static final Pattern EXCESS = Pattern.compile("(?<=\\.\\d\\d)\\d+(?![\\dE])");

  /** Only tags are shortened, never the text between them. */
  private static final Pattern TAG = Pattern.compile("<[^>]*>");

  private final List<List<Plot>> rows;
  private final int width;
  private final int height;

  private Picture(List<List<Plot>> rows, int width, int height) {
    this.rows = rows;
    this.width = width;
    this.height = height;
  }

  /** Returns charts side by side. */
  static Picture of(List<Plot> row) {
    return ofRows(List.of(row));
  }

  static Picture ofRows(List<List<Plot>> rows) {
    return new Picture(rows, WIDTH, HEIGHT);
  }

  /** Returns one chart of a given size, legend aside. */
  static Picture sized(Plot plot, int width, int height) {
    return new Picture(List.of(List.of(plot)), width, height);
  }

  /** Writes the picture in the format that the name of the output asks for, or else in SVG. */
  public void write(Output output) {
    output.picture(output.isPng() ? png() : svg().getBytes(StandardCharsets.UTF_8));
  }

  private int wholeWidth() {
    return width * rows.stream().mapToInt(List::size).max().orElse(1);
  }

  /** Draws every chart on a white ground, and returns the height that they take. */
  private int draw(Graphics2D graphics) {
    // Otherwise the upright label is drawn as the outlines of its letters.
    TextUtils.setUseDrawRotatedStringWorkaround(false);
    TextUtils.setDrawStringsWithFontAttributes(false);
    RectangleConstraint anyHeight = new RectangleConstraint(width, 0).toUnconstrainedHeight();
    int top = 0;
    for (List<Plot> row : rows) {
      List<JFreeChart> charts = row.stream().map(Plot::chart).toList();
      double legends =
          charts.stream()
              .mapToDouble(chart -> chart.getLegend().arrange(graphics, anyHeight).getHeight())
              .max()
              .orElse(0);
      int rowHeight = height + (int) legends;
      graphics.setPaint(Color.WHITE);
      graphics.fillRect(0, top, wholeWidth(), rowHeight);
      for (int k = 0; k < charts.size(); k++) {
        charts.get(k).draw(graphics, new Rectangle2D.Double(k * width, top, width, rowHeight));
      }
      top += rowHeight;
    }
    return top;
  }

  private byte[] png() {
    double scale = Math.max(LEAST_PNG_SCALE, (double) PNG_WIDTH / wholeWidth());
    BufferedImage image =
        new BufferedImage(
            (int) Math.round(scale * wholeWidth()),
            (int) (scale * draw(new VectorGraphics2D())),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.setPaint(Color.WHITE);
    graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
    graphics.scale(scale, scale);
    graphics.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    draw(graphics);
    graphics.dispose();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      ImageIO.write(image, "png", bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Returns the picture as SVG. */
  public String svg() {
    VectorGraphics2D graphics = new VectorGraphics2D();
    PageSize size = new PageSize(wholeWidth(), draw(graphics));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      new SVGProcessor().getDocument(graphics.getCommands(), size).writeTo(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    StringBuilder svg = new StringBuilder();
    Matcher tags = TAG.matcher(bytes.toString(StandardCharsets.UTF_8));
    while (tags.find()) {
      tags.appendReplacement(svg, Matcher.quoteReplacement(portable(tags.group())));
    }
    return tags.appendTail(svg) + provenance();
  }

  /**
   * A closing comment with a checksum of what is drawn, and one of the font that placed it. Fonts
   * differ between machines, so two files are comparable byte for byte only if the second agrees.
   */
  private String provenance() {
    List<Plot> plots = rows.stream().flatMap(List::stream).toList();
    String drawn = plots.stream().map(Plot::content).collect(Collectors.joining());
    String font =
        Plot.TEXT.getFontName(Locale.ROOT)
            + Plot.TEXT.getStringBounds(
                plots.get(0).title, new FontRenderContext(new AffineTransform(), false, true));
    return "<!-- curves %08x font %08x -->\n".formatted(drawn.hashCode(), font.hashCode());
  }

  /** The font named is the one found here, which a reader may not have. */
  private static String portable(String tag) {
    return EXCESS
        .matcher(tag)
        .replaceAll("")
        .replaceAll(
            "font-family:(&quot;.*?&quot;|[^;]*)", "font-family:'DejaVu Sans',Verdana,sans-serif");
  }
}
