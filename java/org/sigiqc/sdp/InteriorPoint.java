package org.sigiqc.sdp;

/** One run of the infeasible path-following method with Mehrotra's predictor and corrector. */
final class InteriorPoint {
  /** The largest error of a point that is still called inaccurate. */
  private static final double ROUGH = 1e-3;

  /**
   * The error within which a ray proves infeasibility: any solution would be 1e8 times the data.
   */
  private static final double RAY = 1e-8;

  /** How many times larger than the data the first S and Y are. */
  private static final double REACH = Tune.get("reach", 100);

  /** Iterations without progress after which the run ends. */
  private static final int PATIENCE = (int) Tune.get("pat", 8);

  private final SdpSolver settings;
  private final Iterate point;
  private final Newton newton;
  private final SdpSolution best;
  private double lastStep = 1;

  InteriorPoint(Sdp sdp, SdpSolver settings) {
    this.settings = settings;
    point = new Iterate(sdp);
    newton = new Newton(point, settings.workers);
    best = new SdpSolution(sdp);
  }

  SdpSolution run() {
    if (settings.start == null || !point.startAt(settings.start, settings.startGap)) {
      point.startCold(REACH);
    }
    int iteration = 0;
    int idle = 0;
    for (; ; iteration++) {
      point.measure();
      double error = point.error();
      if (settings.listener != null) {
        settings.listener.iteration(iteration, point.primalObjective, point.dualObjective, error);
      }
      if (point.primalRayError < RAY || point.dualRayError < RAY) {
        best.keep(point);
        return best.finish(
            point.primalRayError < RAY ? SdpStatus.PRIMAL_INFEASIBLE : SdpStatus.DUAL_INFEASIBLE,
            iteration);
      }
      idle = error < 0.9 * best.error() || best.error() > ROUGH ? 0 : idle + 1;
      if (error < best.error()) {
        best.keep(point);
      }
      if (error <= settings.tolerance) {
        return best.finish(SdpStatus.OPTIMAL, iteration);
      }
      if (iteration == settings.maxIterations || idle == PATIENCE || !tryStep()) {
        return best.finish(
            best.error() <= ROUGH ? SdpStatus.INACCURATE : SdpStatus.FAILED, iteration);
      }
    }
  }

  private boolean tryStep() {
    try {
      if (!Double.isFinite(point.error()) || !newton.linearise()) {
        return false;
      }
      step();
      return true;
    } catch (ArithmeticException overflow) {
      return false;
    }
  }

  private void step() {
    boolean common = point.sdp.quadratic != null || Tune.get("common", 0) > 0;
    // Predict how far the gap could fall, and centre the more the less it could.
    for (Cone cone : point.cones) {
      cone.setTarget(0, 0);
    }
    newton.solve(1, 1);
    double primal = newton.primalStep(1);
    double dual = newton.dualStep(1);
    double shorter = Math.min(primal, dual);
    double fall = newton.complementarityAfter(primal, dual) / point.complementarity;
    double sigma =
        Math.min(
            1, Math.pow(fall, Math.max(Tune.get("e0", 1), Tune.get("e1", 3) * shorter * shorter)));
    sigma = Math.max(sigma, Tune.get("smin", 0));

    // Correct for the predictor's second-order term.
    for (Cone cone : point.cones) {
      cone.setTarget(sigma * point.complementarity / point.order, 1);
    }
    double eta = 1 - Tune.get("eta", 0) * sigma;
    newton.solve(1 - Tune.get("etap", 0) * sigma, eta);
    newton.refine(
        eta,
        Tune.get("ref", 0.1)
            * point.scales.cost
            * Math.max(point.dualError, settings.tolerance * Tune.get("reft", 0.1)));

    // Stay the further from the boundary, the shorter the steps are.
    primal = newton.primalStep(2);
    dual = newton.dualStep(2);
    double g0 = Tune.get("g0", 0.9);
    double fraction = g0 + (Tune.get("g1", 0.99) - g0) * Math.min(1, Math.min(primal, dual));
    primal = Math.min(1, fraction * primal);
    dual = Math.min(1, fraction * dual);
    if (common) {
      primal = Math.min(primal, dual);
      dual = primal;
    }
    if (Tune.LOG) {
      System.out.printf(
          "p %.8e d %.8e gap %.1e pe %.1e de %.1e sig %.1e a %.2f %.2f lost %d cg %d |x| %.1e%n",
          point.primalObjective,
          point.dualObjective,
          point.complementarity,
          point.primalError,
          point.dualError,
          sigma,
          primal,
          dual,
          Tune.lost,
          Tune.cg,
          org.sigiqc.linalg.Vectors.maxAbs(point.x));
      Tune.lost = 0;
      Tune.cg = 0;
    }
    newton.advance(primal, dual);
  }
}
