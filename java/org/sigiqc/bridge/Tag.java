package org.sigiqc.bridge;

/**
 * The kinds of value in a flat array. A value is its tag's ordinal, followed by what the tag lists.
 * A <i>shape</i> is the rank and the dimensions; a <i>string</i> is a count and that many UTF-8
 * bytes. Elements are in column-major order. {@code encode.m} and {@code decode.m} mirror this.
 */
enum Tag {
  /** A shape and the entries. */
  REAL,
  /** A shape and the entries, 0 or 1. */
  LOGICAL,
  /** A shape, the real parts and the imaginary parts. */
  COMPLEX,
  /** A string. */
  TEXT,
  /** A shape and the elements. */
  CELL,
  /** A shape, the number of fields, their names as strings, and each element's values in turn. */
  STRUCT
}
