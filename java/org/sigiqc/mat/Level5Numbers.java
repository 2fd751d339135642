package org.sigiqc.mat;

import static org.sigiqc.mat.DamagedFileException.check;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.sigiqc.data.NumericValue;
import org.sigiqc.data.Value;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.types.Matrix;

/** Has MFL decode one full numeric array of a Level 5 file. */
final class Level5Numbers extends Mat5Reader {
  private Level5Numbers(ByteBuffer element) {
    super(new BufferSource(element));
    bufferAllocator = new BoundedAllocator(element.capacity());
  }

  /**
   * Reads the data that follows an array's header.
   *
   * @param packedText whether a uint64 array is returned as {@link Strings#words}
   */
  static Value read(ByteInput in, int[] flags, int[] dims, int bytes, boolean packedText)
      throws IOException {
    String className = Level5.className(flags[0]);
    ByteBuffer element = element(in, flags, dims, bytes);
    int count = (int) Budget.count(dims);
    try {
      Matrix matrix = (Matrix) new Level5Numbers(element).readNestedArray();
      if (packedText && className.equals("uint64")) {
        return Strings.words(count, matrix::getLong);
      }
      return dense(matrix, dims, count, className);
    } catch (IOException | RuntimeException e) {
      throw new DamagedFileException("a broken numeric array", e);
    }
  }

  private static Value dense(Matrix matrix, int[] dims, int count, String className) {
    boolean unsigned = className.equals("uint64");
    double[] real = new double[count];
    double[] imaginary = matrix.isComplex() ? new double[count] : null;
    for (int k = 0; k < count; k++) {
      real[k] = unsigned ? NumberType.unsigned(matrix.getLong(k)) : matrix.getDouble(k);
      if (imaginary != null) {
        imaginary[k] = matrix.getImaginaryDouble(k);
      }
    }
    return NumericValue.wrap(dims, className, real, imaginary);
  }

  /** The array as an element with no name. */
  private static ByteBuffer element(ByteInput in, int[] flags, int[] dims, int bytes)
      throws IOException {
    int dimBytes = Integer.BYTES * dims.length;
    int head = 5 * Level5.TAG_BYTES + dimBytes + Level5.padding(dimBytes);
    check(bytes <= Integer.MAX_VALUE - head, "an array of impossible length");
    byte[] element = new byte[head + bytes];
    ByteBuffer buffer = ByteBuffer.wrap(element).order(in.order());
    buffer.putInt(Level5.MI_MATRIX).putInt(element.length - Level5.TAG_BYTES);
    buffer.putInt(Level5.MI_UINT32).putInt(2 * Integer.BYTES).putInt(flags[0]).putInt(flags[1]);
    buffer.putInt(Level5.MI_INT32).putInt(dimBytes).asIntBuffer().put(dims);
    buffer.putInt(head - Level5.TAG_BYTES, Level5.MI_INT8);
    in.readFully(element, head, bytes);
    return ByteBuffer.wrap(element).order(in.order());
  }

  /** Keeps MFL on the heap, and from believing a length that the element cannot hold. */
  private static final class BoundedAllocator implements BufferAllocator {
    private final int limit;

    BoundedAllocator(int limit) {
      this.limit = limit;
    }

    @Override
    public ByteBuffer allocate(int bytes) {
      if (bytes > limit) {
        throw new IllegalArgumentException("data longer than its array");
      }
      return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {}
  }
}
