package io.github.ulpsat.internal.certify;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.budget.LimitExceeded;
import io.github.ulpsat.internal.budget.Stopped;
import io.github.ulpsat.internal.certificate.CertificateChecker;
import io.github.ulpsat.internal.certificate.Hypotheses;
import io.github.ulpsat.internal.certificate.InvalidStep;
import io.github.ulpsat.internal.certificate.LemmaRules;
import io.github.ulpsat.internal.certificate.TermSyntax;
import io.github.ulpsat.internal.engine.Engine;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.portfolio.Portfolio;
import io.github.ulpsat.internal.smtlib.Script;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.term.TermMap;
import io.github.ulpsat.internal.term.Terms;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;

/**
 * Makes a certificate, check by check. The provers take turns on a core, and the first proof that
 * the checker accepts is kept. Until it is whole, the certificate lies in a file without a name.
 */
public final class Certifier implements Closeable {
  private static final int MAX_UNFOLDINGS = 12;

  /** A prover, with its name and its share of the work. */
  record Contestant(String name, Prover prover, int share) {}

  private record Won(Contestant winner, Proof proof) {}

  private final Options options;
  private final List<Contestant> provers;
  private final FileChannel spool;

  public Certifier(Options options) throws IOException {
    this(options, provers(options));
  }

  Certifier(Options options, List<Contestant> provers) throws IOException {
    this.options = options;
    this.provers = provers;
    spool =
        FileChannel.open(
            Files.createTempFile("ulpsat", ".ulp"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
  }

  private static List<Contestant> provers(Options options) {
    return List.of(
        new Contestant("roundoff", RoundoffProver::refute, 3),
        new Contestant("intervals", new IntervalProver(options), 2),
        new Contestant("lemmas", new Agreements(new LemmaProver(options, LemmaRules::instance)), 2),
        new Contestant("bits", new Agreements(BitProver::refute), 3));
  }

  /**
   * Adds the proof for one check, or else nothing.
   *
   * @param check its number in the script, greater than that of any added before
   * @param core those of the formulas that contradict each other
   * @return why there is no proof, if there is none
   */
  public Optional<String> add(
      int check, TermFactory terms, List<Term> formulas, List<Term> core, Budget budget)
      throws IOException {
    try {
      return prove(check, terms, formulas, core, budget);
    } catch (Stopped e) {
      return Optional.of(e.reason());
    } catch (LimitExceeded e) {
      return Optional.of(e.reason());
    } catch (OutOfMemoryError e) {
      return Optional.of("memout");
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** As the other {@code add}, for the first check of a script. A full disk is one more reason. */
  public Optional<String> add(Script script, Budget budget) {
    try {
      return add(1, script.terms(), script.assertions(), script.assertions(), budget);
    } catch (IOException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }

  /** Writes the whole certificate. */
  public void writeTo(OutputStream out) throws IOException {
    String header = CertificateChecker.MAGIC + " " + CertificateChecker.VERSION + "\n";
    out.write(header.getBytes(StandardCharsets.US_ASCII));
    Channels.newInputStream(spool.position(0)).transferTo(out);
    out.write("end\n".getBytes(StandardCharsets.US_ASCII));
    out.flush();
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }

  private Optional<String> prove(
      int check, TermFactory terms, List<Term> formulas, List<Term> core, Budget budget)
      throws IOException {
    List<Term> whole = new Hypotheses(terms, core).conjuncts();
    List<Term> facts = spellable(whole, budget);
    String reason =
        facts.size() < whole.size()
            ? "certificates have no arrays, quantifiers, datatypes or declared sorts"
            : "the rules of certificates do not reach the proof";
    List<Unfolding> unfoldings = new ArrayList<>();
    while (unfoldings.size() < MAX_UNFOLDINGS) {
      Unfolding next = new Unfolding(terms, facts, budget);
      if (next.result().equals(facts)) {
        break;
      }
      unfoldings.add(next);
      facts = next.result();
    }
    List<Contestant> left = new ArrayList<>(provers);
    while (!left.isEmpty()) {
      List<Won> found = new CopyOnWriteArrayList<>();
      Outcome outcome = race(left, found).solve(new Problem(terms, facts), budget);
      if (found.isEmpty()) {
        boolean gaveUp = outcome.equals(Outcome.incomplete());
        return Optional.of(!gaveUp && outcome instanceof Outcome.Unknown u ? u.reason() : reason);
      }
      Won won = found.get(0);
      try {
        append(check, terms, formulas, unfoldings, won.proof(), budget);
        options.statistics().note("certified-by", won.winner().name());
        return Optional.empty();
      } catch (InvalidStep refused) {
        reason = "the checker refused a proof by " + won.winner().name();
        options.statistics().note("refused-" + won.winner().name(), refused.description());
        left.remove(won.winner());
      }
    }
    return Optional.of(reason);
  }

  /** The facts in which a certificate can spell every term. */
  private static List<Term> spellable(List<Term> facts, Budget budget) {
    Map<Term, Boolean> covered = new TermMap<>();
    BiFunction<Term, List<Boolean>, Boolean> covers =
        (term, operands) -> TermSyntax.covers(term) && !operands.contains(false);
    return facts.stream().filter(fact -> Terms.fold(fact, covered, covers, budget)).toList();
  }

  private Engine race(List<Contestant> contestants, List<Won> found) {
    List<Portfolio.Entry> entries = new ArrayList<>();
    for (Contestant contestant : contestants) {
      Engine engine =
          (problem, budget) -> {
            Optional<Proof> proof =
                contestant.prover().refute(problem.terms(), problem.conjuncts(), budget);
            proof.ifPresent(steps -> found.add(new Won(contestant, steps)));
            return proof.isPresent()
                ? new Outcome.Unsat(problem.conjuncts())
                : Outcome.incomplete();
          };
      entries.add(new Portfolio.Entry(contestant.name(), engine, contestant.share()));
    }
    return new Portfolio(entries, options.withNewStatistics());
  }

  /** Writes a proof and checks it. If either fails, the spool is as it was. */
  private void append(
      int check,
      TermFactory terms,
      List<Term> formulas,
      List<Unfolding> unfoldings,
      Proof proof,
      Budget budget)
      throws IOException {
    long start = spool.size();
    long end = start;
    try {
      Writer text =
          new BufferedWriter(Channels.newWriter(spool.position(start), StandardCharsets.US_ASCII));
      StepWriter out = new StepWriter(text, check, formulas, budget);
      unfoldings.forEach(unfolding -> unfolding.write(out));
      proof.write(out);
      text.flush();
      new CertificateChecker(Channels.newInputStream(spool.position(start)), budget)
          .checkPart(terms, formulas);
      end = spool.size();
    } finally {
      spool.truncate(end);
    }
  }
}
