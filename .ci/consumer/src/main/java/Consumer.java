import io.github.ulpsat.FloatTerm;
import io.github.ulpsat.Solver;
import io.github.ulpsat.Sort;

/** Finds the positive float whose square is 6.25, by bit-blasting, so that Sat4j is needed too. */
public final class Consumer {
  private Consumer() {}

  public static void main(String[] args) {
    try (Solver solver = Solver.builder().engine("exact").build()) {
      FloatTerm x = solver.declare("x", Sort.FLOAT32);
      solver.add(x.isPositive(), x.mul(x).ieeeEq(solver.float32(6.25f)));
      System.out.println(solver.check() + " " + solver.model().floatValue(x));
    }
  }
}
