/** Exact numbers and floats, and their circuits. Only ulpsat's own modules can use it. */
@SuppressWarnings("module")
module io.github.ulpsat.fpencoding {
  requires static org.jspecify;
  requires io.github.ulpsat.bitblast;

  exports io.github.ulpsat.internal.fpcircuit to
      io.github.ulpsat;
  exports io.github.ulpsat.internal.ieee to
      io.github.ulpsat,
      io.github.ulpsat.cli;
  exports io.github.ulpsat.internal.number to
      io.github.ulpsat;
  exports io.github.ulpsat.internal.outward to
      io.github.ulpsat;
}
