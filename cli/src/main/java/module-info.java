/** The command line. It sees the solver's API, and the few packages that are exported to it. */
module io.github.ulpsat.cli {
  requires info.picocli;
  requires io.github.ulpsat;
  requires io.github.ulpsat.fpencoding;
  requires org.jline.reader;
  requires org.jline.terminal;

  opens io.github.ulpsat.cli to
      info.picocli;
}
