package org.sigiqc.bridge;

/**
 * The kinds of value in a flat array. A value is its tag's code, followed by what the tag lists. A
 * <i>shape</i> is the rank and the dimensions; a <i>string</i> is a count and that many UTF-8
 * bytes. Elements are in column-major order. {@code encode.m} and {@code decode.m} mirror this.
 */
enum Tag {
  /** A shape and the entries. */
  REAL(0),
  /** A shape and the entries, 0 or 1. */
  LOGICAL(1),
  /** A shape, the real parts and the imaginary parts. */
  COMPLEX(2),
  /** A string. */
  TEXT(3),
  /** A shape and the elements. */
  CELL(4),
  /** A shape, the number of fields, their names as strings, and each element's values in turn. */
  STRUCT(5);

  final int code;

  Tag(int code) {
    this.code = code;
  }

  static Tag of(int code) {
    for (Tag tag : values()) {
      if (tag.code == code) {
        return tag;
      }
    }
    throw new IllegalArgumentException("no tag " + code);
  }
}
