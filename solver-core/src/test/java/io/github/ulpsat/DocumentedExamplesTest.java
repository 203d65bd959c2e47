package io.github.ulpsat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles Java as a user would: outside the package, against its public surface. */
class DocumentedExamplesTest {
  @TempDir Path folder;
  private final ByteArrayOutputStream messages = new ByteArrayOutputStream();

  private static List<String> javaBlocks(String page) throws IOException {
    Pattern block = Pattern.compile("```java\\R(.*?)```", Pattern.DOTALL);
    return block.matcher(Files.readString(Path.of(page))).results().map(m -> m.group(1)).toList();
  }

  @Test
  void theReadmeExampleFindsANumberThatAbsorbsOne() throws Exception {
    double x = Double.parseDouble(run(javaBlocks("../README.md").get(0)));
    assertTrue(Double.isFinite(x));
    assertEquals(x, x + 1);
  }

  @Test
  void theGuidePrintsWhatItsCommentsSay() throws Exception {
    String code = String.join("", javaBlocks("../docs/api.md"));
    List<String> promised =
        Pattern.compile("// prints (.*)").matcher(code).results().map(m -> m.group(1)).toList();
    assertFalse(promised.isEmpty());
    assertEquals(promised, run(code).lines().toList());
  }

  @Test
  void mixingUpSortsDoesNotCompile() throws IOException {
    assertFalse(
        compile(
            """
            import io.github.ulpsat.*;
            Solver solver = Solver.create();
            FloatTerm x = solver.declare("x", Sort.FLOAT32);
            solver.add(x);
            x.add(x.isNaN());
            x.isNaN().ite(x, x.isNaN());
            """));
    assertTrue(messages.toString(StandardCharsets.UTF_8).contains("3 errors"), messages::toString);
  }

  /** Compiles import lines and statements as the class Example. */
  private boolean compile(String snippet) throws IOException {
    Map<Boolean, String> parts =
        snippet
            .lines()
            .collect(
                Collectors.partitioningBy(
                    line -> line.startsWith("import "), Collectors.joining("\n")));
    Path source = folder.resolve("Example.java");
    Files.writeString(
        source,
        "%s\npublic class Example { public static void main() throws Exception {\n%s\n}}"
            .formatted(parts.get(true), parts.get(false)));
    String path = System.getProperty("java.class.path");
    String[] arguments = {"-proc:none", "-encoding", "UTF-8", "-cp", path, source.toString()};
    return ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments) == 0;
  }

  private String run(String snippet) throws Exception {
    assertTrue(compile(snippet), messages::toString);
    PrintStream standard = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    URL[] path = {folder.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(path, getClass().getClassLoader())) {
      System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
      loader.loadClass("Example").getMethod("main").invoke(null);
    } finally {
      System.setOut(standard);
    }
    return printed.toString(StandardCharsets.UTF_8);
  }
}
