package io.github.ulpsat.internal.floats.interval;

import io.github.ulpsat.internal.floats.machine.Modes;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Value;

/** Truth values and rounding modes, numbered from zero. */
final class IndexScale implements Scale {

  private final Sort sort;
  private final Interval all;

  IndexScale(Sort sort) {
    this.sort = sort;
    all = Interval.between(0, (double) (sort.cardinality() - 1));
  }

  @Override
  public Interval all() {
    return all;
  }

  @Override
  public Interval enclose(Value value) {
    return Interval.point(
        sort.isBool() ? (value.asBoolean() ? 1 : 0) : Modes.indexOf(value.asMode()));
  }

  @Override
  public Value valueAt(double point) {
    return sort.isBool() ? Value.of(point > 0) : Value.of(Modes.at((int) point));
  }

  @Override
  public double above(double x) {
    return x + 1;
  }

  @Override
  public double below(double x) {
    return x - 1;
  }

  @Override
  public double cut(Interval interval) {
    return Math.floor(interval.middle());
  }
}
