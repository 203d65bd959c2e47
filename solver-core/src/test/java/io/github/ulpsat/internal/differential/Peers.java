package io.github.ulpsat.internal.differential;

import io.github.ulpsat.internal.testing.PeerRun;
import java.util.ArrayList;
import java.util.List;

/** Asks other solvers, many scripts to a process. A peer that fails on a script says unknown. */
final class Peers {
  static final String UNKNOWN = "unknown";
  static final List<String> NAMES = List.of("bitwuzla", "z3", "cvc5");

  private static final String MARK = "next-script";
  private static final int SECONDS_A_DISPUTE = 10;

  private final String launcher;

  /** Takes the program that runs {@code launcher NAME FILE}. */
  Peers(String launcher) {
    this.launcher = launcher;
  }

  List<String> decide(String peer, List<Claim> claims, int milliseconds) {
    List<String> verdicts = new ArrayList<>();
    while (verdicts.size() < claims.size()) {
      List<Claim> rest = claims.subList(verdicts.size(), claims.size());
      List<String> answered = attempt(peer, rest, milliseconds);
      if (!answered.isEmpty()) {
        verdicts.addAll(answered);
      } else if (rest.size() == 1) {
        verdicts.add(UNKNOWN);
      } else {
        // A crash took the output with it.
        verdicts.addAll(decide(peer, rest.subList(0, rest.size() / 2), milliseconds));
      }
    }
    return verdicts;
  }

  /** The verdict of the peer that settles a dispute: cvc5, unless that is the one that objects. */
  String arbitrate(Claim claim, String objector) {
    String arbiter = objector.equals("cvc5") ? "z3" : "cvc5";
    return decide(arbiter, List.of(claim), 1000 * SECONDS_A_DISPUTE).get(0);
  }

  /** The verdicts on as many of the first claims as the process got to. */
  private List<String> attempt(String peer, List<Claim> claims, int milliseconds) {
    String limit =
        switch (peer) {
          case "z3" -> ":timeout ";
          case "cvc5" -> ":fp-exp true)(set-option :arrays-exp true)(set-option :tlimit-per ";
          default -> ":time-limit-per ";
        };
    StringBuilder batch = new StringBuilder();
    for (Claim claim : claims) {
      batch.append("(echo \"" + MARK + "\")(set-option ").append(limit);
      batch.append(milliseconds).append(")(set-logic ALL)\n");
      batch.append(claim.script()).append("(check-sat)(reset)\n");
    }
    int seconds = 5 + claims.size() * milliseconds / 1200;
    ProcessBuilder command =
        new ProcessBuilder(launcher, peer).redirectError(ProcessBuilder.Redirect.DISCARD);
    String output = PeerRun.of(command, batch.toString(), seconds).output();
    List<String> parts = List.of(output.split(MARK, -1));
    return parts.subList(1, parts.size()).stream().map(Peers::verdict).toList();
  }

  private static String verdict(String output) {
    List<String> lines = output.lines().toList();
    if (output.contains("(error")) {
      return UNKNOWN;
    }
    return lines.contains("sat") ? "sat" : lines.contains("unsat") ? "unsat" : UNKNOWN;
  }
}
