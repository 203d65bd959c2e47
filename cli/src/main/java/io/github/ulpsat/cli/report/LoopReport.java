package io.github.ulpsat.cli.report;

import io.github.ulpsat.internal.explain.LoopRecording;
import java.util.Map;

/** The page that steps through a run of the refinement loop. */
public final class LoopReport {
  private LoopReport() {}

  public static String html(String title, LoopRecording run) {
    Map<String, Object> data = run.data();
    data.put("title", title);
    String json = "<script id=\"data\" type=\"application/json\">" + Json.of(data) + "</script>\n";
    return Page.of(title, Page.resource("loop.html") + json, "dom.js", "graph.js", "loop.js");
  }
}
