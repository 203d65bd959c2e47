package io.github.ulpsat.internal.smtlib;

/** A place in a script. Lines and columns count from 1. */
public record Position(int line, int column) {
  @Override
  public String toString() {
    return line + ":" + column;
  }
}
