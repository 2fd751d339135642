package org.sigiqc.bridge;

import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.IntToDoubleFunction;
import org.sigiqc.data.CellValue;
import org.sigiqc.data.NumericValue;
import org.sigiqc.data.OpaqueValue;
import org.sigiqc.data.StructValue;
import org.sigiqc.data.TextValue;
import org.sigiqc.data.Value;

/**
 * Writes a value as a flat array (see {@link Tag}), a piece at a time, so that the Java heap never
 * holds a second copy of a large result.
 */
final class Encoder {
  private final Deque<Run> runs = new ArrayDeque<>();
  private long remaining;

  Encoder(Value value) {
    add(value);
  }

  /** The number of entries that {@link #next} has yet to give. */
  long remaining() {
    return remaining;
  }

  /** The next entries, at most {@code limit} of them. */
  double[] next(int limit) {
    double[] piece = new double[(int) Math.min(limit, remaining)];
    int filled = 0;
    while (filled < piece.length) {
      Run run = runs.element();
      while (run.done < run.length && filled < piece.length) {
        piece[filled++] = run.entries.applyAsDouble(run.done++);
      }
      if (run.done == run.length) {
        runs.remove();
      }
    }
    remaining -= piece.length;
    return piece;
  }

  private void add(Value value) {
    if (value instanceof TextValue) {
      addNumber(Tag.TEXT.code);
      addString(((TextValue) value).text());
    } else if (value instanceof NumericValue) {
      addNumeric((NumericValue) value);
    } else if (value instanceof CellValue) {
      addHeader(Tag.CELL, value);
      ((CellValue) value).elements().forEach(this::add);
    } else if (value instanceof StructValue) {
      StructValue struct = (StructValue) value;
      addHeader(Tag.STRUCT, struct);
      addNumber(struct.fields().size());
      struct.fields().forEach(this::addString);
      struct.values().forEach(this::add);
    } else {
      add(
          StructValue.builder()
              .put("notDecoded", value.className())
              .put("reason", ((OpaqueValue) value).reason())
              .build());
    }
  }

  private void addNumeric(NumericValue array) {
    addHeader(array.isComplex() ? Tag.COMPLEX : array.isLogical() ? Tag.LOGICAL : Tag.REAL, array);
    addRun(array.size(), array::get);
    if (array.isComplex()) {
      addRun(array.size(), array::imaginary);
    }
  }

  private void addHeader(Tag tag, Value value) {
    addNumber(tag.code);
    addNumber(value.rank());
    addRun(value.rank(), value::dim);
  }

  private void addString(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    addNumber(bytes.length);
    addRun(bytes.length, k -> Byte.toUnsignedInt(bytes[k]));
  }

  private void addNumber(int number) {
    addRun(1, k -> number);
  }

  private void addRun(int length, IntToDoubleFunction entries) {
    runs.add(new Run(length, entries));
    remaining += length;
  }

  /** Consecutive entries of the flat array, computed on demand. */
  private static final class Run {
    final int length;
    final IntToDoubleFunction entries;
    int done;

    Run(int length, IntToDoubleFunction entries) {
      this.length = length;
      this.entries = entries;
    }
  }
}
