package org.sigiqc.work;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.sigiqc.analysis.Analysis;
import org.sigiqc.data.ResultMapping;
import org.sigiqc.data.StructValue;
import org.sigiqc.model.InputException;
import org.sigiqc.model.Problem;
import org.sigiqc.model.Progress;
import org.sigiqc.model.Result;
import org.sigiqc.model.Status;

/** How one analysis among several ended: with a result, or with bad input. */
public final class Outcome {
  /** The status of an item whose input is bad. */
  public static final String INVALID = "invalid";

  private final @Nullable Result result;
  private final @Nullable InputException fault;
  private final boolean outOfMemory;

  private Outcome(@Nullable Result result, @Nullable InputException fault, boolean outOfMemory) {
    this.result = result;
    this.fault = fault;
    this.outOfMemory = outOfMemory;
  }

  /** An item that could not even be read or saved in this heap. */
  static Outcome of(OutOfMemoryError e) {
    return new Outcome(null, new InputException("", Faults.explain(e)), true);
  }

  static Outcome of(Result result) {
    return new Outcome(result, null, false);
  }

  static Outcome of(InputException fault) {
    return new Outcome(null, fault, false);
  }

  /** Analyses a problem. Only a cancellation is thrown, so that no other item's work is lost. */
  static Outcome analyze(
      Problem problem, Progress progress, @Nullable Result warmStart, int threads) {
    try {
      return of(Analysis.run(problem, progress, warmStart, threads));
    } catch (InputException e) {
      return of(e);
    } catch (CancellationException e) {
      throw e;
    } catch (OutOfMemoryError e) {
      return new Outcome(Result.failed(problem, Faults.explain(e)), null, true);
    } catch (RuntimeException | StackOverflowError e) {
      return of(Result.failed(problem, Faults.explain(e)));
    }
  }

  /**
   * The result.
   *
   * @throws InputException if the input was bad
   */
  public Result result() {
    if (fault != null) {
      throw fault;
    }
    return Objects.requireNonNull(result);
  }

  /** What was wrong with the input, if anything. */
  public Optional<InputException> fault() {
    return Optional.ofNullable(fault);
  }

  boolean isCertified() {
    return result != null && result.status() == Status.CERTIFIED;
  }

  /** Whether it may succeed with the heap to itself. */
  boolean ranOutOfMemory() {
    return outOfMemory;
  }

  /** The result's struct without its large parts. */
  public StructValue brief() {
    return fault == null
        ? ResultMapping.brief(result())
        : ResultMapping.headline(INVALID, Faults.explain(fault));
  }

  /** The result's struct. */
  public StructValue toValue() {
    return fault == null ? ResultMapping.toValue(result()) : brief();
  }
}
