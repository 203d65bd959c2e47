package io.github.ulpsat.cli;

import io.github.ulpsat.internal.script.Settings;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code ulpsat batch}: solves many files in one process. */
@Command(
    name = "batch",
    mixinStandardHelpOptions = true,
    versionProvider = SolveCommand.Release.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Solves many files in one process and writes a CSV row for each.",
    footer = {
      "",
      "Exit status 1: a file had an error, or an answer contradicts its :status.",
      "Otherwise 3 if an unsat was to be certified and is not."
    })
final class BatchCommand implements Callable<Integer> {
  private static final int BAR_WIDTH = 24;

  private final Streams streams;
  private final Settings settings = new Settings();

  @Parameters(
      arity = "1..*",
      paramLabel = "DIR_OR_FILE",
      description = "Scripts, and folders to search for *.smt2 and *.smt2.gz.")
  private List<Path> inputs = List.of();

  @Option(
      names = "--jobs",
      paramLabel = "N",
      converter = SolverOptions.Count.class,
      description = "How many files to solve at once. Default: 1.")
  private int jobs = 1;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      converter = SolverOptions.Time.class,
      description = "The time limit of each file.")
  private double timeout;

  @Option(
      names = "--csv",
      paramLabel = "OUT",
      description = "Where to write the rows. Default: standard output.")
  private @Nullable Path csv;

  @Option(
      names = "--score",
      description = "Also sum up the times, as PAR-2, and the engines. Needs --timeout.")
  private boolean score;

  @Option(
      names = "--certify",
      description = "Certify each unsat and check the certificate, within the time limit.")
  private boolean certify;

  @Option(
      names = "--certificates",
      paramLabel = "DIR",
      description = "As --certify, and keep the certificates in this folder.")
  private @Nullable Path certificates;

  @Mixin private SolverOptions solver = new SolverOptions();

  BatchCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() throws IOException, InterruptedException, ExecutionException {
    if (score && timeout == 0) {
      throw new UsageError(
          "--score needs --timeout, since an unsolved file counts twice the limit");
    }
    long limit = SolverOptions.nanos(timeout);
    solver.apply(settings, 1, streams).limits(limit, limit);
    List<Path> files = new ArrayList<>(files());
    if (files.isEmpty()) {
      streams.tell("ulpsat: no *.smt2 or *.smt2.gz file in " + inputs + "\n");
      return Main.WRONG_USAGE;
    }
    if (certificates != null) {
      Files.createDirectories(certificates);
    }
    if (csv == null) {
      return solve(files, streams.out());
    }
    for (Path file : files) {
      if (Files.exists(csv) && Files.exists(file) && Files.isSameFile(file, csv)) {
        streams.tell("ulpsat: --csv would overwrite the script " + file + "\n");
        return Main.WRONG_USAGE;
      }
    }
    try (OutputStream out = Files.newOutputStream(csv)) {
      return solve(files, out);
    }
  }

  /** A name that is not a folder counts as a script, so that a missing one gets its row. */
  private Set<Path> files() throws IOException {
    Set<Path> files = new LinkedHashSet<>();
    for (Path input : inputs) {
      if (Files.isDirectory(input)) {
        files.addAll(ScriptFinder.below(input));
      } else {
        files.add(input);
      }
    }
    return files;
  }

  private int solve(List<Path> files, OutputStream out)
      throws IOException, InterruptedException, ExecutionException {
    ExecutorService pool = Executors.newFixedThreadPool(Math.min(jobs, files.size()));
    StatusLine status = new StatusLine(streams);
    Map<String, Integer> tally = new TreeMap<>();
    List<BatchRow> finished = new ArrayList<>();
    try {
      CompletionService<BatchRow> rows = new ExecutorCompletionService<>(pool);
      List<Future<BatchRow>> submitted = new ArrayList<>();
      Set<String> taken = new HashSet<>();
      for (Path file : files) {
        Path kept = certificates == null ? null : certificates.resolve(freeName(file, taken));
        BatchProof proof = certifies() ? new BatchProof(kept) : null;
        submitted.add(rows.submit(() -> BatchRow.of(file, settings.setup(), proof)));
      }
      Streams.print(out, BatchRow.HEADER + (certifies() ? BatchProof.HEADER : "") + "\n");
      for (int done = 0; done < submitted.size(); done++) {
        int filled = (int) ((long) BAR_WIDTH * done / files.size());
        String bar = "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled);
        status.show("[" + bar + "] " + done + "/" + files.size() + "  " + summary(tally));
        BatchRow row = rows.take().get();
        status.clear();
        Streams.print(out, row.toCsv());
        finished.add(row);
        tally.merge(row.outcome(), 1, Integer::sum);
        row.certificate().ifPresent(state -> tally.merge(state, 1, Integer::sum));
        row.complaint().ifPresent(complaint -> streams.tell(complaint + "\n"));
      }
    } finally {
      pool.shutdownNow();
    }
    if (score) {
      streams.tell(score(finished));
    }
    streams.tell(
        files.size() + (files.size() == 1 ? " file: " : " files: ") + summary(tally) + "\n");
    boolean faults = tally.containsKey(BatchRow.ERROR) || tally.containsKey(BatchRow.CONTRADICTS);
    if (faults) {
      return Main.FAILED;
    }
    return tally.containsKey(BatchProof.UNCERTIFIED) ? Main.NOT_CERTIFIED : Main.OK;
  }

  private boolean certifies() {
    return certify || certificates != null;
  }

  /** Scripts in different folders may share a name. */
  private static String freeName(Path script, Set<String> taken) {
    String name = script.getFileName() + ".ulp";
    for (int copy = 2; !taken.add(name); copy++) {
      name = script.getFileName() + "." + copy + ".ulp";
    }
    return name;
  }

  /** PAR-2 is the mean time of a file, where an unsolved one counts twice the limit. */
  private String score(List<BatchRow> rows) {
    Map<String, Integer> engines = new TreeMap<>();
    long solving = 0;
    int unsolved = 0;
    for (BatchRow row : rows) {
      if (row.isSolved()) {
        solving += row.nanos();
        engines.merge(row.engine(), 1, Integer::sum);
      } else {
        unsolved++;
      }
    }
    double par2 = (solving / 1e9 + 2 * timeout * unsolved) / rows.size();
    return String.format(
        Locale.ROOT,
        "PAR-2: %.3f s; the solved files took %.3f s\nanswered by: %s\n",
        par2,
        solving / 1e9,
        engines.isEmpty() ? "none" : summary(engines));
  }

  private static String summary(Map<String, Integer> tally) {
    List<String> parts = new ArrayList<>();
    tally.forEach((outcome, count) -> parts.add(count + " " + outcome));
    return String.join(", ", parts);
  }
}
