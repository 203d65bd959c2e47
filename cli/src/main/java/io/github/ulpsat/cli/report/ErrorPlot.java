package io.github.ulpsat.cli.report;

import io.github.ulpsat.ErrorReport;
import io.github.ulpsat.FloatTerm;
import io.github.ulpsat.Model;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The errors at sampled inputs over one input, as SVG, with the error attained and the bound. */
final class ErrorPlot {
  private static final int WIDTH = 480;
  private static final int HEIGHT = 290;
  private static final int LEFT = 66;
  private static final int RIGHT = WIDTH - 16;
  private static final int TOP = 22;
  private static final int BOTTOM = HEIGHT - 42;
  private static final int TICKS = 5;

  /** Errors that spread further than this factor get a logarithmic axis. */
  private static final double SPREAD = 300;

  /** A linear or logarithmic scale. */
  private record Axis(double low, double high, boolean logarithmic) {
    /** From 0 at the low end to 1 at the high end. */
    double part(double x) {
      double part =
          logarithmic
              ? (Math.log(x) - Math.log(low)) / (Math.log(high) - Math.log(low))
              : (x / 2 - low / 2) / (high / 2 - low / 2);
      return Double.isNaN(part) ? 0 : Math.max(0, Math.min(1, part));
    }

    /** Round numbers on the scale. */
    List<Double> ticks() {
      double from = logarithmic ? Math.log10(low) : low;
      double to = logarithmic ? Math.log10(high) : high;
      double least = Math.max(to / TICKS - from / TICKS, logarithmic ? 1 : 0);
      if (least < Double.MIN_NORMAL) {
        return List.of(low);
      }
      double power = Math.pow(10, Math.floor(Math.log10(least)));
      double ratio = least / power;
      double step = power * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
      List<Double> ticks = new ArrayList<>();
      double first = Math.ceil(from / step - 0.02);
      for (int i = 0; i <= TICKS && first + i <= to / step + 0.02; i++) {
        ticks.add(logarithmic ? Math.pow(10, (first + i) * step) : (first + i) * step);
      }
      return ticks;
    }
  }

  private final ErrorReport report;
  private final List<ErrorReport.Sample> samples;
  private final Axis errors;

  ErrorPlot(ErrorReport report, List<ErrorReport.Sample> samples) {
    this.report = report;
    this.samples = samples;
    double[] sizes =
        samples.stream()
            .mapToDouble(ErrorReport.Sample::error)
            .filter(e -> e > 0 && Double.isFinite(e))
            .sorted()
            .toArray();
    double top = sizes.length == 0 ? 0 : sizes[sizes.length - 1];
    for (double figure : new double[] {report.attained(), report.bound()}) {
      top = Double.isFinite(figure) ? Math.max(top, figure) : top;
    }
    boolean wide = sizes.length > 0 && top > SPREAD * sizes[sizes.length / 2];
    errors = new Axis(wide ? sizes[sizes.length / 50] : 0, top, wide);
  }

  String over(String name, FloatTerm input) {
    List<Model> inputs = new ArrayList<>(samples.stream().map(ErrorReport.Sample::input).toList());
    report.input().ifPresent(inputs::add);
    double[] at = inputs.stream().mapToDouble(model -> model.doubleValue(input)).toArray();
    Axis across =
        new Axis(Arrays.stream(at).min().orElse(0), Arrays.stream(at).max().orElse(0), false);
    StringBuilder svg = new StringBuilder();
    add(
        svg,
        "<svg class=\"plot\" viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"Error over %s\">",
        WIDTH,
        HEIGHT,
        Page.escape(name));
    frame(svg, name, across);
    svg.append("<path class=\"dots\" d=\"");
    for (int i = 0; i < samples.size(); i++) {
      add(svg, "M%.1f %.1fh0", x(across, at[i]), y(samples.get(i).error()));
    }
    svg.append("\"/>");
    if (Double.isFinite(report.bound())) {
      level(svg, "bound", report.bound(), ErrorFindings.up(report.bound()), RIGHT);
    }
    if (report.input().isPresent()) {
      level(svg, "attained", report.attained(), ErrorFindings.down(report.attained()), LEFT);
      add(
          svg,
          "<circle class=\"attained\" cx=\"%.1f\" cy=\"%.1f\" r=\"5\"/>",
          x(across, at[at.length - 1]),
          y(report.attained()));
    }
    return svg.append("</svg>\n").toString();
  }

  private void frame(StringBuilder svg, String name, Axis across) {
    for (double tick : errors.ticks()) {
      add(svg, "<path class=\"grid\" d=\"M%d %.1fH%d\"/>", LEFT, y(tick), RIGHT);
      add(
          svg,
          "<text x=\"%d\" y=\"%.1f\" text-anchor=\"end\">%s</text>",
          LEFT - 8,
          y(tick) + 4,
          label(tick));
    }
    for (double tick : across.ticks()) {
      add(svg, "<path class=\"grid\" d=\"M%.1f %dV%d\"/>", x(across, tick), TOP, BOTTOM);
      add(
          svg,
          "<text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">%s</text>",
          x(across, tick),
          BOTTOM + 18,
          label(tick));
    }
    add(
        svg,
        "<text class=\"title\" x=\"%d\" y=\"%d\" text-anchor=\"middle\">%s</text>",
        (LEFT + RIGHT) / 2,
        HEIGHT - 5,
        Page.escape(name));
  }

  private void level(StringBuilder svg, String kind, double error, String figure, int side) {
    add(svg, "<path class=\"level %s\" d=\"M%d %.1fH%d\"/>", kind, LEFT, y(error), RIGHT);
    add(
        svg,
        "<text class=\"%s\" x=\"%d\" y=\"%.1f\" text-anchor=\"%s\">%s %s</text>",
        kind,
        side,
        y(error) - 8,
        side == LEFT ? "start" : "end",
        kind,
        figure);
  }

  private static String label(double tick) {
    return ErrorFindings.figure(tick, 7, RoundingMode.HALF_EVEN);
  }

  private static double x(Axis across, double value) {
    return LEFT + across.part(value) * (RIGHT - LEFT);
  }

  private double y(double error) {
    return BOTTOM - errors.part(error) * (BOTTOM - TOP);
  }

  @SuppressWarnings("AnnotateFormatMethod") // That annotation is no dependency of the product.
  private static void add(StringBuilder svg, String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values));
  }
}
