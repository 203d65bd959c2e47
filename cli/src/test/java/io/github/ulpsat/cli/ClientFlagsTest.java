package io.github.ulpsat.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class ClientFlagsTest {
  private static Invocation run(String script, String args) {
    return Invocation.of(script, args.split(" "));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-smt2 -T:5 sat.random_seed=42 nlsat.randomize=false smt.random_seed=42 -st -in",
        "-smt2 -t:5000 model.compact=false rlimit=100000 -memory:1000 -v:0 -rs:42",
        "-smt2 -in AUTO_CONFIG=false smt.qi.eager_threshold=100.0 smt.case-split=3",
        "--stats-internal --tlimit-per=5000 --lang=smt2 --rlimit 9000 --strings-exp",
        "--lang smt --incremental --nl-cov --no-strict-parsing --no-condense-function-values",
        "-q -m -i -L smt2.6 --simplification none --no-cbqi --decision=justification -"
      })
  void theCommandLinesOfClientsNeedNoPicocli(String args) {
    Invocation run = run("(check-sat)", args);
    assertEquals("sat\n", run.out(), run.err());
    assertEquals(0, run.status());
    ClientFlags client = new ClientFlags(args.split(" "));
    assertTrue(new SolveCommand(Invocation.SILENT, client).takePlain(client.own()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--print-success | (reset)(push 1) | success success",
        "--print-success --no-print-success | (check-sat) | sat",
        "--produce-unsat-cores | (assert (! false :named a))(check-sat)(get-unsat-core) | unsat (a)",
        "unsat_core=true | (assert (! false :named a))(check-sat)(get-unsat-core) | unsat (a)",
        "smt.random_seed=7 | (get-option :random-seed) | 7",
        "--dump-models | (check-sat) | sat ( )",
        "dump_models=false | (check-sat) | sat",
        "-in smtlib2_compliant=true | (echo \"a\") | \"a\"",
        "timeout=0.000001 | (check-sat) | unknown",
        "--tlimit 0.000001 | (check-sat) | unknown",
        "-in | (check-sat)(get-info :reason-unknown) | sat (:reason-unknown \"\")"
      })
  void flagsThatHaveAMeaningHereGetIt(String args, String script, String responses) {
    assertEquals(responses, run(script, args).out().strip().replace('\n', ' '));
  }

  @Test
  void forCvc5sClientsAVerdictHasNoReason() {
    Invocation run = run("(check-sat)(get-info :reason-unknown)", "--lang=smt2");
    assertTrue(run.out().startsWith("sat\n(error "), run.out());
    assertEquals(0, run.status());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--timout=3",
        "--thread 2",
        "--no-core",
        "--models",
        "--nl-cow",
        "--parse-only",
        "--tlimit",
        "-T:soon",
        "-smt1",
        "pp.decimal=3",
        "batch . --nl-cov"
      })
  void whatNoSolverKnowsIsStillAnError(String args) {
    Invocation run = run("(check-sat)", args);
    assertEquals(2, run.status());
    assertTrue(run.err().startsWith("ulpsat: "), run.err());
  }

  @Test
  void noFlagOfOursIsTakenForOneOfAClient() {
    SolveCommand solve = new SolveCommand(Invocation.SILENT, new ClientFlags());
    for (String flag : new CommandLine(solve).getCommandSpec().optionsMap().keySet()) {
      assertFalse(new ClientFlags(flag, "1").present(), flag);
    }
    assertFalse(new ClientFlags("--", "a=b", "-st").present());
    assertFalse(new ClientFlags("runs/n=3.smt2").present());
  }

  @Test
  void why3IsToldOfTheLauncherAndTheDriverInQuotes() {
    String text = Why3ConfigCommand.configuration(Path.of("/100% \"sure\"/lib"));
    assertTrue(text.contains("command = \"\\\"/100%% \\\\\\\"sure\\\\\\\"/bin/ulpsat\\\" "), text);
    assertTrue(text.contains("driver = \"/100% \\\"sure\\\"/lib/why3.drv\"\n"), text);
    assertEquals(2, run("", "why3-config").status());
  }
}
