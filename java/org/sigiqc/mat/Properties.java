package org.sigiqc.mat;

import org.jspecify.annotations.Nullable;
import org.sigiqc.data.CellValue;
import org.sigiqc.data.NumericValue;
import org.sigiqc.data.OpaqueValue;
import org.sigiqc.data.StructValue;
import org.sigiqc.data.TextValue;
import org.sigiqc.data.Value;
import org.sigiqc.model.InputException;

/** Takes the properties of a stored object apart, and refuses what is not where it should be. */
final class Properties {
  /** How to turn any model into one that every reader takes. */
  static final String AS_MATRICES =
      "Save the model's matrices instead: [A, B, C, D] = ssdata(G); save model.mat A B C D.";

  static final String UNKNOWN_LAYOUT =
      "this object is damaged, or stored in a way that is not known. " + AS_MATRICES;

  private Properties() {}

  static InputException unknownLayout() {
    return new InputException("", UNKNOWN_LAYOUT);
  }

  static StructValue struct(@Nullable Value value) {
    return as(StructValue.class, value);
  }

  static CellValue cell(@Nullable Value value) {
    return as(CellValue.class, value);
  }

  static NumericValue numbers(@Nullable Value value) {
    return as(NumericValue.class, value);
  }

  /** Text, for which {@code []} may stand. */
  static String text(Value value) {
    return value.isEmpty() ? "" : as(TextValue.class, value).text();
  }

  /** A property of one object, or null if it has none of that name. */
  static @Nullable Value find(@Nullable Value object, String name) {
    StructValue struct = struct(object);
    if (struct.size() != 1) {
      throw unknownLayout();
    }
    return struct.find(name);
  }

  /** A property that must be there. */
  static Value get(@Nullable Value object, String name) {
    return as(Value.class, find(object, name));
  }

  private static <T extends Value> T as(Class<T> kind, @Nullable Value value) {
    if (value instanceof OpaqueValue) {
      throw new InputException("", ((OpaqueValue) value).reason());
    }
    if (value == null || !kind.isInstance(value)) {
      throw unknownLayout();
    }
    return kind.cast(value);
  }
}
