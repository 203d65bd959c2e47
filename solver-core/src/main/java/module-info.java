/** An SMT solver for IEEE-754 floating point. Start at {@link io.github.ulpsat.Solver}. */
@SuppressWarnings("module")
module io.github.ulpsat {
  requires static transitive org.jspecify;
  requires io.github.ulpsat.bitblast;
  requires io.github.ulpsat.fpencoding;

  exports io.github.ulpsat;

  // The doors of the command line.
  exports io.github.ulpsat.internal.explain to
      io.github.ulpsat.cli;
  exports io.github.ulpsat.internal.export to
      io.github.ulpsat.cli;
  exports io.github.ulpsat.internal.script to
      io.github.ulpsat.cli;
  exports io.github.ulpsat.internal.smtlib to
      io.github.ulpsat.cli;
}
