package io.github.ulpsat.internal.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** What another solver printed for a script, and whether it ended before it had to be stopped. */
public record PeerRun(String output, boolean finished) {
  /** Runs the builder's command with the script's file as one more argument. */
  public static PeerRun of(ProcessBuilder peer, String script, int seconds) {
    try {
      Path input = Files.createTempFile("peer", ".smt2");
      Path output = Files.createTempFile("peer", ".out");
      try {
        Files.writeString(input, script);
        List<String> words = new ArrayList<>(peer.command());
        words.add(input.toString());
        Process process = peer.command(words).redirectOutput(output.toFile()).start();
        boolean finished = process.waitFor(seconds, TimeUnit.SECONDS);
        if (!finished) {
          process.destroyForcibly().waitFor();
        }
        return new PeerRun(Files.readString(output), finished);
      } finally {
        Files.delete(input);
        Files.delete(output);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }
}
