package io.github.ulpsat.internal.floats.interval;

import io.github.ulpsat.internal.floats.machine.Modes;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Value;
import java.math.BigInteger;

/** Truth values, rounding modes and narrow bit-vectors, numbered from zero. */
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
        switch (sort.kind()) {
          case BOOL -> value.asBoolean() ? 1 : 0;
          case MODE -> Modes.indexOf(value.asMode());
          default -> value.asUnsigned().doubleValue();
        });
  }

  @Override
  public Value valueAt(double point) {
    return switch (sort.kind()) {
      case BOOL -> Value.of(point > 0);
      case MODE -> Value.of(Modes.at((int) point));
      default -> Value.bitVec(sort.width(), BigInteger.valueOf((long) point));
    };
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
