package io.github.ulpsat.internal.bits.identity;

import static io.github.ulpsat.internal.circuit.Circuit.node;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.circuit.Circuit;
import io.github.ulpsat.internal.circuit.Gate;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArraySet;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Writes the difference of two words as a polynomial in their bits, modulo 2^width, and puts in one
 * gate after another, outputs first. The words are equal if nothing is left. The sum of an adder
 * goes in as its inputs less twice its carry, so in an adder tree the carries cancel and the
 * polynomial stays linear down to the partial products.
 */
final class BackwardRewriting {
  /** The products that a proof may form, for each gate. A proof that needs more rarely ends. */
  private static final int PRODUCTS_A_GATE = 100;

  private static final int PRODUCT_COST = 15;
  private static final int SMALL_SUPPORT = 3;

  private final Circuit circuit;
  private final Budget budget;
  private final BigInteger mask;
  private final IntSet used = new IntOpenHashSet();
  private final Int2ObjectMap<AdderCell> cells = new Int2ObjectOpenHashMap<>();

  /** The nodes by rank: tier by tier, and in a tier each after those that define it. */
  private final IntList order = new IntArrayList();

  private final Int2IntMap ranks = new Int2IntOpenHashMap();

  /** Monomials are descending lists of ranks, so the next gate to go leads the last one. */
  private final TreeMap<int[], BigInteger> polynomial = new TreeMap<>(Arrays::compare);

  private long products;

  private BackwardRewriting(Circuit circuit, int width, Budget budget) {
    this.circuit = circuit;
    this.budget = budget;
    mask = BigInteger.ONE.shiftLeft(width).subtract(BigInteger.ONE);
  }

  /** True only if the words are equal under all inputs. */
  static boolean provesEqual(Circuit circuit, int[] x, int[] y, Budget budget) {
    BackwardRewriting proof = new BackwardRewriting(circuit, x.length, budget);
    proof.rank(x, y);
    for (int i = 0; i < x.length; i++) {
      proof.add(new int[0], BigInteger.ONE.shiftLeft(i), x[i]);
      proof.add(new int[0], BigInteger.ONE.shiftLeft(i).negate(), y[i]);
    }
    return proof.vanishes();
  }

  private void rank(int[] x, int[] y) {
    int[] roots =
        IntStream.range(0, 2 * x.length).map(i -> node((i % 2 == 0 ? x : y)[i / 2])).toArray();
    for (int root : roots) {
      Cones.walk(root, node -> Cones.operands(circuit, node), used::contains, used::add);
    }
    Int2ObjectMap<IntSet> supports = new Int2ObjectLinkedOpenHashMap<>();
    for (int root : roots) {
      Cones.walk(
          root,
          this::definers,
          supports::containsKey,
          node -> supports.put(node, support(node, supports)));
    }
    // Inputs rank lowest, so one leads only when no gate is left.
    order.addAll(supports.keySet());
    order.sort((IntComparator) (a, b) -> tier(a, supports) - tier(b, supports));
    order.forEach(node -> ranks.put(node, ranks.size()));
  }

  /**
   * A gate over very few inputs goes as soon as it appears. The selectors of a Booth multiplier are
   * such gates, and products of them that are always zero would otherwise pile up.
   */
  private int tier(int node, Int2ObjectMap<IntSet> supports) {
    if (circuit.gate(node) == Gate.INPUT) {
      return 0;
    }
    return supports.get(node).size() > SMALL_SUPPORT ? 1 : 2;
  }

  /** The inputs below a node, or enough of them to show that they are many. */
  private IntSet support(int node, Int2ObjectMap<IntSet> supports) {
    IntSet support = new IntArraySet();
    if (circuit.gate(node) == Gate.INPUT) {
      support.add(node);
    }
    AdderCell cell = cells.get(node);
    for (int wire : cell == null ? Cones.operands(circuit, node) : cell.inputs().toIntArray()) {
      if (support.size() <= SMALL_SUPPORT) {
        support.addAll(supports.get(node(wire)));
      }
    }
    return support;
  }

