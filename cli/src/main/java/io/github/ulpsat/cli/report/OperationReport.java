package io.github.ulpsat.cli.report;

import io.github.ulpsat.internal.explain.Trace;
import io.github.ulpsat.internal.explain.TracedOperation;
import io.github.ulpsat.internal.ieee.Decimals;
import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.FormatNames;
import io.github.ulpsat.internal.ieee.RoundingMode;
import java.util.List;
import java.util.StringJoiner;

/** Numbers on their way through one operation's circuit, as text or as a page. */
public final class OperationReport {
  private static final int NAME_COLUMN = 24;

  private final String equation;
  private final FloatFormat format;
  private final List<Trace.Stage> stages;

  public OperationReport(TracedOperation operation, RoundingMode mode, List<FloatValue> operands) {
    Trace trace = new Trace(operation, mode, operands);
    StringJoiner call = new StringJoiner(" ", operation + " " + mode + " ", " = ");
    operands.forEach(operand -> call.add(Decimals.exact(operand)));
    this.equation = call + Decimals.exact(trace.result());
    this.format = trace.result().format();
    this.stages = trace.stages();
  }

  public String text() {
    StringBuilder text = new StringBuilder(equation + " in " + format + "\n");
    for (Trace.Stage stage : stages) {
      text.append('\n').append(stage.name()).append(": ").append(stage.purpose()).append('\n');
      for (Trace.Row row : stage.rows()) {
        StringBuilder line = new StringBuilder("  ").append(row.name());
        line.append(" ".repeat(Math.max(0, NAME_COLUMN - row.name().length())));
        row.fields().forEach(field -> line.append(field.bits()).append(' '));
        text.append(line.append(' ').append(row.remark()).toString().stripTrailing()).append('\n');
      }
    }
    return text.toString();
  }

  public String html() {
    String title = equation + " in " + FormatNames.of(format);
    StringBuilder body = new StringBuilder("<h1>").append(Page.escape(title)).append("</h1>\n");
    int number = 0;
    for (Trace.Stage stage : stages) {
      body.append("<section class=\"card stage\"><div><h2>").append(++number).append(". ");
      body.append(stage.name()).append(" <span class=\"quiet\">").append(stage.gates());
      body.append(" gates</span></h2><p>").append(Page.escape(stage.purpose()));
      body.append("</p></div>\n<div class=\"wide\"><table>\n");
      stage.rows().forEach(row -> append(row, body));
      body.append("</table></div></section>\n");
    }
    return Page.of(title, body.toString());
  }

  private static void append(Trace.Row row, StringBuilder body) {
    body.append("<tr><th>").append(Page.escape(row.name())).append("</th><td><div class=\"bits\">");
    for (Trace.Field field : row.fields()) {
      body.append("<span class=\"").append(field.style()).append("\">");
      body.append(field.bits()).append("</span>");
    }
    body.append("</div></td><td>").append(Page.escape(row.remark())).append("</td></tr>\n");
  }
}
