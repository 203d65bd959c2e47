package io.github.ulpsat.cli.report;

import io.github.ulpsat.ErrorReport;
import io.github.ulpsat.ErrorReport.Hazard;
import io.github.ulpsat.FloatTerm;
import io.github.ulpsat.Term;
import java.util.List;
import java.util.Map;

/** The page of {@code ulpsat error}: a section for each kernel. It needs no script. */
public final class ErrorPage {
  private static final int SAMPLES = 1500;
  private static final int MAX_PLOTS = 12;
  private static final int MAX_SHARES = 12;

  private final StringBuilder body = new StringBuilder();

  public void add(ErrorFindings findings) {
    ErrorReport report = findings.report();
    heading(findings.kernel().name(), findings.subtitle());
    body.append("<div class=\"figures\">\n");
    figure(
        "attained",
        "Worst error attained",
        report.input().isEmpty() ? "none found" : ErrorFindings.down(report.attained()),
        report.input().map(findings::assignments).orElse(List.of()));
    figure(
        "bound",
        "Proved bound",
        Double.isFinite(report.bound()) ? ErrorFindings.up(report.bound()) : "none proved",
        List.of("result in " + findings.range()));
    hazards(findings);
    body.append("</div>\n");
    plots(findings);
    shares(findings);
  }

  public void skip(String name, String reason) {
    heading(name, "skipped: " + reason);
  }

  public String html(String title) {
    return Page.of(title, "<style>\n" + Page.resource("error.css") + "</style>\n" + body);
  }

  private void heading(String name, String subtitle) {
    body.append("<header><h1>").append(Page.escape(name)).append("</h1><span class=\"quiet\">");
    body.append(Page.escape(subtitle)).append("</span></header>\n");
  }

  private void figure(String kind, String title, String figure, List<String> notes) {
    body.append("<section class=\"card\"><h2>").append(title).append("</h2><div class=\"figure ");
    body.append(kind).append("\">").append(figure).append("</div>");
    notes(notes);
    body.append("</section>\n");
  }

  private void notes(List<String> lines) {
    for (String line : lines) {
      body.append("<div class=\"number quiet note\">").append(Page.escape(line)).append("</div>");
    }
  }

  private void hazards(ErrorFindings findings) {
    body.append("<section class=\"card\"><h2>Hazards</h2><table>\n");
    for (Hazard hazard : Hazard.values()) {
      String verdict = findings.verdict(hazard);
      body.append("<tr><th>").append(ErrorFindings.words(hazard)).append("</th><td><b class=\"");
      body.append(verdict).append("\">").append(verdict).append("</b>");
      notes(findings.report().input(hazard).map(findings::assignments).orElse(List.of()));
      body.append("</td></tr>\n");
    }
    body.append("</table></section>\n");
  }

  private void plots(ErrorFindings findings) {
    Map<String, FloatTerm> inputs = findings.kernel().inputs();
    if (inputs.isEmpty()) {
      return;
    }
    List<ErrorReport.Sample> samples = findings.report().sample(SAMPLES);
    ErrorPlot plot = new ErrorPlot(findings.report(), samples);
    body.append("<section class=\"card\"><h2>Error over each input <span class=\"quiet\">at ");
    body.append(samples.size()).append(" random inputs; the ring is the worst input found");
    body.append(inputs.size() > MAX_PLOTS ? "; the first " + MAX_PLOTS + " inputs only" : "");
    body.append("</span></h2><div class=\"plots\">\n");
    inputs.entrySet().stream()
        .limit(MAX_PLOTS)
        .forEach(input -> body.append(plot.over(input.getKey(), input.getValue())));
    body.append("</div></section>\n");
  }

  private void shares(ErrorFindings findings) {
    List<Map.Entry<Term, Double>> shares = List.copyOf(findings.report().shares().entrySet());
    if (shares.isEmpty()) {
      return;
    }
    body.append("<section class=\"card\"><h2>Share of the bound <span class=\"quiet\">of each");
    body.append(" rounding, where the bound is highest</span></h2><div class=\"meters shares\">\n");
    int shown = Math.min(MAX_SHARES, shares.size());
    for (Map.Entry<Term, Double> share : shares.subList(0, shown)) {
      share(findings.kernel().label(share.getKey()), share.getValue());
    }
    if (shown < shares.size()) {
      double rest = shares.stream().skip(shown).mapToDouble(Map.Entry::getValue).sum();
      share((shares.size() - shown) + " more", rest);
    }
    body.append("</div></section>\n");
  }

  private void share(String label, double part) {
    body.append("<span class=\"number\">").append(Page.escape(label));
    body.append("</span><div class=\"bar\"><div style=\"width:").append(Math.round(100 * part));
    body.append("%\"></div></div><b>")
        .append(Page.escape(ErrorFindings.percent(part)))
        .append("</b>\n");
  }
}
