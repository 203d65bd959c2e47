package io.github.ulpsat.internal.floats.search;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.floats.machine.Graph;
import io.github.ulpsat.internal.floats.machine.Grid;
import io.github.ulpsat.internal.floats.machine.LongWords;
import io.github.ulpsat.internal.floats.machine.Modes;
import io.github.ulpsat.internal.floats.machine.Point;
import io.github.ulpsat.internal.ieee.FloatConversions;
import io.github.ulpsat.internal.ieee.FloatValue;
import io.github.ulpsat.internal.ieee.RoundingMode;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.term.Value;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;

/** Random changes to one variable, blind to what the formula wants of it. */
final class Mutations {
  private static final double[] SPECIALS = {
    0, 1, 2, 0.5, Double.MIN_VALUE, Double.MAX_VALUE, Double.POSITIVE_INFINITY, Double.NaN
  };

  /** Enough for any Float64. Without a limit, copies of products would double in length. */
  private static final int MOST_COPIED_BITS = 1200;

  private final Point point;
  private final Graph graph;
  private final NodeBounds limits;
  private final SplittableRandom random;
  private final Budget budget;

  /** For each node, all nodes of its sort: literals and other terms lend their values. */
  private final IntArrayList[] peers;

  Mutations(Point point, NodeBounds limits, SplittableRandom random, Budget budget) {
    this.point = point;
    this.graph = point.graph();
    this.limits = limits;
    this.random = random;
    this.budget = budget;
    peers = new IntArrayList[graph.size()];
    Map<Sort, IntArrayList> bySort = new HashMap<>();
    for (int node = 0; node < graph.size(); node++) {
      budget.spend(3);
      peers[node] = bySort.computeIfAbsent(graph.sort(node), sort -> new IntArrayList());
      peers[node].add(node);
    }
  }

  /** Sets a float, Int or Real variable to about this number, mostly within its limits. */
  void assign(int variable, double number) {
    Sort sort = graph.sort(variable);
    double rounded =
        sort.kind() == Sort.Kind.INT
            ? Math.rint(number)
            : point.grid(variable).round(RoundingMode.RNE, number);
    double clamped = limits.clamp(variable, rounded);
    if (Double.isFinite(clamped) || sort.isFloat()) {
      point.setNumber(variable, clamped);
    }
  }

  /** Gives a variable a value unrelated to its present one; numbers get up to ±2^spread. */
  void scatter(int variable, int spread) {
    Sort sort = graph.sort(variable);
    if (point.isBoxed(variable) || !(sort.isFloat() || sort.isNumeric())) {
      mutate(variable);
    } else {
      assign(variable, sample(variable, spread));
    }
  }

  void mutate(int variable) {
    Sort sort = graph.sort(variable);
    if (point.isBoxed(variable)) {
      point.set(variable, mutateBoxed(variable));
    } else if (sort.isFloat()) {
      assign(variable, mutateFloat(variable));
    } else if (sort.isNumeric()) {
      mutateNumber(variable);
    } else if (sort.isBitVec()) {
      point.setWord(variable, mutateWord(variable) & LongWords.mask(sort.width()));
    } else if (sort.isBool()) {
      point.setNumber(variable, -point.number(variable));
    } else {
      point.setWord(variable, random.nextInt(Modes.COUNT));
    }
  }

  /** A signed step whose length, up to {@code bits}, is as likely to be short as long. */
  long stride(int bits) {
    long size = 1 + (random.nextLong() >>> (63 - random.nextInt(Math.min(bits, 62))) >>> 1);
    return random.nextBoolean() ? size : -size;
  }

