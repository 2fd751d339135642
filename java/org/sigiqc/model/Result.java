package org.sigiqc.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The answer to a problem. Immutable: each {@code with} method returns a changed copy. */
public final class Result {
  private final Problem problem;
  private final Status status;
  private final double gamma;
  private final @Nullable Certificate certificate;
  private final String message;
  private List<String> warnings = Collections.emptyList();
  private List<Tube> tubes = Collections.emptyList();
  private List<Sensitivity> sensitivities = Collections.emptyList();
  private OptionalDouble gridGamma = OptionalDouble.empty();
  private OptionalDouble lower = OptionalDouble.empty();
  private @Nullable Scenario worst;
  private double seconds;

  private Result(
      Problem problem,
      Status status,
      double gamma,
      @Nullable Certificate certificate,
      String message) {
    this.problem = problem;
    this.status = status;
    this.gamma = gamma;
    this.certificate = certificate;
    this.message = message;
  }

  /** A result that claims a bound. */
  public static Result certified(
      Problem problem, double gamma, Certificate certificate, String message) {
    return new Result(problem, Status.CERTIFIED, gamma, certificate, message);
  }

  /** A result that says that the multipliers give no bound. */
  public static Result uncertified(Problem problem, String message) {
    return new Result(problem, Status.UNCERTIFIED, Double.POSITIVE_INFINITY, null, message);
  }

  /** A result that reports numerical trouble or a limit. */
  public static Result failed(Problem problem, String message) {
    return new Result(problem, Status.FAILED, Double.POSITIVE_INFINITY, null, message);
  }

  private Result copy() {
    Result copy = new Result(problem, status, gamma, certificate, message);
    copy.warnings = warnings;
    copy.tubes = tubes;
    copy.sensitivities = sensitivities;
    copy.gridGamma = gridGamma;
    copy.lower = lower;
    copy.worst = worst;
    copy.seconds = seconds;
    return copy;
  }

  /** The problem as solved. */
  public Problem problem() {
    return problem;
  }

  public Status status() {
    return status;
  }

  /** The verified bound; infinite unless certified. */
  public double gamma() {
    return gamma;
  }

  public Optional<Certificate> certificate() {
    return Optional.ofNullable(certificate);
  }

  /** What happened and what to try next. */
  public String message() {
    return message;
  }

  /** The output that {@link #worst()} reaches. */
  public OptionalDouble lower() {
    return lower;
  }

  /** The admissible scenario with the largest output that was found. */
  public Optional<Scenario> worst() {
    return Optional.ofNullable(worst);
  }

  /** Sets {@link #worst()} and {@link #lower()}. */
  public Result withWorst(Scenario scenario, double reached) {
    Result copy = copy();
    copy.worst = scenario;
    copy.lower = OptionalDouble.of(reached);
    return copy;
  }

  /** What the user should know besides. */
  public List<String> warnings() {
    return warnings;
  }

  /** Sets {@link #warnings()}. */
  public Result withWarnings(List<String> value) {
    Result copy = copy();
    copy.warnings = Collections.unmodifiableList(new ArrayList<>(value));
    return copy;
  }

  /** One tube for each {@code peak} term of a certified result. */
  public List<Tube> tubes() {
    return tubes;
  }

  /** Sets {@link #tubes()}. */
  public Result withTubes(List<Tube> value) {
    Result copy = copy();
    copy.tubes = Collections.unmodifiableList(new ArrayList<>(value));
    return copy;
  }

  /** What drives the bound, for each block that has a size. */
  public List<Sensitivity> sensitivities() {
    return sensitivities;
  }

  /** Sets {@link #sensitivities()}. */
  public Result withSensitivities(List<Sensitivity> value) {
    Result copy = copy();
    copy.sensitivities = Collections.unmodifiableList(new ArrayList<>(value));
    return copy;
  }

  /** For {@code lmi}: the optimum on the grid, which proves nothing between its points. */
  public OptionalDouble gridGamma() {
    return gridGamma;
  }

  /** Sets {@link #gridGamma()}. */
  public Result withGridGamma(double value) {
    Result copy = copy();
    copy.gridGamma = OptionalDouble.of(value);
    return copy;
  }

  /** The time that the analysis took. */
  public double seconds() {
    return seconds;
  }

  /** Sets {@link #seconds()}. */
  public Result withSeconds(double value) {
    Result copy = copy();
    copy.seconds = value;
    return copy;
  }
}
