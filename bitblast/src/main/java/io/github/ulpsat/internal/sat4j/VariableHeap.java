package io.github.ulpsat.internal.sat4j;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Variables by their decaying count of conflicts (VSIDS), in a binary heap that starts at 1. */
final class VariableHeap {
  private static final double DECAY = 0.95;
  private static final double MAX_SCORE = 1e100;

  private final Assignment assignment;
  private double[] scores = new double[1];
  private int[] heap = new int[1];
  private int[] positions = new int[1];
  private int size;
  private double increment = 1;

  VariableHeap(Assignment assignment) {
    this.assignment = assignment;
  }

  void add(int variable) {
    if (variable >= scores.length) {
      scores = Arrays.copyOf(scores, 2 * variable);
      heap = Arrays.copyOf(heap, 2 * variable);
      positions = Arrays.copyOf(positions, 2 * variable);
    }
  }

  void bump(IntArrayList variables) {
    for (int i = 0; i < variables.size(); i++) {
      int variable = variables.getInt(i);
      scores[variable] += increment;
      if (positions[variable] != 0) {
        rise(variable, positions[variable]);
      }
    }
    increment /= DECAY;
    if (increment > MAX_SCORE) {
      for (int variable = 0; variable < scores.length; variable++) {
        scores[variable] /= MAX_SCORE;
      }
      increment /= MAX_SCORE;
    }
  }

  void reopen(int variable) {
    if (positions[variable] == 0) {
      rise(variable, ++size);
    }
  }

  void reopenAll() {
    for (int variable = assignment.nVars(); variable > 0; variable--) {
      if (assignment.isOpen(variable)) {
        reopen(variable);
      }
    }
  }

  double priority(int variable) {
    return scores[variable];
  }

  /** The open variable with the highest score; there must be one. */
  int best() {
    while (!assignment.isOpen(heap[1])) {
      positions[heap[1]] = 0;
      int last = heap[size--];
      sink(last);
      assignment.watches.ticks += 40;
    }
    return heap[1];
  }

  private void rise(int variable, int from) {
    int position = from;
    while (position > 1 && scores[heap[position >> 1]] < scores[variable]) {
      place(heap[position >> 1], position);
      position >>= 1;
    }
    place(variable, position);
  }

  private void sink(int variable) {
    int position = 1;
    for (int child = 2; child <= size; child = 2 * position) {
      if (child < size && scores[heap[child + 1]] > scores[heap[child]]) {
        child++;
      }
      if (scores[heap[child]] <= scores[variable]) {
        break;
      }
      place(heap[child], position);
      position = child;
    }
    place(variable, position);
  }

  private void place(int variable, int position) {
    heap[position] = variable;
    positions[variable] = position;
  }
}
