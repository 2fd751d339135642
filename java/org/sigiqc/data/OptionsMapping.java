package org.sigiqc.data;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.sigiqc.model.Options;

/** The struct {@code options}. */
final class OptionsMapping {
  private static final List<String> FIELDS =
      Arrays.asList(
          "method",
          "multipliers",
          "basis",
          "degree",
          "gridStep",
          "tolerance",
          "maxSeconds",
          "threads",
          "display",
          "lower");

  private final Fields fields;
  private Options options = Options.defaults();

  private OptionsMapping(Fields fields) {
    this.fields = fields;
  }

  static Options fromValue(Value value) {
    OptionsMapping reader = new OptionsMapping(Fields.of(value, FIELDS));
    reader.set("method", v -> Values.choice(v, Options.Method.values()), Options::withMethod);
    reader.set(
        "multipliers",
        v -> Values.choice(v, Options.Multipliers.values()),
        Options::withMultipliers);
    reader.set("basis", v -> Values.choice(v, Options.Basis.values()), Options::withBasis);
    reader.set("degree", Values::integer, Options::withDegree);
    reader.set("gridStep", Values::number, Options::withGridStep);
    reader.set("tolerance", Values::number, Options::withTolerance);
    reader.set("maxSeconds", Values::number, Options::withMaxSeconds);
    reader.set("threads", Values::integer, Options::withThreads);
    reader.set("display", Values::flag, Options::withDisplay);
    reader.set("lower", Values::flag, Options::withLower);
    return reader.options;
  }

  private <T> void set(
      String name, Function<Value, T> reader, BiFunction<Options, T, Options> setter) {
    if (fields.has(name)) {
      options = setter.apply(options, fields.read(name, reader));
    }
  }

  static StructValue toValue(Options options) {
    StructValue.Builder struct =
        StructValue.builder()
            .put("method", Values.word(options.method()))
            .put("multipliers", Values.word(options.multipliers()))
            .put("basis", Values.word(options.basis()))
            .put("degree", options.degree())
            .put("tolerance", options.tolerance())
            .put("maxSeconds", options.maxSeconds())
            .put("display", NumericValue.logical(options.display()))
            .put("lower", NumericValue.logical(options.lower()));
    options.gridStep().ifPresent(step -> struct.put("gridStep", step));
    options.threads().ifPresent(threads -> struct.put("threads", threads));
    return struct.build();
  }
}
