package io.github.ulpsat.cli.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** One HTML file that needs nothing else: its style, scripts and data are all inline. */
final class Page {
  private Page() {}

  /** A page around a body of markup, which must have its text escaped already. */
  static String of(String title, String body, String... scripts) {
    StringBuilder page = new StringBuilder(resource("head.html"));
    page.append("<title>").append(escape(title)).append("</title>\n");
    page.append("<style>\n").append(resource("report.css")).append("</style>\n</head>\n<body>\n");
    page.append(body);
    for (String script : scripts) {
      page.append("<script>\n").append(resource(script)).append("</script>\n");
    }
    return page.append("</body>\n</html>\n").toString();
  }

  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
