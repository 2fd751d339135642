package org.sigiqc.mat;

import java.util.ArrayList;
import java.util.List;
import org.sigiqc.data.CellValue;
import org.sigiqc.data.NumericValue;
import org.sigiqc.data.StructValue;
import org.sigiqc.data.TextValue;
import org.sigiqc.data.Value;

/** Spells value trees out, so that two of them can be compared exactly. */
final class Trees {
  private Trees() {}

  /** Every shape, class and entry. Fields are sorted, since HDF5 does not keep their order. */
  static String spell(Value value) {
    if (value instanceof TextValue text) {
      return "'" + text.text() + "'";
    }
    List<String> parts = new ArrayList<>();
    if (value instanceof NumericValue numbers) {
      for (int k = 0; k < numbers.size(); k++) {
        parts.add(numbers.get(k) + (numbers.isComplex() ? "|" + numbers.imaginary(k) : ""));
      }
    } else if (value instanceof CellValue cell) {
      cell.elements().forEach(element -> parts.add(spell(element)));
    } else if (value instanceof StructValue struct) {
      for (int k = 0; k < struct.size(); k++) {
        for (String field : struct.fields().stream().sorted().toList()) {
          parts.add(field + "=" + spell(struct.element(k).get(field)));
        }
      }
    }
    return value.shape() + " " + value.className() + parts;
  }

  /** The value at a path of fields and 0-based cell indices, such as {@code a.b.0}. */
  static Value at(Value root, String path) {
    Value value = root;
    for (String step : path.split("\\.", -1)) {
      value =
          value instanceof CellValue cell
              ? cell.get(Integer.parseInt(step))
              : ((StructValue) value).get(step);
    }
    return value;
  }

  static double[] numbers(Value root, String path) {
    return ((NumericValue) at(root, path)).toArray();
  }
}
