package io.github.ulpsat.internal.certify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.certificate.CertificateChecker;
import io.github.ulpsat.internal.certificate.LemmaRules;
import io.github.ulpsat.internal.engine.Options;
import io.github.ulpsat.internal.engine.Outcome;
import io.github.ulpsat.internal.engine.Problem;
import io.github.ulpsat.internal.smtlib.Script;
import io.github.ulpsat.internal.term.Op;
import io.github.ulpsat.internal.term.Term;
import io.github.ulpsat.internal.term.TermFactory;
import io.github.ulpsat.internal.testing.Agreement;
import io.github.ulpsat.internal.testing.RandomFormulas;
import io.github.ulpsat.internal.testing.Shape;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Proofs by lemmas pass the checker, unless a lemma is not one of its own. */
class LemmaProverTest {
  private static final String DECLARATIONS =
      """
      (declare-const a Float64) (declare-const b Float64) (declare-const c Float64)
      (declare-const d Float64) (declare-const m RoundingMode) (declare-fun f (Float64) Float64)
      (define-const one Float64 ((_ to_fp 11 53) RNE 1))
      """;

  /** The certificate, or else why there is none. */
  private static String certify(TermFactory terms, List<Term> formulas, LemmaProver.Rules rules)
      throws IOException {
    Options options = new Options();
    Prover prover = new LemmaProver(options, rules);
    try (Certifier certifier =
        new Certifier(options, List.of(new Certifier.Contestant("lemmas", prover, 1)))) {
      Optional<String> failure = certifier.add(1, terms, formulas, formulas, Budget.unlimited());
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      certifier.writeTo(out);
      return failure.orElse(out.toString(StandardCharsets.US_ASCII));
    }
  }

  private static String certify(String conjuncts, LemmaProver.Rules rules) throws IOException {
    Script script = Script.parse(DECLARATIONS + "(assert (and " + conjuncts + "))");
    return certify(script.terms(), script.assertions(), rules);
  }

  @ParameterizedTest
  @CsvSource({
    "lemma monotone, (fp.leq a b) (fp.gt (fp.add m a (f c)) (fp.add m (f c) b))",
    "lemma monotone, (fp.leq one a b) (fp.leq one c d) (fp.gt (fp.mul RTN a c) (fp.mul m b d))",
    "lemma operands, (fp.leq one a b) (fp.gt (fp.div m a b) one)",
    "lemma inverse, (fp.leq one b) (fp.leq one c) (fp.leq one a) (fp.lt a (fp.div m c b)) (fp.gt (fp.mul m a b) c)",
    "lemma mean, (fp.leq (fp.neg one) a b one) (fp.lt (fp.div m (fp.add m a b) (fp.add RNE one one)) a)",
    "suppose, (fp.leq one a) (fp.leq one b) (fp.leq (fp.add m a b) one)"
  })
  void certifiesInFloat64(String step, String conjuncts) throws IOException {
    String certificate = certify(conjuncts, LemmaRules::instance);
    assertTrue(certificate.contains("\n" + step + " "), certificate.lines().findFirst()::get);
  }

  /** The fault is to forget that two sums may round in opposite directions. */
  @Test
  void theCheckerCatchesAFaultyLemma() throws IOException {
    LemmaProver.Rules faulty =
        (name, about, terms) -> {
          if (!name.equals("monotone")) {
            return LemmaRules.instance(name, about, terms);
          }
          Term r = about.get(0);
          Term s = about.get(1);
          return Optional.of(
              terms.implies(
                  terms.and(terms.eq(r.arg(1), s.arg(1)), terms.eq(r.arg(2), s.arg(2))),
                  terms.not(terms.make(Op.FP_LT, s, r))));
        };
    String satisfiable = "(fp.gt (fp.add RTP a b) (fp.add RTN a b))";
    assertEquals("the checker refused a proof by lemmas", certify(satisfiable, faulty));
  }

  @Test
  void provesOnlyWhatIsUnsatisfiableAndIsNeverRefused() throws IOException {
    int proved = 0;
    for (int seed = 0; seed < 60; seed++) {
      Problem problem = RandomFormulas.problem(Shape.tinyFloats().withAssignments(1 << 10), seed);
      String result = certify(problem.terms(), problem.conjuncts(), LemmaRules::instance);
      assertFalse(result.contains("refused"), "seed " + seed);
      if (result.startsWith(CertificateChecker.MAGIC)) {
        proved++;
        Outcome truth = Agreement.bruteForce().solve(problem, Budget.unlimited());
        assertTrue(truth instanceof Outcome.Unsat, "seed " + seed);
      }
    }
    assertTrue(proved >= 5, proved + " proved");
  }
}
