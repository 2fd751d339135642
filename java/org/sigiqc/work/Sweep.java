package org.sigiqc.work;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sigiqc.data.Fields;
import org.sigiqc.data.NumericValue;
import org.sigiqc.data.ProblemMapping;
import org.sigiqc.data.Setting;
import org.sigiqc.data.SizeLimit;
import org.sigiqc.data.StructValue;
import org.sigiqc.data.Value;
import org.sigiqc.data.Values;
import org.sigiqc.model.InputException;
import org.sigiqc.model.Problem;
import org.sigiqc.model.Progress;
import org.sigiqc.model.Result;

/**
 * One problem over the values of one field. The values are cut into one run for each core, and
 * within a run each analysis starts from the last certified one.
 */
public final class Sweep {
  private static final List<String> NUMBERS =
      Arrays.asList("gamma", "lower", "gridGamma", "seconds");

  private final Value base;
  private final String path;
  private final double[] values;
  private final Problem first;

  /**
   * Prepares a sweep of a problem that need not have the field yet.
   *
   * @throws InputException if no value gives a valid problem
   */
  public Sweep(Value problem, String path, double[] values) {
    if (values.length == 0) {
      throw new InputException("values", "is empty. Give at least one number.");
    }
    Values.within("values", () -> SizeLimit.POINTS.check(values.length));
    this.base = problem;
    this.path = path;
    this.values = values.clone();
    this.first = firstValid();
  }

  private Problem firstValid() {
    for (int k = 0; k < values.length; k++) {
      try {
        return problem(k);
      } catch (InputException e) {
        Lanes.stopIfInterrupted();
      }
    }
    return problem(0);
  }

  private Problem problem(int point) {
    Setting setting = new Setting(path, NumericValue.scalar(values[point]));
    return ProblemMapping.fromValue(Setting.apply(base, Collections.singletonList(setting)));
  }

  /** Analyses each point and hands it to {@code done}, one at a time and in no fixed order. */
  private void run(Consumer<String> progress, ObjIntConsumer<Outcome> done) {
    Lanes lanes = new Lanes(Lanes.threads(first.options()), values.length);
    Tally tally = new Tally(values.length, lanes, progress, done);
    lanes.run(
        lane -> {
          Result neighbour = null;
          for (int k = edge(lane, lanes); k < edge(lane + 1, lanes); k++) {
            Outcome outcome = analyze(k, neighbour, lanes.share(), tally);
            neighbour = outcome.isCertified() ? outcome.result() : neighbour;
            tally.offer(k, label(k), outcome, first.options().display());
          }
        });
    for (int k : tally.postponed()) {
      tally.add(
          k,
          label(k),
          analyze(k, null, Lanes.threads(first.options()), tally),
          first.options().display());
    }
  }

  private int edge(int lane, Lanes lanes) {
    return lane * values.length / lanes.count();
  }

  private String label(int point) {
    return path + " = " + Summary.number(values[point]);
  }

  private Outcome analyze(int point, @Nullable Result neighbour, int threads, Tally tally) {
    return Outcome.attempt(
        () -> {
          Problem problem = problem(point);
          Progress progress = ProgressLines.of(problem.options(), label(point) + ": ", tally::show);
          return Outcome.analyze(problem, progress, neighbour, threads);
        });
  }

  /** Runs the sweep, if every value gives a valid problem, and keeps the whole results. */
  public List<Result> results() {
    IntStream.range(0, values.length).forEach(this::problem);
    Result[] results = new Result[values.length];
    run(
        line -> {},
        (outcome, k) ->
            results[k] =
                outcome
                    .fault()
                    .map(message -> Result.failed(problem(k), message))
                    .orElseGet(outcome::result));
    return Collections.unmodifiableList(Arrays.asList(results));
  }

  /** Runs the sweep and keeps only its figures, so that the heap holds one result for each core. */
  public StructValue toValue(Consumer<String> progress) {
    Fields[] points = new Fields[values.length];
    run(progress, (outcome, k) -> points[k] = Fields.of(outcome.brief().without("problem")));
    StructValue.Builder sweep =
        StructValue.builder().put("path", path).put("values", NumericValue.row(values));
    for (String field : NUMBERS) {
      sweep.put(
          field,
          NumericValue.row(
              Arrays.stream(points)
                  .mapToDouble(point -> point.optional(field, Values::number).orElse(Double.NaN))
                  .toArray()));
    }
    for (String field : Arrays.asList("status", "message", "warnings")) {
      sweep.put(field, Values.cell(Arrays.asList(points), point -> point.value(field)));
    }
    return sweep.put("problem", base).put("format", points[0].value("format")).build();
  }

  /** Each point of a sweep's struct as a result's struct without the large parts. */
  public static List<StructValue> points(Value sweep) {
    Fields fields = Fields.of(sweep);
    int count = fields.required("values", "a result of sweep", Value::size);
    List<StructValue> points =
        new ArrayList<>(Collections.nCopies(count, StructValue.builder().build()));
    for (String field :
        Arrays.asList(
            "values", "status", "gamma", "lower", "gridGamma", "message", "seconds", "warnings")) {
      Value column = fields.value(field);
      if (column.size() != count) {
        throw Values.mismatch(column, "one entry for each value").within(field);
      }
      for (int k = 0; k < count; k++) {
        Value entry =
            column instanceof NumericValue
                ? NumericValue.scalar(((NumericValue) column).get(k))
                : Values.elements(column).get(k);
        points.set(k, points.get(k).with(field.equals("values") ? "value" : field, entry));
      }
    }
    return points;
  }
}
