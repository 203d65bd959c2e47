package io.github.ulpsat.internal.floats.interval;

import io.github.ulpsat.internal.ieee.FloatFormat;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Value;

/** How the values of one sort lie on the line of doubles. */
interface Scale {
  Interval all();

  /** The least interval on this scale that holds a value. */
  Interval enclose(Value value);

  /** The value of a point interval. */
  Value valueAt(double point);

  /** A lower bound for all values greater than x. */
  double above(double x);

  /** An upper bound for all values less than x. */
  double below(double x);

  /** A point of an interval with numbers, below its upper end if possible, at which to split it. */
  double cut(Interval interval);

  /** The scale of a sort, with floats on a grid no finer than {@code machine}. */
  static Scale of(Sort sort, FloatFormat machine, boolean signed) {
    if (sort.isFloat()) {
      return new FloatScale(sort.format(), machine);
    }
    if (sort.isBitVec()) {
      return sort.width() <= WordScale.MAX_WIDTH
          ? new WordScale(sort.width(), signed)
          : new Opaque();
    }
    return sort.isBool() || sort.equals(Sort.MODE) ? new IndexScale(sort) : new Opaque();
  }

  /** A sort of which intervals know nothing: numbers, and the very widest bit-vectors. */
  final class Opaque implements Scale {
    @Override
    public Interval all() {
      return Interval.NUMBERS;
    }

    @Override
    public Interval enclose(Value value) {
      return all();
    }

    @Override
    public Value valueAt(double point) {
      throw new IllegalStateException("an opaque interval is never a point");
    }

    @Override
    public double above(double x) {
      return x;
    }

    @Override
    public double below(double x) {
      return x;
    }

    @Override
    public double cut(Interval interval) {
      return interval.hi();
    }
  }
}
