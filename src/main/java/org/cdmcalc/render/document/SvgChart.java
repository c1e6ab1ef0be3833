package org.cdmcalc.render.document;

import java.util.Comparator;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cdmcalc.text.Markup;
import org.cdmcalc.text.Numbers;

/** Draws a bar chart as SVG. */
final class SvgChart {
  private static final double WIDTH = 720;
  private static final double TOP = 28;
  private static final double BOTTOM = 52;
  private static final double LETTER = 6.6;
  private static final int LONGEST_LABEL = 44;

  private final StringBuilder svg = new StringBuilder();
  private final Block.BarChart chart;
  private final double step;
  private final double low;
  private final double high;
  private final double left;
  private final double plotWidth;
  private final double plotHeight;

  private SvgChart(Block.BarChart chart) {
    this.chart = chart;
    var range =
        chart.series().stream()
            .flatMap(series -> series.values().stream())
            .mapToDouble(Double::doubleValue)
            .summaryStatistics();
    double least = Math.min(0, range.getMin());
    double most = Math.max(0, range.getMax());
    step = roundStep(most > least ? (most - least) / 6 : 1);
    low = Math.floor(least / step) * step;
    high = Math.max(Math.ceil(most / step) * step, low + step);
    Stream<String> labels =
        chart.isTornado()
            ? chart.categories().stream()
            : Stream.of(low, high, step).map(Numbers::readable);
    left = 14 + LETTER * Math.min(LONGEST_LABEL, labels.mapToInt(String::length).max().orElse(0));
    plotWidth = WIDTH - left - (chart.isTornado() ? 40 : 8);
    plotHeight = chart.isTornado() ? 24.0 * chart.categories().size() : 220;
  }

  static String of(Block.BarChart chart) {
    return new SvgChart(chart).draw();
  }

  private static double roundStep(double rough) {
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    return power * (rough <= power ? 1 : rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
  }

  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values));
  }

  private void text(double x, double y, String anchor, String text) {
    add(
        "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>",
        x, y, anchor, Markup.escape(text));
  }

  /** Where a value lies along its axis. */
  private double at(double value) {
    double share = (value - low) / (high - low);
    return chart.isTornado() ? left + share * plotWidth : TOP + (1 - share) * plotHeight;
  }

  private String draw() {
    add(
        "<svg viewBox=\"0 0 %.0f %.0f\" role=\"img\" aria-label=\"%s\">",
        WIDTH, TOP + plotHeight + BOTTOM, Markup.escape(chart.title()));
    text(chart.isTornado() ? left : 0, 14, "start", chart.unit());
    for (long tick = Math.round(low / step); tick <= Math.round(high / step); tick++) {
      gridLine(tick * step);
    }
    for (int category = 0; category < chart.categories().size(); category++) {
      bars(category);
    }
    double x = left;
    for (int series = 0; series < chart.series().size(); series++) {
      String name = chart.series().get(series).name();
      bar(x, TOP + plotHeight + 33, 11, 11, series, name);
      text(x + 16, TOP + plotHeight + 43, "start", name);
      x += 44 + LETTER * name.length();
    }
    return svg + "</svg>";
  }

  private void gridLine(double value) {
    String line =
        "<path d=\"M%.1f %.1f%s%.1f\" stroke=\"" + (value == 0 ? "#595959" : "#e0e0e0") + "\"/>";
    if (chart.isTornado()) {
      add(line, at(value), TOP, "v", plotHeight);
      text(at(value), TOP + plotHeight + 17, "middle", Numbers.readable(value));
    } else {
      add(line, left, at(value), "h", plotWidth);
      text(left - 6, at(value) + 4, "end", Numbers.readable(value));
    }
  }

  private void bars(int category) {
    String label = chart.categories().get(category);
    int count = chart.series().size();
    double band = (chart.isTornado() ? plotHeight : plotWidth) / chart.categories().size();
    double middle = (chart.isTornado() ? TOP : left) + (category + 0.5) * band;
    if (chart.isTornado()) {
      String shown =
          label.length() > LONGEST_LABEL ? label.substring(0, LONGEST_LABEL - 1) + "…" : label;
      text(left - 6, middle + 4, "end", shown);
    } else if (category % (int) Math.ceil((label.length() + 1) * LETTER / band) == 0) {
      text(middle, TOP + plotHeight + 17, "middle", label);
    }
    IntFunction<Double> value = series -> chart.series().get(series).values().get(category);
    // Where bars share a line, the shorter is drawn on the longer.
    for (int series :
        IntStream.range(0, count)
            .boxed()
            .sorted(Comparator.comparing(one -> -Math.abs(value.apply(one))))
            .toList()) {
      double start = Math.min(at(0), at(value.apply(series)));
      double length = Math.abs(at(0) - at(value.apply(series)));
      String tip =
          chart.series().get(series).name()
              + ", "
              + label
              + ": "
              + Numbers.readable(value.apply(series));
      double thickness = Math.min(48, 0.8 * band / count);
      if (chart.isTornado()) {
        bar(start, middle - 0.35 * band, length, 0.7 * band, series, tip);
      } else {
        bar(middle + (series - count / 2.0) * thickness, start, thickness, length, series, tip);
      }
    }
  }

  private void bar(double x, double y, double width, double height, int series, String tip) {
    add(
        "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\""
            + " fill=\"#%06x\"><title>%s</title></rect>",
        x, y, width, height, Block.BarChart.colour(series), Markup.escape(tip));
  }
}