  /** Of the adders that a parity could belong to, it is taken for one whose carry is in use. */
  private int[] definers(int node) {
    budget.spend(20);
    List<AdderCell> possible = AdderCell.withSum(circuit, node);
    if (possible.isEmpty()) {
      return Cones.operands(circuit, node);
    }
    AdderCell cell =
        possible.stream()
            .filter(each -> used.contains(node(each.carry())))
            .findFirst()
            .orElse(possible.get(possible.size() - AdderCell.POLARITIES));
    cells.put(node, cell);
    return IntStream.concat(cell.inputs().intStream(), IntStream.of(cell.carry())).toArray();
  }

  private boolean vanishes() {
    while (!polynomial.isEmpty() && products < (long) PRODUCTS_A_GATE * order.size()) {
      Map.Entry<int[], BigInteger> leading = polynomial.pollLastEntry();
      int[] monomial = leading.getKey();
      if (monomial.length == 0 || circuit.gate(order.getInt(monomial[0])) == Gate.INPUT) {
        return false;
      }
      int[] rest = Arrays.copyOfRange(monomial, 1, monomial.length);
      substitute(order.getInt(monomial[0]), rest, leading.getValue());
    }
    return polynomial.isEmpty();
  }

  /** Adds a multiple of a monomial times the definition of a node. */
  private void substitute(int node, int[] rest, BigInteger factor) {
    AdderCell cell = cells.get(node);
    if (cell != null) {
      boolean negated = Circuit.isNegated(cell.sum());
      BigInteger signed = negated ? factor.negate() : factor;
      add(rest, factor, Circuit.constant(negated));
      cell.inputs().forEach(input -> add(rest, signed, input));
      add(rest, signed.shiftLeft(1).negate(), cell.carry());
      return;
    }
    int[] in = Cones.operands(circuit, node);
    switch (circuit.gate(node)) {
      case AND -> add(rest, factor, in);
      case ITE -> {
        add(rest, factor, in[0], in[1]);
        add(rest, factor, Circuit.not(in[0]), in[2]);
      }
      case MAJORITY -> {
        for (int i = 0; i < 3; i++) {
          add(rest, factor, in[i], in[(i + 1) % 3]);
        }
        add(rest, factor.shiftLeft(1).negate(), in);
      }
      default -> throw new IllegalStateException("no definition for " + circuit.gate(node));
    }
  }

  /** Adds a multiple of a monomial times some wires; a negated wire is one less its node. */
  private void add(int[] monomial, BigInteger factor, int... wires) {
    if (wires.length == 0) {
      products++;
      budget.spend(PRODUCT_COST + monomial.length + mask.bitLength() / 64);
      BigInteger sum = polynomial.getOrDefault(monomial, BigInteger.ZERO).add(factor).and(mask);
      polynomial.compute(monomial, (key, old) -> sum.signum() == 0 ? null : sum);
      return;
    }
    int[] others = Arrays.copyOfRange(wires, 1, wires.length);
    boolean negated = Circuit.isNegated(wires[0]);
    if (negated) {
      add(monomial, factor, others);
    }
    if (!Circuit.isConstant(wires[0])) {
      add(times(monomial, ranks.get(node(wires[0]))), negated ? factor.negate() : factor, others);
    }
  }

  /** A bit is its own square. */
  private static int[] times(int[] monomial, int rank) {
    int place = 0;
    while (place < monomial.length && monomial[place] > rank) {
      place++;
    }
    if (place < monomial.length && monomial[place] == rank) {
      return monomial;
    }
    int[] product = Arrays.copyOf(monomial, monomial.length + 1);
    System.arraycopy(monomial, place, product, place + 1, monomial.length - place);
    product[place] = rank;
    return product;
  }
}
