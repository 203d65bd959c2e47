package io.github.ulpsat.internal.script;

import java.io.IOException;
import java.util.Optional;

/** Where a script's responses go, and who watches it run. */
public interface Console {
  /** Writes and flushes a line, on the channel {@code stdout}, {@code stderr} or a file's name. */
  void print(String channel, String line) throws IOException;

  /** Makes sure that a channel can be written to. */
  default void open(String channel) throws IOException {}

  /** Called many times a second during a check. */
  default void checking() {}

  /**
   * Called after each check, before the response.
   *
   * @param reason why the verdict is {@code unknown}; otherwise empty
   * @param declared the {@code :status} set since the last check, or the empty string
   */
  default void checked(String verdict, String reason, String declared) {}

  /** What is to hear of each {@code unsat}, and of each command that cannot be read. */
  default Optional<Certification> certification() {
    return Optional.empty();
  }

  /** Called for each error, before the response. */
  default void failed(String message) {}
}
