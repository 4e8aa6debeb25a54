package org.whittleoracle.report;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.text.NumberFormat;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.DefaultXYDataset;
import org.whittleoracle.io.read.Cells;

/** A line chart in the report's style, drawn to SVG. */
final class Plot {
  /**
   * Okabe and Ito's palette, which people with colour blindness can tell apart, less its yellow.
   */
  private static final List<Color> COLOURS =
      IntStream.of(0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000)
          .mapToObj(Color::new)
          .toList();

  /** The colour of bounds and guides. */
  static final int BLACK = COLOURS.size() - 1;

  private static final BasicStroke SOLID =
      new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND);
  private static final BasicStroke DASHED =
      new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {6, 4}, 0);

  /** About the width of a phone, so that the text is hardly shrunk there. */
  private static final int WIDTH = 400;

  /** The height without the legend, which stands below. */
  private static final int HEIGHT = 320;

  private static final int BELIEF_POINTS = 400;
  private static final int MAX_LABEL = 24;

  private static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 14);

  /** A coordinate's digits past the hundredth of a pixel. */
  private static final Pattern EXCESS = Pattern.compile("(?<=\\.\\d\\d)\\d+(?![\\dE])");

  /** Only tags are shortened, never the text between them. */
  private static final Pattern TAG = Pattern.compile("<[^>]*>");

  /** Moves round values off the edge between two roundings, where a last bit would decide. */
  private static final double TIE_BREAK = 1e-6 / 3;

  final String title;
  private final String acrossLabel;
  private final String upLabel;
  private final DefaultXYDataset data = new DefaultXYDataset();
  private final XYLineAndShapeRenderer lines = new XYLineAndShapeRenderer(true, false);

  private boolean probabilities;

  Plot(String title, String across, String up) {
    this.title = title;
    acrossLabel = across;
    upLabel = up;
  }

  /**
   * Returns the names of items as labels of bounded length. Those that would be the same are
   * numbered.
   */
  static List<String> labels(List<String> names) {
    List<String> plain = new ArrayList<>();
    for (String name : names) {
      String line = Cells.oneLine(name).replaceAll("[\\p{Cn}\\p{Cs}]", "");
      plain.add(line.matches("\\d*") ? ("item " + line).strip() : Cells.shortened(line, MAX_LABEL));
    }
    return IntStream.range(0, plain.size())
        .mapToObj(
            i ->
                plain.get(i)
                    + (Collections.frequency(plain, plain.get(i)) > 1
                        ? " (row " + (i + 1) + ")"
                        : ""))
        .toList();
  }

  /** Runs the upright axis from 0 to 1, so that a flat curve looks flat. */
  void showProbabilities() {
    probabilities = true;
  }

  boolean hasDashes() {
    return IntStream.range(0, data.getSeriesCount())
        .anyMatch(series -> DASHED.equals(lines.getSeriesStroke(series)));
  }

  /** Marks one point. */
  void dot(String name, int colour, double across, double up) {
    int series = data.getSeriesCount();
    line(name, colour, false, new double[] {across}, new double[] {up});
    lines.setSeriesLinesVisible(series, false);
    lines.setSeriesShapesVisible(series, true);
    lines.setSeriesShape(series, new Ellipse2D.Double(-4, -4, 8, 8));
  }

  void line(String name, int colour, boolean dashed, double[] across, double[] up) {
    int series = data.getSeriesCount();
    data.addSeries(name, new double[][] {across, up});
    lines.setSeriesPaint(series, COLOURS.get(colour % COLOURS.size()));
    lines.setSeriesStroke(series, dashed ? DASHED : SOLID);
  }

  /** Draws a function of the belief. */
  void curve(String name, int colour, boolean dashed, DoubleUnaryOperator function) {
    line(name, colour, dashed, beliefs().toArray(), beliefs().map(function).toArray());
  }

  static DoubleStream beliefs() {
    return IntStream.rangeClosed(0, BELIEF_POINTS).mapToDouble(i -> i / (double) BELIEF_POINTS);
  }

  private static NumberAxis axis(String label) {
    NumberAxis axis = new NumberAxis(label);
    NumberFormat numbers = NumberFormat.getNumberInstance(Locale.ROOT);
    numbers.setMaximumFractionDigits(8);
    axis.setNumberFormatOverride(numbers);
    axis.setAutoRangeIncludesZero(false);
    axis.setLabelFont(TEXT);
    axis.setTickLabelFont(TEXT);
    axis.setTickLabelInsets(new RectangleInsets(6, 2, 6, 4));
    return axis;
  }

  private JFreeChart chart() {
    lines.setDrawSeriesLineAsPath(true);
    lines.setLegendLine(new Line2D.Double(-13, 0, 13, 0));
    XYPlot plot = new XYPlot(data, axis(acrossLabel), axis(upLabel), lines);
    plot.getDomainAxis().setLowerMargin(0);
    plot.getDomainAxis().setUpperMargin(0);
    plot.getDomainAxis().setTickLabelInsets(new RectangleInsets(4, 10, 4, 10));
    if (probabilities) {
      plot.getRangeAxis().setRange(0, 1);
    }
    plot.setOutlineVisible(false);
    JFreeChart chart = new JFreeChart(title, TEXT.deriveFont(Font.BOLD, 15), plot, true);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setPadding(new RectangleInsets(6, 0, 0, 20));
    chart.getLegend().setItemLabelPadding(new RectangleInsets(1, 4, 1, 12));
    chart.getLegend().setItemFont(TEXT);
    return chart;
  }

  String svg() {
    // Otherwise the upright label is drawn as the outlines of its letters.
    TextUtils.setUseDrawRotatedStringWorkaround(false);
    TextUtils.setDrawStringsWithFontAttributes(false);
    VectorGraphics2D graphics = new VectorGraphics2D();
    JFreeChart chart = chart();
    int height =
        HEIGHT
            + (int)
                chart
                    .getLegend()
                    .arrange(graphics, new RectangleConstraint(WIDTH, 0).toUnconstrainedHeight())
                    .getHeight();
    chart.draw(graphics, new Rectangle2D.Double(0, 0, WIDTH, height));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      new SVGProcessor()
          .getDocument(graphics.getCommands(), new PageSize(WIDTH, height))
          .writeTo(bytes);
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
    StringBuilder drawn = new StringBuilder(title + acrossLabel + upLabel);
    for (int series = 0; series < data.getSeriesCount(); series++) {
      drawn.append(data.getSeriesKey(series));
      for (int point = 0; point < data.getItemCount(series); point++) {
        drawn.append(
            String.format(
                Locale.ROOT,
                " %.4f %.4f",
                data.getXValue(series, point) + TIE_BREAK,
                data.getYValue(series, point) + TIE_BREAK));
      }
    }
    String font =
        TEXT.getFontName(Locale.ROOT)
            + TEXT.getStringBounds(
                title, new FontRenderContext(new AffineTransform(), false, true));
    return "<!-- curves %08x font %08x -->\n"
        .formatted(drawn.toString().hashCode(), font.hashCode());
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
