package io.github.ulpsat.internal.differential;

import io.github.ulpsat.internal.budget.Budget;
import io.github.ulpsat.internal.term.Sort;
import io.github.ulpsat.internal.testing.Shape;
import java.util.ArrayList;
import java.util.List;

/** A kind of script: its sorts, and who can judge it. */
enum Profile {
  /** Sorts small enough for brute force. */
  TINY(
      Shape.floats(2, 2, 2, 3, 3, 2, 3, 3, 2, 4, 3, 4, 4, 3, 2, 5, 5, 2, 4, 4),
      List.of(1, 2, 3, 4),
      List.of(),
      8),
  /** The formats and widths of real programs. */
  REAL(
      Shape.floats(5, 11, 5, 11, 8, 24, 8, 24, 8, 24, 11, 53, 11, 53, 15, 113),
      List.of(1, 8, 16, 32, 64, 65),
      List.of("bitwuzla", "z3"),
      25),
  /** Int and Real, at times beside floats. */
  NUMBERS(Shape.floats(3, 5, 5, 11), List.of(), List.of("z3"), 10),
  /** The {@link Extensions} of all peers, on sorts small enough for brute force. */
  EXTENDED(Shape.floats(2, 2, 2, 2, 2, 3, 3, 2), List.of(1, 1, 2, 3), List.of(), 40),
  /** The extensions that Z3 reads, with Int and Real. */
  Z3(Shape.floats(3, 5, 5, 11), List.of(1, 3, 4, 12), List.of("z3"), 40),
  /** The extensions that cvc5 reads, with Int and Real. */
  CVC5(Shape.floats(5, 11), List.of(1, 3, 4, 12), List.of("cvc5"), 40),
  /** The extensions that Bitwuzla reads. */
  BITWUZLA(Shape.floats(5, 11), List.of(1, 3, 5, 8, 12), List.of("bitwuzla"), 40),
  /** {@link HardScripts} over Booleans, bit-vectors or floats. */
  HARD_BITS(List.of(), List.of(), List.of("bitwuzla"), 1000),
  /** {@link HardScripts} over Int or Real. */
  HARD_NUMBERS(List.of(), List.of(), List.of("z3"), 1000);

  final List<Sort> floats;
  final List<Sort> others = new ArrayList<>();
  final List<String> peers;

  /** The work that an engine may spend on one check. */
  final long workLimit;

  Profile(List<Sort> floats, List<Integer> widths, List<String> peers, int milliseconds) {
    this.floats = floats;
    this.peers = peers;
    workLimit = milliseconds * Budget.MILLISECOND;
    widths.forEach(width -> others.add(Sort.bitVec(width)));
    if (widths.isEmpty() || peers.equals(List.of("z3")) || peers.equals(List.of("cvc5"))) {
      others.addAll(List.of(Sort.INT, Sort.REAL));
    }
  }

  boolean isTiny() {
    return peers.isEmpty();
  }

  boolean isExtended() {
    return this == EXTENDED || this == Z3 || this == CVC5 || this == BITWUZLA;
  }

  boolean isHard() {
    return this == HARD_BITS || this == HARD_NUMBERS;
  }

  List<Step> script(long seed) {
    return isHard() ? HardScripts.script(this, seed) : ScriptGenerator.script(this, seed);
  }

  /** The time that a peer gets for a claim. */
  int peerMilliseconds() {
    return isHard() ? 3000 : 150;
  }

  /** Most scripts are tiny, since brute force is far cheaper than a peer. */
  static Profile of(long seed) {
    long slot = Math.floorMod(seed, 40);
    return slot == 0 ? REAL : slot == 1 ? NUMBERS : TINY;
  }
}
