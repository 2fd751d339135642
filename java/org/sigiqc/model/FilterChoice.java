package org.sigiqc.model;

import java.util.OptionalDouble;
import java.util.OptionalInt;

/** What a block fixes of its multiplier's filter. The product chooses the rest. */
public final class FilterChoice {
  /** Nothing is fixed. */
  public static final FilterChoice AUTOMATIC =
      new FilterChoice(OptionalInt.empty(), OptionalDouble.empty());

  /** The unknowns grow with the square of the order, and nothing is gained this far up. */
  private static final int MAX_ORDER = 20;

  private final OptionalInt order;
  private final OptionalDouble pole;

  private FilterChoice(OptionalInt order, OptionalDouble pole) {
    this.order = order;
    this.pole = pole;
  }

  /** Fixes the number of poles. */
  public FilterChoice withOrder(int value) {
    if (value < 0 || value > MAX_ORDER) {
      throw new InputException("order", "is " + value + ". Give 0 to " + MAX_ORDER + ".");
    }
    return new FilterChoice(OptionalInt.of(value), pole);
  }

  /** Fixes the repeated pole, in rad/s. */
  public FilterChoice withPole(double value) {
    if (!Double.isFinite(value) || value >= 0) {
      throw new InputException(
          "pole", "is " + value + ". Give a negative number: -1 for the filter 1/(s+1).");
    }
    return new FilterChoice(order, OptionalDouble.of(value));
  }

  public OptionalInt order() {
    return order;
  }

  public OptionalDouble pole() {
    return pole;
  }

  public boolean isAutomatic() {
    return !order.isPresent() && !pole.isPresent();
  }
}
