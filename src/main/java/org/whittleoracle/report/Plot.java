package org.whittleoracle.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.text.NumberFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYPolygonAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.DefaultXYDataset;
import org.whittleoracle.io.read.Cells;
import org.whittleoracle.playlist.Estimate;

/** One chart of lines and dots, in the style that all pictures share. */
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

  /** The curves that can be told apart: each colour but black, solid and then dashed. */
  static final int MOST_CURVES = 2 * BLACK;

  static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 14);

  private static final BasicStroke SOLID =
      new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND);
  private static final BasicStroke DASHED =
      new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {6, 4}, 0);

  private static final int BELIEF_POINTS = 400;
  private static final int MAX_LABEL = 24;

  /** A line keeps about this many points, which is more than it has pixels. */
  private static final int MOST_POINTS = 2000;

  /** Up to this many dots are drawn large. */
  private static final int FEW_DOTS = 60;

  /** A larger number is left out, so that the length of an axis fits a double. */
  private static final double LARGEST = 1e300;

  /** Lines that lie within this share of the chart's height for half their way hide each other. */
  private static final double OVERLAP = 0.015;

  /** The opacity of a band, out of 255. */
  private static final int BAND_OPACITY = 50;

  /** Moves round values off the edge between two roundings, where a last bit would decide. */
  private static final double TIE_BREAK = 1e-6 / 3;

  private record Series(
      String name, int colour, boolean dashed, boolean dots, double[] across, double[] up) {}

  private record Band(int colour, double[] across, double[] lower, double[] upper) {}

  /** The first line is the heading, and any others explain it. */
  final String title;

  private final String acrossLabel;
  private final String upLabel;
  private final List<Series> series = new ArrayList<>();
  private final List<Band> bands = new ArrayList<>();
  private List<String> tickNames = List.of();
  private boolean probabilities;
  private boolean counts;
  private boolean powersOfTen;
  private boolean zero;

  Plot(String title, String across, String up) {
    this.title = title;
    acrossLabel = across;
    upLabel = up;
  }

  /** Returns a user's text as one short line, of characters that XML allows. */
  static String label(String name) {
    return Cells.shortened(Cells.oneLine(name).replaceAll("[\\p{Cn}\\p{Cs}]", ""), MAX_LABEL);
  }

  /**
   * Returns the names of items as labels of bounded length. Those that would be the same are
   * numbered.
   */
  static List<String> labels(List<String> names) {
    List<String> plain = new ArrayList<>();
    for (String name : names) {
      String line = label(name);
      plain.add(line.matches("\\d*") ? ("item " + line).strip() : line);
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

  /** Marks only whole numbers along the bottom, with these names if there are any. */
  void showCounts(List<String> names) {
    counts = true;
    tickNames = names;
  }

  /** Takes the upright numbers to be logarithms to base 10. */
  void showPowersOfTen() {
    powersOfTen = true;
  }

  /** Draws the level 0, for a chart whose sign matters. */
  void showZero() {
    zero = true;
  }

  boolean hasDashes() {
    return series.stream().anyMatch(Series::dashed);
  }

  /** Marks one point. */
  void dot(String name, int colour, double across, double up) {
    dots(name, colour, new double[] {across}, new double[] {up});
  }

  /** Marks points. With no name they stay out of the legend. */
  void dots(String name, int colour, double[] across, double[] up) {
    series.add(new Series(name, colour, false, true, drawable(across), drawable(up)));
  }

  /** Joins points. One that is not a finite number leaves a gap. */
  void line(String name, int colour, boolean dashed, double[] across, double[] up) {
    series.add(
        new Series(name, colour, dashed, false, drawable(thinned(across)), drawable(thinned(up))));
  }

  /** Draws one of up to {@link #MOST_CURVES} curves, with dots too if it has few points. */
  void numbered(String name, int number, double[] across, double[] up) {
    line(name, number % BLACK, number >= BLACK, across, up);
    if (across.length <= FEW_DOTS / 2) {
      dots("", number % BLACK, across, up);
    }
  }

  /** Draws means, with a band for their margins. */
  void estimates(String name, int colour, double[] across, List<Estimate> up) {
    line(name, colour, false, across, up.stream().mapToDouble(Estimate::mean).toArray());
    bands.add(
        new Band(
            colour,
            across,
            up.stream().mapToDouble(at -> at.mean() - at.margin()).toArray(),
            up.stream().mapToDouble(at -> at.mean() + at.margin()).toArray()));
  }

  /** Draws a function of the belief. */
  void curve(String name, int colour, boolean dashed, DoubleUnaryOperator function) {
    line(name, colour, dashed, beliefs().toArray(), beliefs().map(function).toArray());
  }

  static DoubleStream beliefs() {
    return IntStream.rangeClosed(0, BELIEF_POINTS).mapToDouble(i -> i / (double) BELIEF_POINTS);
  }

  private static double[] thinned(double[] all) {
    return all.length <= MOST_POINTS
        ? all
        : IntStream.rangeClosed(0, MOST_POINTS)
            .mapToDouble(k -> all[(int) ((all.length - 1L) * k / MOST_POINTS)])
            .toArray();
  }

  private static double[] drawable(double[] all) {
    return Arrays.stream(all)
        .map(value -> Math.abs(value) <= LARGEST ? value : Double.NaN)
        .toArray();
  }

  private DoubleSummaryStatistics span(Function<Series, double[]> side) {
    return series.stream()
        .flatMapToDouble(one -> Arrays.stream(side.apply(one)))
        .filter(Double::isFinite)
        .summaryStatistics();
  }

  /**
   * Returns this chart and, if two of its coloured lines hide each other, a second one of their
   * differences from the first of those two.
   */
  List<Plot> withDifferencesIfHidden() {
    List<Series> lines = series.stream().filter(one -> !one.dots && one.colour != BLACK).toList();
    double near = OVERLAP * (span(Series::up).getMax() - span(Series::up).getMin());
    for (Series base : lines) {
      List<Series> others =
          lines.stream()
              .filter(one -> !one.name.equals(base.name) && Arrays.equals(one.across, base.across))
              .toList();
      List<Series> hidden =
          others.stream()
              .filter(
                  one ->
                      2
                              * Arrays.stream(MathArrays.ebeSubtract(one.up, base.up))
                                  .filter(gap -> Math.abs(gap) <= near)
                                  .count()
                          > base.up.length)
              .toList();
      if (!hidden.isEmpty()) {
        Plot plot =
            new Plot(
                "Difference from " + base.name + "\nfor the curves that overlap it",
                acrossLabel,
                "difference");
        plot.counts = counts;
        plot.tickNames = tickNames;
        plot.showZero();
        for (Series one : hidden) {
          plot.line(
              one.name,
              one.colour,
              one.dashed,
              one.across,
              MathArrays.ebeSubtract(one.up, base.up));
        }
        return List.of(this, plot);
      }
    }
    return List.of(this);
  }

  private static NumberFormat format(String pattern) {
    DecimalFormatSymbols symbols = DecimalFormatSymbols.getInstance(Locale.ROOT);
    symbols.setExponentSeparator("e");
    return new DecimalFormat(pattern, symbols);
  }

  private static NumberAxis styled(NumberAxis axis, DoubleSummaryStatistics span) {
    double size = Math.max(Math.abs(span.getMin()), Math.abs(span.getMax()));
    boolean plain = size == 0 || size >= 1e-4 && size < 1e8;
    if (!(axis instanceof SymbolAxis)) {
      axis.setNumberFormatOverride(format(plain ? "#,##0.##########" : "0.#####E0"));
    }
    axis.setAutoRangeIncludesZero(false);
    axis.setAutoRangeStickyZero(false);
    axis.setAutoRangeMinimumSize(size > 0 && Double.isFinite(size) ? 1e-8 * size : 1);
    axis.setLabelFont(TEXT);
    axis.setTickLabelFont(TEXT);
    axis.setTickLabelInsets(new RectangleInsets(6, 2, 6, 4));
    return axis;
  }

  private NumberAxis acrossAxis() {
    NumberAxis axis = new NumberAxis(acrossLabel);
    if (!tickNames.isEmpty()) {
      SymbolAxis named = new SymbolAxis(acrossLabel, tickNames.toArray(new String[0]));
      named.setGridBandsVisible(false);
      axis = named;
    }
    styled(axis, span(Series::across));
    if (tickNames.isEmpty() && counts) {
      axis.setStandardTickUnits(NumberAxis.createIntegerTickUnits());
    }
    double margin = series.stream().anyMatch(Series::dots) ? 0.02 : 0;
    axis.setLowerMargin(margin);
    axis.setUpperMargin(margin);
    axis.setTickLabelInsets(new RectangleInsets(4, 10, 4, 10));
    return axis;
  }

  private void setHeight(NumberAxis axis) {
    if (probabilities) {
      axis.setRange(0, 1.02);
    } else if (powersOfTen && span(Series::up).getCount() > 0) {
      axis.setStandardTickUnits(NumberAxis.createIntegerTickUnits());
      axis.setNumberFormatOverride(format("'1e'0;'1e'-0"));
      DoubleSummaryStatistics span = span(Series::up);
      axis.setRange(Math.floor(span.getMin()) - 0.2, Math.ceil(span.getMax()) + 0.2);
    } else if (zero || !bands.isEmpty()) {
      DoubleSummaryStatistics span = span(Series::up);
      bands.forEach(
          band ->
              DoubleStream.concat(Arrays.stream(band.lower), Arrays.stream(band.upper))
                  .forEach(span));
      if (zero) {
        span.accept(0);
      }
      double margin = span.getMax() > span.getMin() ? (span.getMax() - span.getMin()) / 20 : 1;
      axis.setRange(span.getMin() - margin, span.getMax() + margin);
    }
  }

  JFreeChart chart() {
    DefaultXYDataset data = new DefaultXYDataset();
    XYLineAndShapeRenderer lines = new XYLineAndShapeRenderer(true, false);
    lines.setDrawSeriesLineAsPath(true);
    lines.setLegendLine(new Line2D.Double(-13, 0, 13, 0));
    lines.setLegendItemLabelGenerator((all, place) -> series.get(place).name);
    for (Series one : series) {
      int place = data.getSeriesCount();
      double radius = one.across.length <= FEW_DOTS ? 4 : 1.8;
      data.addSeries(place, new double[][] {one.across, one.up});
      lines.setSeriesPaint(place, COLOURS.get(one.colour % COLOURS.size()));
      lines.setSeriesStroke(place, one.dashed ? DASHED : SOLID);
      lines.setSeriesLinesVisible(place, !one.dots);
      lines.setSeriesShapesVisible(place, one.dots);
      lines.setSeriesShape(place, new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius));
      lines.setLegendShape(place, new Ellipse2D.Double(-4, -4, 8, 8));
      lines.setSeriesVisibleInLegend(place, !one.name.isEmpty() && one.across.length > 0);
    }
    lines.setDrawOutlines(false);
    bands.forEach(band -> lines.addAnnotation(polygon(band), Layer.BACKGROUND));
    NumberAxis up = styled(new NumberAxis(upLabel), span(Series::up));
    XYPlot plot = new XYPlot(data, acrossAxis(), up, lines);
    plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
    setHeight(up);
    if (zero) {
      plot.addRangeMarker(new ValueMarker(0, Color.GRAY, new BasicStroke(1)), Layer.BACKGROUND);
    }
    plot.setOutlineVisible(false);
    String[] heading = title.split("\n", 2);
    JFreeChart chart = new JFreeChart(heading[0], TEXT.deriveFont(Font.BOLD, 15), plot, true);
    if (heading.length > 1) {
      chart.addSubtitle(new TextTitle(heading[1], TEXT));
    }
    chart.setBackgroundPaint(Color.WHITE);
    chart.setPadding(new RectangleInsets(6, 0, 0, 20));
    chart.getLegend().setItemLabelPadding(new RectangleInsets(1, 4, 1, 12));
    chart.getLegend().setItemFont(TEXT);
    return chart;
  }

  /** The outline runs along the lower edge, and back along the upper one. */
  private static XYPolygonAnnotation polygon(Band band) {
    int n = band.across.length;
    double[] corners = new double[4 * n];
    for (int k = 0; k < n; k++) {
      corners[2 * k] = band.across[k];
      corners[2 * k + 1] = band.lower[k];
      corners[4 * n - 2 * k - 2] = band.across[k];
      corners[4 * n - 2 * k - 1] = band.upper[k];
    }
    Color colour = COLOURS.get(band.colour);
    Color faint = new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), BAND_OPACITY);
    return new XYPolygonAnnotation(corners, new BasicStroke(0), new Color(0, true), faint);
  }

  /** Returns the words and numbers that are drawn, apart from any font. */
  String content() {
    StringBuilder drawn = new StringBuilder(title + acrossLabel + upLabel);
    for (Series one : series) {
      drawn.append(one.name);
      for (int point = 0; point < one.across.length; point++) {
        drawn.append(
            String.format(
                Locale.ROOT,
                " %.4f %.4f",
                one.across[point] + TIE_BREAK,
                one.up[point] + TIE_BREAK));
      }
    }
    return drawn.toString();
  }
}
