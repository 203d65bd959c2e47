package io.github.ulpsat.cli;

import io.github.ulpsat.internal.script.Certification;
import io.github.ulpsat.internal.script.Console;
import io.github.ulpsat.internal.script.Setup;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A script's output channels in this process, and the progress line of a long check. */
final class Channels implements Console, Closeable {
  private static final long QUIET_NANOS = 2_000_000_000L;

  private final Streams streams;
  private final Setup setup;
  private final boolean decimal;
  private final StatusLine status;
  private final Map<String, OutputStream> files = new HashMap<>();
  private final @Nullable Certification certification;
  private boolean checking;
  private long checkStart;

  Channels(Streams streams, Setup setup, boolean decimal, @Nullable Certification certification) {
    this.certification = certification;
    this.streams = streams;
    this.setup = setup;
    this.decimal = decimal;
    this.status = new StatusLine(streams);
  }

  @Override
  public void open(String channel) throws IOException {
    stream(channel);
  }

  @Override
  public void print(String channel, String line) throws IOException {
    Streams.print(stream(channel), (decimal ? DecimalNotes.addedTo(line) : line) + "\n");
  }

  @Override
  public void checking() {
    if (!checking) {
      checking = true;
      checkStart = System.nanoTime();
    }
    long elapsed = System.nanoTime() - checkStart;
    if (elapsed > QUIET_NANOS && status.isDue()) {
      Map<String, String> figures = setup.statistics();
      String conflicts = figures.get("sat-conflicts");
      status.show(
          (elapsed / 1_000_000_000 + " s  " + figures.getOrDefault("running", "solving"))
              + (conflicts == null ? "" : "  " + conflicts + " conflicts"));
    }
  }

  @Override
  public void checked(String verdict, String reason, String declared) {
    checking = false;
    status.clear();
  }

  @Override
  public Optional<Certification> certification() {
    return Optional.ofNullable(certification);
  }

  @Override
  public void close() throws IOException {
    for (OutputStream file : files.values()) {
      file.close();
    }
  }

  private OutputStream stream(String channel) throws IOException {
    if (channel.equals("stdout") || channel.equals("stderr")) {
      return channel.equals("stdout") ? streams.out() : streams.err();
    }
    OutputStream file = files.get(channel);
    if (file == null) {
      file = new FileOutputStream(channel, true);
      files.put(channel, file);
    }
    return file;
  }
}
