package org.sigiqc.bound.riccati;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sigiqc.bound.Layout;
import org.sigiqc.bound.Run;
import org.sigiqc.linalg.Vectors;
import org.sigiqc.model.Options;

/** Finds strictly feasible multipliers on a form, from which a {@link Descent} can start. */
final class Starter {
  /**
   * Scaling the loops' multipliers by this, and the others by its square, shows if any scale works.
   */
  private static final double HUGE = 1e5;

  /** Multipliers that must be raised by more than this are no better than a fresh guess. */
  static final double LIGHT = 4;

  private static final double LADDER = 2.5;

  /** The relaxation's price rises by this factor from each stage to the next. */
  private static final double PRICE_STEP = 1e3;

  /** Past this many stages a bound would be some 1e9 times the typical output, and of no use. */
  private static final int STAGES = 6;

  /**
   * What a falling multiplier keeps over its longest piece. A line cannot follow a steeper fall.
   */
  private static final double[] RATIOS = {0.6, 0.35};

  private static final int STAGE_ROUNDS = 25;
  private static final double STAGE_TOLERANCE = 0.05;

  private final Guess guess;
  private final Timeline timeline;
  private final Run run;

  Starter(Guess guess, Timeline timeline, Run run) {
    this.guess = guess;
    this.timeline = timeline;
    this.run = run;
  }

  /** Starts from the guess alone. Null when no multipliers are feasible. */
  @Nullable Descent cold(Form form) {
    double[] theta = guess.all(form.layout, 1);
    Factor deep = repaired(form, theta, 1, HUGE);
    deep = deep == null ? falling(form) : deep;
    return start(deep == null ? relaxed(form, theta) : deep, 1);
  }

  /** Starts from a similar problem's multipliers. Null if they need more than a light repair. */
  @Nullable Descent warm(Form form, double[] theta) {
    return start(repaired(form, theta, Descent.DEEP_MARGIN, LIGHT), Descent.DEEP_MARGIN);
  }

  private @Nullable Descent start(@Nullable Factor deep, double margin) {
    return deep == null
        ? null
        : new Descent(deep, deep.theta, deep.form.layout.cost(), Math.min(margin, 0.5), run);
  }

  /**
   * Tries multipliers that fall exponentially, on ever more pieces. That damps the loops, and is
   * enough for any that does not close through D, if the pieces are short enough.
   */
  private @Nullable Factor falling(Form first) {
    Layout layout = first.layout;
    while (layout.system().problem().options().multipliers() == Options.Multipliers.VARYING) {
      run.report("looking for feasible multipliers", Double.POSITIVE_INFINITY);
      Form form = new Form(layout, first.stages, timeline.mesh(layout, first.mesh), null, run);
      for (double ratio : RATIOS) {
        Factor factor = repaired(form, guess.all(layout, ratio), 1, HUGE);
        if (factor != null) {
          return factor;
        }
      }
      layout = Pieces.doubled(form.layout, timeline);
      if (layout.size() == form.layout.size()) {
        break;
      }
    }
    return null;
  }

  /**
   * Carries a descent on to another form, where it may gain about {@code gap}. Null if no scaling
   * makes its multipliers feasible there.
   */
  @Nullable Descent resume(Descent old, Form form, double gap) {
    double[] deep = Embedding.of(old.form.layout.proof(old.deep()), form.layout);
    Factor checked = Factor.of(form, deep, run);
    if (checked == null) {
      checked = repaired(form, deep, Descent.DEEP_MARGIN, HUGE);
    }
    if (checked == null) {
      return null;
    }
    double[] cost = form.layout.cost();
    double[] best = Embedding.of(old.form.layout.proof(old.best()), form.layout);
    double[] reference = Descent.reference(best, checked.theta, cost);
    for (double margin = 0.5 * gap; margin < 1; margin *= 4) {
      Factor start = Factor.of(form, Descent.mix(1, best, margin, reference), run);
      if (start != null) {
        return new Descent(start, checked.theta, cost, 2 * margin, run);
      }
    }
    return new Descent(checked, checked.theta, cost, 0.5, run);
  }

