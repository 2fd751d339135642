package org.sigiqc.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sigiqc.iqc.ExtendedSystem;
import org.sigiqc.model.Certificate;
import org.sigiqc.model.InputException;
import org.sigiqc.model.Interval;
import org.sigiqc.model.Problem;
import org.sigiqc.model.Profile;
import org.sigiqc.model.Proof;
import org.sigiqc.model.Result;
import org.sigiqc.model.Side;
import org.sigiqc.model.Tube;

/** Derives a stored result's bound anew, from its problem and its raw proofs alone. */
final class Audit {
  /** A stored figure may use up half of the allowance, for rounding on another machine. */
  private static final double LEEWAY = 1 + 0.5 * Margins.ALLOWANCE;

  private final Result result;
  private final Problem problem;
  private final Certificate certificate;
  private final Runnable checkpoint;
  private final List<Verdict> verdicts = new ArrayList<>();

  Audit(Result result, Certificate certificate, Runnable checkpoint) {
    this.result = result;
    this.certificate = certificate;
    this.checkpoint = checkpoint;
    problem = result.problem();
  }

  /** The γ that follows, or a {@link Rejection} if the result claims more. */
  double gamma() {
    List<Proof> proofs = certificate.proofs();
    if (certificate.shown() < 0 || certificate.shown() >= proofs.size()) {
      throw new Rejection("certificate.shown does not name one of the proofs.");
    }
    Verdict total = null;
    for (int k = 0; k < proofs.size(); k++) {
      Verdict verdict = check(k);
      verdicts.add(verdict);
      if (!verdict.proof().goal().isPeak() && (total == null || verdict.gamma() < total.gamma())) {
        total = verdict;
      }
    }
    Comparison.check(certificate.dissipation(), Display.of(verdicts.get(certificate.shown())));
    int[] terms = Bound.peakTerms(problem);
    int[] covered = result.tubes().stream().mapToInt(Tube::term).sorted().toArray();
    if (!Arrays.equals(terms, covered)) {
      throw new Rejection("The result must have one tube for each 'peak' term, and no other.");
    }
    List<Envelope> envelopes = new ArrayList<>();
    for (Tube tube : result.tubes()) {
      envelopes.add(envelope(tube));
    }
    double gamma = Bound.gamma(problem, total, envelopes);
    if (!(LEEWAY * result.gamma() >= gamma && Double.isFinite(result.gamma()))) {
      throw new Rejection(
          "The result claims gamma = "
              + result.gamma()
              + ", but its certificate proves "
              + gamma
              + ".");
    }
    return gamma;
  }

  private Verdict check(int position) {
    Proof proof = certificate.proofs().get(position);
    String field = "certificate.proofs{" + (position + 1) + "}";
    try {
      if (!(problem.horizon().clamp(proof.goal().time()) == proof.goal().time())) {
        throw new Rejection("Its time lies outside the horizon.");
      }
      ExtendedSystem system = new ExtendedSystem(problem, proof.goal(), proof.filters());
      Multipliers multipliers = new Multipliers(system, proof);
      double[] times =
          position == certificate.shown()
              ? shownTimes(system.span())
              : Backward.pageTimes(multipliers);
      Verdict verdict = new Backward(multipliers, times, checkpoint).check();
      double least = new Multipliers(system, verdict.proof()).lambda(0);
      if (multipliers.lambda(0) < least - Margins.ALLOWANCE * verdict.gamma() * verdict.gamma()) {
        throw new Rejection("The multiplier of the artificial state is too small.");
      }
      return verdict;
    } catch (Rejection rejection) {
      throw new Rejection(field + " does not hold. " + rejection.reason());
    } catch (InputException e) {
      throw new Rejection(field + " does not fit the problem. " + e.getMessage());
    }
  }

  private double[] shownTimes(Interval span) {
    double[] times = certificate.dissipation().storage().times();
    if (!Arrays.equals(times, Pieces.merge(times, new double[0], span))
        || times.length == 0
        || times[0] != span.start()
        || times[times.length - 1] != span.end()) {
      throw new Rejection("certificate.t does not rise from the start to the proof's time.");
    }
    if (certificate.dissipation().storage().p().size() != times.length) {
      throw new Rejection("certificate.P does not have one page for each time.");
    }
    return times;
  }

  /** The envelope of a tube's term, which the tube must not cut. */
  private Envelope envelope(Tube tube) {
    Profile bound = tube.bound();
    if (bound.rows() != 1 || bound.cols() != 1) {
      throw new Rejection("A tube must have one number at each time.");
    }
    double cut = Double.NaN;
    for (Sampler.Fineness fineness : Sampler.Fineness.values()) {
      Envelope envelope = sweep(tube.term(), fineness);
      cut = firstCut(bound, envelope);
      if (Double.isNaN(cut)) {
        return envelope;
      }
    }
    throw Rejection.at(cut, "The tube lies below what its certificate proves");
  }

  private Envelope sweep(int term, Sampler.Fineness fineness) {
    Envelope least = null;
    for (Verdict verdict : verdicts) {
      if (verdict.proof().goal().peakTerm() == term) {
        Envelope envelope = new Forward(verdict, fineness, checkpoint).envelope();
        least = least == null ? envelope : least.min(envelope);
      }
    }
    if (least == null || !Double.isFinite(least.max())) {
      throw new Rejection("The proofs do not bound performance{" + (term + 1) + "} at every time.");
    }
    return least;
  }

  /** The first time at which the tube lies below the envelope, or NaN. Both are linear between. */
  private double firstCut(Profile tube, Envelope envelope) {
    double slack = (LEEWAY - 1) * envelope.max();
    for (double t : Pieces.merge(tube.times(), envelope.profile().times(), problem.horizon())) {
      for (Side side : Side.values()) {
        if (problem.horizon().contains(t, side)
            && !(tube.at(t, side).get(0, 0) + slack >= envelope.at(t, side))) {
          return t;
        }
      }
    }
    return Double.NaN;
  }
}
