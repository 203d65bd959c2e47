package io.github.ulpsat.cli;

/** One line on standard error that is rewritten in place. Off a terminal it shows nothing. */
final class StatusLine {
  private static final String ERASE = "\r\033[K";
  private static final int WIDTH = 79;
  private static final long REFRESH_NANOS = 200_000_000;

  private final Streams streams;
  private long lastShown;
  private boolean visible;
  private boolean hooked;
  private boolean exiting;

  StatusLine(Streams streams) {
    this.streams = streams;
  }

  synchronized boolean isDue() {
    return streams.terminal() && (!visible || System.nanoTime() - lastShown > REFRESH_NANOS);
  }

  synchronized void show(String text) {
    if (!streams.terminal() || exiting) {
      return;
    }
    if (!hooked) {
      hooked = true;
      eraseOnExit();
    }
    visible = streams.tell(ERASE + text.substring(0, Math.min(text.length(), WIDTH)));
    lastShown = System.nanoTime();
  }

  synchronized void clear() {
    if (visible) {
      streams.tell(ERASE);
      visible = false;
    }
  }

  /** Ctrl-C leaves a clean prompt. */
  private void eraseOnExit() {
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(this::finish));
    } catch (IllegalStateException alreadyExiting) {
      exiting = true;
    }
  }

  private synchronized void finish() {
    exiting = true;
    clear();
  }
}
