package org.sigiqc.data;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sigiqc.model.InputException;

/**
 * How one {@code type} of block is read and written.
 *
 * @param <S> what the block admits: a set of signals or of operators
 */
final class Kind<S> {
  /** Reads a set from the block's own fields, given the number of channels that it drives. */
  interface Reader<S> {
    S read(Fields fields, int channels);
  }

  /** Writes the block's own fields. */
  interface Writer<S> {
    void write(S set, int channels, StructValue.Builder struct);
  }

  final String type;
  final List<String> fields;
  final Reader<S> reader;
  final Writer<S> writer;

  private Kind(String type, List<String> fields, Reader<S> reader, Writer<S> writer) {
    this.type = type;
    this.fields = fields;
    this.reader = reader;
    this.writer = writer;
  }

  /** The kind that the class {@code owner} implements, with these fields of its own. */
  static <S, T extends S> Kind<S> of(
      String type, Class<T> owner, Reader<S> reader, Writer<T> writer, String... fields) {
    return new Kind<>(
        type,
        Arrays.asList(fields),
        reader,
        (set, channels, struct) -> writer.write(owner.cast(set), channels, struct));
  }

  /** The kind with this name. */
  static <S> Kind<S> named(Value type, List<Kind<S>> kinds) {
    return kinds.get(Values.position(type, types(kinds)));
  }

  /** The kind of a block, whose fields must be {@code common} to all kinds or that kind's own. */
  static <S> Kind<S> of(Value block, List<Kind<S>> kinds, List<String> common) {
    List<String> known =
        Stream.concat(common.stream(), kinds.stream().flatMap(kind -> kind.fields.stream()))
            .distinct()
            .collect(Collectors.toList());
    Fields given = Fields.of(block, known);
    Kind<S> kind =
        given.required(
            "type", "one of: " + String.join(", ", types(kinds)), type -> named(type, kinds));
    for (String field : known) {
      if (given.has(field) && !common.contains(field) && !kind.fields.contains(field)) {
        throw new InputException(
            field,
            "does not belong to the type '"
                + kind.type
                + "', which takes "
                + String.join(", ", kind.fields)
                + ". Remove it, or change the type.");
      }
    }
    return kind;
  }

  /** The field that most kinds have. */
  static double bound(Fields fields) {
    return fields.required("bound", "the block's size", Values::number);
  }

  private static <S> List<String> types(List<Kind<S>> kinds) {
    return kinds.stream().map(kind -> kind.type).collect(Collectors.toList());
  }
}
