package io.github.ulpsat.internal.outward;

/**
 * {@code centre + Σ slopes[i] * ε[i] ± error}, where each noise symbol ε[i] in [-1, 1] stands for
 * one variable. Unlike an interval it remembers how two terms move together.
 *
 * <p>Forms are computed in doubles; every operation adds a bound on its own rounding to the error.
 */
public final class AffineForm {
  /** Far more than the relative error of the few roundings that go into one coefficient or sum. */
  private static final double SLACK = 0x1p-44;

  /** Far more than underflow can lose. */
  private static final double FLOOR = 0x1p-1000;

  private final double centre;
  private final double[] slopes;
  private final double error;

  /** A bound on the distance from the centre. */
  private final double radius;

  private AffineForm(double centre, double[] slopes, double error) {
    this.centre = centre;
    this.slopes = slopes;
    this.error = error;
    double sum = error;
    for (double slope : slopes) {
      sum += Math.abs(slope);
    }
    radius = up(sum);
  }

  /** Some number in a finite interval. */
  public static AffineForm within(RealInterval bounds, int symbols) {
    double centre = bounds.middle();
    return new AffineForm(centre, new double[symbols], radius(bounds, centre));
  }

  /** The variable that a symbol stands for, ranging over a finite interval. */
  public static AffineForm variable(RealInterval bounds, int symbols, int symbol) {
    double[] slopes = new double[symbols];
    slopes[symbol] = radius(bounds, bounds.middle());
    return new AffineForm(bounds.middle(), slopes, 0);
  }

  /** A bound on the distance of an interval's numbers from a point. */
  public static double radius(RealInterval bounds, double from) {
    return up(Math.max(Math.abs(bounds.high() - from), Math.abs(from - bounds.low())));
  }

  /** Turns a non-negative result of a few roundings into an upper bound. */
  public static double up(double x) {
    return x * (1 + SLACK) + FLOOR;
  }

  /** {@code a * x + b * y + c ± error}. Each number given may be a few roundings off. */
  public static AffineForm combine(
      double a, AffineForm x, double b, AffineForm y, double c, double error) {
    double[] slopes = new double[x.slopes.length];
    for (int i = 0; i < slopes.length; i++) {
      slopes[i] = a * x.slopes[i] + b * y.slopes[i];
    }
    // A factor that underflowed is off by a fixed amount rather than by a part of itself.
    double size =
        (Math.abs(a) + FLOOR) * x.magnitude() + (Math.abs(b) + FLOOR) * y.magnitude() + Math.abs(c);
    double inherited = Math.abs(a) * x.error + Math.abs(b) * y.error;
    return new AffineForm(
        a * x.centre + b * y.centre + c, slopes, up(inherited + error + SLACK * size));
  }

  public AffineForm negate() {
    return combine(-1, this, 0, this, 0, 0);
  }

  /** False after an overflow; such a form says nothing. */
  public boolean isFinite() {
    return Double.isFinite(magnitude());
  }

  public double centre() {
    return centre;
  }

  public double slope(int symbol) {
    return slopes[symbol];
  }

  public double error() {
    return error;
  }

  public double radius() {
    return radius;
  }

  /** The values of a finite form. */
  public RealInterval range() {
    return new RealInterval(Math.nextDown(centre - radius), Math.nextUp(centre + radius));
  }

  private double magnitude() {
    return Math.abs(centre) + radius;
  }
}
