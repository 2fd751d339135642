package org.sigiqc.mat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.sigiqc.data.CellValue;
import org.sigiqc.data.NumericValue;
import org.sigiqc.data.StructValue;
import org.sigiqc.data.Value;

/** Decodes the ss and tf objects of Octave's control package, whose zpk makes a tf. */
final class OctaveModels {
  /** The sample time of a static gain, which suits continuous and discrete time alike. */
  private static final double STATIC_GAIN = -2;

  private OctaveModels() {}

  static StructValue model(String className, Value object) {
    ModelFields fields = new ModelFields();
    if (className.equals("ss")) {
      for (String name : Arrays.asList("a", "b", "c", "d")) {
        fields.put(name.toUpperCase(Locale.ROOT), Properties.numbers(Properties.get(object, name)));
      }
      NumericValue e = Properties.numbers(Properties.get(object, "e"));
      if (!e.isEmpty()) {
        fields.put("E", e);
      }
    } else {
      fields.put("num", polynomials(Properties.get(object, "num")));
      fields.put("den", polynomials(Properties.get(object, "den")));
    }
    Value lti = Properties.get(object, "lti");
    NumericValue sampleTime = Properties.numbers(Properties.get(lti, "tsam"));
    if (sampleTime.size() != 1 || sampleTime.get(0) != STATIC_GAIN) {
      fields.putUnlessZero("Ts", sampleTime);
    }
    fields.putNames("InputName", Properties.find(lti, "inname"));
    fields.putNames("OutputName", Properties.find(lti, "outname"));
    return fields.build();
  }

  private static CellValue polynomials(Value stored) {
    List<Value> coefficients = new ArrayList<>();
    for (Value polynomial : Properties.cell(stored).elements()) {
      coefficients.add(Properties.get(polynomial, "poly"));
    }
    return CellValue.of(stored.dims(), coefficients);
  }
}
