/** Gates, words, clauses and the SAT search. Only ulpsat's own modules can use it. */
@SuppressWarnings({"module", "requires-automatic", "requires-transitive-automatic"})
module io.github.ulpsat.bitblast {
  requires static org.jspecify;
  requires transitive it.unimi.dsi.fastutil.core;
  requires org.ow2.sat4j.core;

  exports io.github.ulpsat.internal.budget to
      io.github.ulpsat,
      io.github.ulpsat.fpencoding;
  exports io.github.ulpsat.internal.circuit to
      io.github.ulpsat,
      io.github.ulpsat.fpencoding;
  exports io.github.ulpsat.internal.cnf to
      io.github.ulpsat;
  exports io.github.ulpsat.internal.proof to
      io.github.ulpsat;
  exports io.github.ulpsat.internal.sat to
      io.github.ulpsat;
  exports io.github.ulpsat.internal.sat4j to
      io.github.ulpsat;
}
