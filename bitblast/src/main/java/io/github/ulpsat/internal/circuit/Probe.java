package io.github.ulpsat.internal.circuit;

import java.util.ArrayList;
import java.util.List;

/** Records the stages and the named wires of a circuit while it is built, for people to look at. */
public final class Probe {
  /** The stage of gates that were built before any stage began. */
  public static final String NO_STAGE = "other";

  /**
   * A named word.
   *
   * @param wires least significant first
   */
  @SuppressWarnings("ArrayRecordComponent") // Words are int arrays throughout.
  public record Signal(String stage, String name, int[] wires) {}

  private record Mark(String stage, int firstNode) {}

  private final List<Mark> marks = new ArrayList<>(List.of(new Mark(NO_STAGE, 0)));
  private final List<Signal> signals = new ArrayList<>();

  void begin(String stage, int firstNode) {
    if (!stage.equals(marks.get(marks.size() - 1).stage())) {
      marks.add(new Mark(stage, firstNode));
    }
  }

  void label(String name, int[] wires) {
    signals.add(new Signal(marks.get(marks.size() - 1).stage(), name, wires.clone()));
  }

  /** The named words, in the order in which they were built. */
  public List<Signal> signals() {
    return List.copyOf(signals);
  }

  /** The stages, in the order in which they first began. */
  public List<String> stages() {
    return marks.stream().skip(1).map(Mark::stage).distinct().toList();
  }

  /** The stage that first built a node. */
  public String stageOf(int node) {
    int low = 0;
    int high = marks.size() - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (marks.get(middle).firstNode() <= node) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return marks.get(low).stage();
  }
}
