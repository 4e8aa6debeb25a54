package org.whittleoracle.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.knowm.xchart.VectorGraphicsEncoder;
import org.knowm.xchart.VectorGraphicsEncoder.VectorGraphicsFormat;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler.LegendPosition;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.whittleoracle.io.Cells;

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

  private static final int WIDTH = 860;
  private static final int HEIGHT = 400;
  private static final int BELIEF_POINTS = 400;
  private static final int MAX_LABEL = 24;

  final String title;
  private final XYChart chart = new XYChart(WIDTH, HEIGHT);

  Plot(String title, String across, String up) {
    this.title = title;
    chart.setTitle(title);
    chart.setXAxisTitle(across);
    chart.setYAxisTitle(up);
    Font text = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
    XYStyler style = chart.getStyler();
    style.setChartBackgroundColor(Color.WHITE);
    style.setChartTitleFont(text.deriveFont(Font.BOLD, 15));
    style.setChartPadding(14);
    style.setPlotGridLinesColor(new Color(0xE4E4E4));
    style.setPlotBorderVisible(false);
    style.setLegendPosition(LegendPosition.OutsideE);
    style.setLegendBorderColor(Color.WHITE);
    style.setLegendFont(text);
    style.setAxisTitleFont(text);
    style.setAxisTickLabelsFont(text);
    style.setLocale(Locale.ROOT);
  }

  /** Returns a user's name as a label of bounded length, numbered so that no two are the same. */
  static String label(int position, String name) {
    String line = Cells.oneLine(name).replaceAll("[\\p{Cn}\\p{Cs}]", "");
    return (position + 1)
        + ": "
        + (line.length() > MAX_LABEL ? line.substring(0, MAX_LABEL) + "..." : line);
  }

  void line(String name, int colour, boolean dashed, double[] across, double[] up) {
    XYSeries series = chart.addSeries(name, across, up);
    series.setMarker(SeriesMarkers.NONE);
    series.setLineColor(COLOURS.get(Math.max(colour, 0) % COLOURS.size()));
    series.setLineStyle(
        dashed
            ? new BasicStroke(
                2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {6, 4}, 0)
            : new BasicStroke(2, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
  }

  /** Draws a function of the belief. */
  void curve(String name, int colour, boolean dashed, DoubleUnaryOperator function) {
    line(name, colour, dashed, beliefs().toArray(), beliefs().map(function).toArray());
  }

  static DoubleStream beliefs() {
    return IntStream.rangeClosed(0, BELIEF_POINTS).mapToDouble(i -> i / (double) BELIEF_POINTS);
  }

  String svg() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      VectorGraphicsEncoder.saveVectorGraphic(chart, bytes, VectorGraphicsFormat.SVG);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toString(StandardCharsets.UTF_8);
  }
}
