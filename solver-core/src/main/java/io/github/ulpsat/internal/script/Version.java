package io.github.ulpsat.internal.script;

import java.util.Objects;

/** The version of this build. */
public final class Version {
  private Version() {}

  /** The version in the jar's manifest. */
  public static String get() {
    return Objects.requireNonNullElse(
        Version.class.getPackage().getImplementationVersion(), "unreleased");
  }
}
