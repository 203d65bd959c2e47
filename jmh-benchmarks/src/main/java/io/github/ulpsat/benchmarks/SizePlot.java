package io.github.ulpsat.benchmarks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;

/** Clauses against the width of the format, one line for each operation, on logarithmic axes. */
final class SizePlot {
  private static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555");
  private static final int LEFT = 80;
  private static final int RIGHT = 560;
  private static final int TOP = 40;
  private static final int BOTTOM = 380;
  private static final int LEAST_DECADE = 2;
  private static final int GREATEST_DECADE = 7;

  private final Map<String, Map<Integer, Double>> lines = new LinkedHashMap<>();
  private final TreeSet<Integer> widths = new TreeSet<>();

  void add(String operation, int width, double clauses) {
    lines.computeIfAbsent(operation, name -> new TreeMap<>()).put(width, clauses);
    widths.add(width);
  }

  String svg() {
    StringBuilder svg = new StringBuilder();
    svg.append(
            "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 740 440' font-family='sans-serif'"
                + " font-size='13'>\n")
        .append("<rect width='740' height='440' fill='white'/>\n")
        .append(text(LEFT, 22, "start", "black", "Clauses of (fp.leq (OP RNE x y) z)"))
        .append(
            text(
                (LEFT + RIGHT) / 2.0,
                BOTTOM + 44,
                "middle",
                "black",
                "width of the format in bits"));
    for (int decade = LEAST_DECADE; decade <= GREATEST_DECADE; decade++) {
      double clauses = Math.pow(10, decade);
      svg.append(
              String.format(
                  Locale.ROOT, "<path d='M%d %.1fH%d' stroke='#ddd'/>\n", LEFT, y(clauses), RIGHT))
          .append(
              text(
                  LEFT - 8,
                  y(clauses) + 4,
                  "end",
                  "black",
                  String.format(Locale.ROOT, "%,.0f", clauses)));
    }
    for (int width : widths) {
      svg.append(text(x(width), BOTTOM + 20, "middle", "black", Integer.toString(width)));
    }
    List<String> largestFirst = new ArrayList<>(lines.keySet());
    largestFirst.sort(Comparator.comparingDouble(name -> -Collections.max(line(name).values())));
    for (int i = 0; i < largestFirst.size(); i++) {
      String colour = COLOURS.get(i % COLOURS.size());
      svg.append(
          String.format(
              Locale.ROOT, "<polyline fill='none' stroke-width='2' stroke='%s' points='", colour));
      line(largestFirst.get(i))
          .forEach(
              (width, clauses) ->
                  svg.append(String.format(Locale.ROOT, "%.1f,%.1f ", x(width), y(clauses))));
      svg.append("'/>\n")
          .append(text(RIGHT + 20, TOP + 30 + 22 * i, "start", colour, largestFirst.get(i)));
    }
    return svg.append("</svg>\n").toString();
  }

  private Map<Integer, Double> line(String operation) {
    return lines.getOrDefault(operation, Map.of());
  }

  private double x(int width) {
    double span = Math.log(Math.max(2, (double) widths.last() / widths.first()));
    return LEFT + (RIGHT - LEFT) * Math.log((double) width / widths.first()) / span;
  }

  private static double y(double clauses) {
    return BOTTOM
        - (BOTTOM - TOP) * (Math.log10(clauses) - LEAST_DECADE) / (GREATEST_DECADE - LEAST_DECADE);
  }

  private static String text(double x, double y, String anchor, String colour, String content) {
    return String.format(
        Locale.ROOT,
        "<text x='%.1f' y='%.1f' text-anchor='%s' fill='%s'>%s</text>\n",
        x,
        y,
        anchor,
        colour,
        content);
  }
}
