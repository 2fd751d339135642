package org.sigiqc.data;

import java.util.Arrays;
import java.util.List;
import org.sigiqc.iqc.AmplitudeSignal;
import org.sigiqc.iqc.ConstantSignal;
import org.sigiqc.iqc.HarmonicSignal;
import org.sigiqc.iqc.KnownSignal;
import org.sigiqc.model.EnergyBall;
import org.sigiqc.model.Matrix;
import org.sigiqc.model.Profile;
import org.sigiqc.model.SignalSet;

/** The types of disturbance. A new one needs one entry here. */
final class SignalKinds {
  static final List<Kind<SignalSet>> ALL =
      Arrays.asList(
          Kind.of(
              "energy",
              EnergyBall.class,
              (fields, channels) -> new EnergyBall(Kind.bound(fields)),
              (set, channels, struct) -> struct.put("bound", set.bound()),
              "bound"),
          Kind.of(
              "amplitude",
              AmplitudeSignal.class,
              SignalKinds::readAmplitude,
              SignalKinds::writeAmplitude,
              "bound",
              "center",
              "rate",
              "t"),
          Kind.of(
              "constant",
              ConstantSignal.class,
              (fields, channels) ->
                  new ConstantSignal(
                      Kind.bound(fields),
                      Matrix.column(
                          fields.optional("center", Values::vector).orElse(new double[1]))),
              (set, channels, struct) ->
                  struct.put("bound", set.bound()).put("center", NumericValue.of(set.center())),
              "bound",
              "center"),
          Kind.of(
              "harmonic",
              HarmonicSignal.class,
              (fields, channels) ->
                  new HarmonicSignal(
                      Kind.bound(fields),
                      fields.required("frequency", "it in rad/s", Values::number)),
              (set, channels, struct) ->
                  struct.put("bound", set.bound()).put("frequency", set.frequency()),
              "bound",
              "frequency"),
          Kind.of(
              "known",
              KnownSignal.class,
              SignalKinds::readKnown,
              (set, channels, struct) ->
                  putTimes(struct, set.value().times())
                      .put("value", Samples.toValue(set.value(), set.value().times(), channels)),
              "value",
              "t"));

  private SignalKinds() {}

  private static SignalSet readAmplitude(Fields fields, int channels) {
    double[] t = SystemMapping.times(fields);
    return new AmplitudeSignal(
        fields.required("bound", "the largest size", value -> Samples.fromValue(value, t, 1)),
        fields
            .optional("center", value -> Samples.fromValue(value, t, channels))
            .orElse(Profile.constant(0)),
        fields.optional("rate", Values::number).orElse(Double.POSITIVE_INFINITY));
  }

  private static void writeAmplitude(
      AmplitudeSignal set, int channels, StructValue.Builder struct) {
    double[] t = (set.bound().isConstant() ? set.center() : set.bound()).times();
    putTimes(struct, t)
        .put("bound", Samples.toValue(set.bound(), t, 1))
        .put("center", Samples.toValue(set.center(), t, channels));
    if (Double.isFinite(set.rate())) {
      struct.put("rate", set.rate());
    }
  }

  private static SignalSet readKnown(Fields fields, int channels) {
    double[] t = SystemMapping.times(fields);
    return new KnownSignal(
        Samples.over(
            t,
            fields.required(
                "value", "the signal", value -> Samples.fromValue(value, t, channels))));
  }

  private static StructValue.Builder putTimes(StructValue.Builder struct, double[] t) {
    return t.length == 0 ? struct : struct.put("t", NumericValue.row(t));
  }
}
