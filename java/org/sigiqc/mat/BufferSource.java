package org.sigiqc.mat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import us.hebi.matlab.mat.types.Source;

/** Feeds MFL from a buffer. Its own sources all call sun.misc.Unsafe, of which JDK 25 warns. */
final class BufferSource implements Source {
  private final ByteBuffer bytes;

  BufferSource(ByteBuffer bytes) {
    this.bytes = bytes;
  }

  @Override
  public Source order(ByteOrder order) {
    bytes.order(order);
    return this;
  }

  @Override
  public ByteOrder order() {
    return bytes.order();
  }

  @Override
  public long getPosition() {
    return bytes.position();
  }

  @Override
  public byte readByte() {
    return bytes.get();
  }

  @Override
  public void readBytes(byte[] target, int offset, int length) {
    bytes.get(target, offset, length);
  }

  @Override
  public short readShort() {
    return bytes.getShort();
  }

  @Override
  public void readShorts(short[] target, int offset, int length) {
    bytes.asShortBuffer().get(target, offset, length);
    skip((long) Short.BYTES * length);
  }

  @Override
  public int readInt() {
    return bytes.getInt();
  }

  @Override
  public void readInts(int[] target, int offset, int length) {
    bytes.asIntBuffer().get(target, offset, length);
    skip((long) Integer.BYTES * length);
  }

  @Override
  public long readLong() {
    return bytes.getLong();
  }

  @Override
  public void readLongs(long[] target, int offset, int length) {
    bytes.asLongBuffer().get(target, offset, length);
    skip((long) Long.BYTES * length);
  }

  @Override
  public float readFloat() {
    return bytes.getFloat();
  }

  @Override
  public void readFloats(float[] target, int offset, int length) {
    bytes.asFloatBuffer().get(target, offset, length);
    skip((long) Float.BYTES * length);
  }

  @Override
  public double readDouble() {
    return bytes.getDouble();
  }

  @Override
  public void readDoubles(double[] target, int offset, int length) {
    bytes.asDoubleBuffer().get(target, offset, length);
    skip((long) Double.BYTES * length);
  }

  @Override
  public void readByteBuffer(ByteBuffer target) {
    int length = target.remaining();
    target.put(bytes.array(), bytes.arrayOffset() + bytes.position(), length);
    skip(length);
  }

  @Override
  public void skip(long length) {
    bytes.position(Math.toIntExact(bytes.position() + length));
  }

  @Override
  public Source readInflated(int length, int bufferSize) throws IOException {
    throw new DamagedFileException("compressed data inside an array");
  }

  @Override
  public boolean isMutatedByChildren() {
    return false;
  }

  @Override
  public void close() {}
}