  /** Looks for feasible multipliers on a form to which a descent could not be carried. */
  @Nullable Descent rescue(Descent old, Form form) {
    return start(relaxed(form, Embedding.of(old.form.layout.proof(old.deep()), form.layout)), 1);
  }

  /**
   * Raises θ, and the disturbances' multipliers most, until it is feasible. Null if a factor of
   * {@code most} is not enough.
   */
  private @Nullable Factor repaired(Form form, double[] theta, double margin, double most) {
    double[] sources = Arrays.copyOf(guess.sources(form.layout), theta.length);
    double[] cost = Arrays.copyOf(form.layout.cost(), theta.length);
    double unit = Vectors.dot(cost, theta) / Vectors.dot(cost, sources);
    Factor factor = Factor.of(form, Descent.mix(1 + margin, theta, margin * unit, sources), run);
    if (factor != null) {
      return factor;
    }
    Factor far =
        Factor.of(form, Descent.mix(1 + most, theta, most * (1 + most) * unit, sources), run);
    for (double s = LADDER * margin; far != null && s < most; s *= LADDER) {
      if (Factor.of(form, Descent.mix(1 + s, theta, s * (1 + s) * unit, sources), run) != null) {
        double more = 1.3 * s;
        return Factor.of(
            form, Descent.mix(1 + more, theta, more * (1 + more) * unit, sources), run);
      }
    }
    return far;
  }

  /**
   * Limits the uncertainties' output energy, which makes any θ repairable, and descends with an
   * ever higher price on that limit and ever more pieces, until the multipliers hold without it.
   */
  private @Nullable Factor relaxed(Form first, double[] start) {
    Form plain = first;
    double[] theta = start;
    double relaxation = 1;
    double price = guess.typical;
    for (int stage = 0; stage < STAGES; stage++) {
      run.report("looking for feasible multipliers", Double.POSITIVE_INFINITY);
      price *= PRICE_STEP;
      Form form = new Form(plain.layout, plain.stages, plain.mesh, guess.relaxation, run);
      Factor factor = withRelaxation(form, theta, relaxation);
      double[] cost = extended(form.layout.cost(), price);
      Descent descent = new Descent(factor, factor.theta, cost, 0.5, run);
      for (int round = 0; round < STAGE_ROUNDS && !descent.isWithin(STAGE_TOLERANCE); round++) {
        descent.round(STAGE_TOLERANCE);
        theta = Arrays.copyOf(descent.inner().theta, plain.unknowns());
        relaxation = descent.inner().theta[plain.unknowns()];
        Factor free = repaired(plain, theta, 0.3, HUGE);
        if (free != null) {
          return free;
        }
      }
      Layout finer = Pieces.doubled(plain.layout, timeline);
      theta = Embedding.of(plain.layout.proof(theta), finer);
      plain = new Form(finer, plain.stages, timeline.mesh(finer, plain.mesh), null, run);
    }
    return null;
  }

  private Factor withRelaxation(Form form, double[] theta, double relaxation) {
    double[] sources = extended(guess.sources(form.layout), 1);
    double[] base = extended(theta, relaxation);
    for (double s = 0.1 * relaxation; Double.isFinite(s); s *= LADDER) {
      if (Factor.of(form, Descent.mix(1, base, s, sources), run) != null) {
        Factor factor = Factor.of(form, Descent.mix(1.3, base, 2 * s, sources), run);
        if (factor != null) {
          return factor;
        }
      }
    }
    throw Trouble.illConditioned();
  }

  private static double[] extended(double[] theta, double last) {
    double[] longer = Arrays.copyOf(theta, theta.length + 1);
    longer[theta.length] = last;
    return longer;
  }
}
