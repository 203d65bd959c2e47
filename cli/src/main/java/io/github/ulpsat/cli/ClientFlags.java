package io.github.ulpsat.cli;

import io.github.ulpsat.internal.script.Settings;
import io.github.ulpsat.internal.script.Setup;
import java.io.File;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Takes the flags that clients pass to Z3 and cvc5 off a command line. Each becomes a flag of our
 * own or a setting, or is dropped because it tunes what only that solver has.
 */
final class ClientFlags {
  /** Ours, so that a plain run need not look them up among cvc5's. */
  private static final Set<String> COMMON =
      Set.of("timeout", "threads", "seed", "engine", "model", "stats", "decimal");

  /** Ours, with a value that is a file's name and may look like anything. */
  private static final Set<String> NAMING_A_FILE = Set.of("--certificate");

  private final Deque<String> unread;
  private final List<String> own = new ArrayList<>();
  private final Settings settings = new Settings();
  private long checkNanos = Settings.NO_LIMIT;
  private long totalNanos = Settings.NO_LIMIT;
  private boolean present;

  ClientFlags(String... args) {
    unread = new ArrayDeque<>(List.of(args));
    while (!unread.isEmpty() && !unread.getFirst().equals("--")) {
      String arg = unread.removeFirst();
      try {
        if (take(arg)) {
          present = true;
        } else {
          keep(arg);
        }
      } catch (IllegalArgumentException e) {
        throw UsageError.invalidValue(arg, e);
      }
    }
    own.addAll(unread);
  }

  /** What is left of the command line, in our own spelling. */
  String[] own() {
    return own.toArray(new String[0]);
  }

  /** Whether there was any such flag, and so a program is likely to read the answers. */
  boolean present() {
    return present;
  }

  /** The settings that the flags ask for, with a further limit on each check. */
  Settings settings(long ownCheckNanos) {
    return settings.limits(Math.min(ownCheckNanos, checkNanos), totalNanos);
  }

  private void keep(String arg) {
    own.add(arg);
    if (NAMING_A_FILE.contains(arg) && !unread.isEmpty()) {
      own.add(unread.removeFirst());
    }
  }

  private boolean take(String arg) {
    int start = arg.startsWith("--") ? 2 : arg.startsWith("-") ? 1 : 0;
    int end = start;
    while (end < arg.length() && isInName(arg.charAt(end), start)) {
      end++;
    }
    String name = arg.substring(start, end);
    boolean separated = arg.startsWith("=", end) || (start == 1 && arg.startsWith(":", end));
    String value = end == arg.length() ? null : arg.substring(separated ? end + 1 : end);
    if (start == 1) {
      return takeShort(name, value);
    }
    if (start == 2) {
      return (value == null || separated) && !COMMON.contains(name) && takeLong(name, value);
    }
    if (value == null || !separated || name.isEmpty() || new File(arg).exists()) {
      return false;
    }
    takeParameter(name.toLowerCase(Locale.ROOT).replace('-', '_'), value);
    return true;
  }

  /** After one dash, a number may follow a name directly, as in {@code -T5}. */
  private static boolean isInName(char c, int dashes) {
    return Character.isLetter(c)
        || (dashes != 1 && (Character.isDigit(c) || "-_.".indexOf(c) >= 0));
  }

  private boolean takeShort(String name, @Nullable String value) {
    switch (name + (name.equals("smt") ? value : "")) {
      case "in", "smt2" -> settings.flag(Setup.Flag.BARE_ECHO);
      case "T" -> totalNanos = SolverOptions.nanos(SolverOptions.time(required(value)));
      case "t" -> checkNanos = milliseconds(required(value));
      case "st" -> own.add("--stats");
      case "model", "version" -> own.add("--" + name);
      case "rs" -> own.add("--seed=" + required(value));
      case "file" -> own.add(required(value));
      case "L" -> takeLong("lang", value);
      case "i", "q", "m", "nw" -> {}
      case "memory", "v" -> {
        // The launcher sizes the heap by the first. Without a level, the second is our own -v.
        return value != null;
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  /** One of Z3's {@code key=value}. There are hundreds, and they change with each release. */
  private void takeParameter(String key, String value) {
    switch (key) {
      case "timeout" -> checkNanos = milliseconds(value);
      case "smt.random_seed", "sat.random_seed" -> own.add("--seed=" + value);
      case "smt.threads", "sat.threads" -> own.add("--threads=" + value);
      case "dump_models" -> addIf(value, "--model");
      case "stats" -> addIf(value, "--stats");
      case "smt.core.minimize", "sat.core.minimize" -> addIf(value, "--minimal-cores");
      case "unsat_core" -> settings.option(":produce-unsat-cores", value);
      default -> settings.option(":" + key, value);
    }
  }

  private boolean takeLong(String name, @Nullable String value) {
    if (Cvc5Flags.takesValue(name)) {
      takeCvc5(name, required(value));
    } else if (Cvc5Flags.isSwitch(name)) {
      takeCvc5(name, value == null ? "true" : value);
    } else if (name.startsWith("no-") && Cvc5Flags.isSwitch(name.substring(3))) {
      takeCvc5(name.substring(3), "false");
    } else {
      return false;
    }
    settings.flag(Setup.Flag.STRICT_REASON);
    return true;
  }

  private void takeCvc5(String name, String value) {
    switch (name) {
      case "tlimit" -> totalNanos = milliseconds(value);
      case "tlimit-per" -> checkNanos = milliseconds(value);
      case "dump-models" -> addIf(value, "--model");
      case "minimal-unsat-cores" -> addIf(value, "--minimal-cores");
      case "stats-all", "stats-internal", "statistics" -> addIf(value, "--stats");
      case "random-seed", "sat-random-seed" -> own.add("--seed=" + value);
      case "lang", "input-language", "output-lang", "output-language" -> {
        if (!value.startsWith("smt") && !value.equals("auto")) {
          throw new IllegalArgumentException("the only language is smt2");
        }
      }
      case "print-success",
          "produce-unsat-cores",
          "produce-unsat-assumptions",
          "global-declarations",
          "regular-output-channel",
          "diagnostic-output-channel" ->
          settings.option(":" + name, value);
      default -> {}
    }
  }

  private void addIf(String truth, String flag) {
    if (truth.equals("true")) {
      own.add(flag);
    }
  }

  /** The value that is attached to a flag, or else the next argument. */
  private String required(@Nullable String attached) {
    if (attached == null && unread.isEmpty()) {
      throw new IllegalArgumentException("it is missing");
    }
    return attached != null ? attached : unread.removeFirst();
  }

  private static long milliseconds(String text) {
    return SolverOptions.nanos(SolverOptions.time(text) / 1000);
  }
}