  private double mutateFloat(int variable) {
    Grid grid = point.grid(variable);
    double now = point.number(variable);
    int kind = random.nextInt(Double.isNaN(now) ? 8 : 32);
    return switch (kind) {
      case 0 -> randomSign() * grid.round(RoundingMode.RTZ, special(grid));
      case 1 -> point.number(peer(variable));
      case 2 -> grid.step(randomSign() * point.number(peer(variable)), stride(8));
      case 3 -> grid.fromBits(random.nextLong() & LongWords.mask(grid.format().width()));
      case 4, 5 -> sample(variable, 8);
      case 6 -> limits.lower(variable);
      case 7 -> limits.upper(variable);
      case 8 -> -now;
      case 9, 10, 11 -> now + Math.scalb(sample(variable, 4) - now, -random.nextInt(10));
      case 12, 13, 14, 15 ->
          grid.step(now, stride(3) << grid.format().fractionBits() >> random.nextInt(6));
      default -> grid.step(now, stride(grid.format().width() - 1));
    };
  }

  private void mutateNumber(int variable) {
    int kind = random.nextInt(8);
    int peer = peer(variable);
    if (kind == 0) {
      copy(variable, peer);
    } else if (kind == 1) {
      assign(variable, point.number(peer) + (double) stride(3));
    } else if (kind < 5 && graph.sort(variable).equals(Sort.INT)) {
      assign(variable, point.number(variable) + (double) stride(kind == 2 ? 53 : 8));
    } else {
      assign(variable, mutateFloat(variable));
    }
  }

  /** Gives an Int or Real variable the exact value of a term, if that is known and short. */
  void copy(int variable, int source) {
    boolean known = source < point.horizon() && point.changed().isEmpty();
    if (known && point.value(source).asNumber().bitLength() <= MOST_COPIED_BITS) {
      point.set(variable, point.value(source));
    } else {
      assign(variable, point.number(source));
    }
  }

  /** The least double stands for the least number of the format. */
  private double special(Grid grid) {
    double special = SPECIALS[random.nextInt(SPECIALS.length)];
    return special > 0 && special < 0.5 ? grid.fromRank(1) : special;
  }

  /** A number within the limits: evenly between close ones, else of a size up to 2^±spread. */
  private double sample(int variable, int spread) {
    double lower = limits.lower(variable);
    double upper = limits.upper(variable);
    double magnitude = Math.scalb(1 + random.nextDouble(), random.nextInt(-spread, spread + 1));
    if (Double.isFinite(upper - lower) && (upper - lower < 0x1p20 || random.nextInt(4) == 0)) {
      return lower + (upper - lower) * random.nextDouble();
    }
    double number = randomSign() * magnitude;
    if (number < lower) {
      return lower + magnitude * Math.max(1, Math.abs(lower));
    }
    return number > upper ? upper - magnitude * Math.max(1, Math.abs(upper)) : number;
  }

  private long mutateWord(int variable) {
    int width = graph.sort(variable).width();
    long now = point.word(variable);
    return switch (random.nextInt(8)) {
      case 0 -> random.nextLong();
      case 1 -> stride(width) - 1;
      case 2 -> point.word(peer(variable));
      case 3 -> (1L << random.nextInt(width)) - random.nextInt(2);
      case 4, 5 -> now ^ (1L << random.nextInt(width));
      default -> now + stride(width);
    };
  }

  private Value mutateBoxed(int variable) {
    Sort sort = graph.sort(variable);
    int kind = random.nextInt(8);
    Value base = point.value(kind < 2 ? peer(variable) : variable);
    int width = sort.isFloat() ? sort.format().width() : sort.width();
    budget.spend(width / 32);
    BigInteger step =
        kind == 0
            ? BigInteger.ZERO
            : BigInteger.valueOf(stride(width))
                .shiftLeft(random.nextInt(2) * random.nextInt(width));
    if (sort.isBitVec()) {
      return Value.bitVec(width, base.asUnsigned().add(step));
    }
    if (kind == 2 || kind == 3) {
      double number =
          kind == 2
              ? randomSign() * SPECIALS[random.nextInt(SPECIALS.length)]
              : sample(variable, 8);
      return Value.of(
          FloatConversions.convert(sort.format(), RoundingMode.RNE, FloatValue.of(number)));
    }
    return Value.of(FloatValue.fromBits(sort.format(), base.asFloat().bits().add(step)));
  }

  private int peer(int node) {
    return peers[node].getInt(random.nextInt(peers[node].size()));
  }

  private double randomSign() {
    return random.nextBoolean() ? 1 : -1;
  }
}
