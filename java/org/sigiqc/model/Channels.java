package org.sigiqc.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Some of a plant's inputs or outputs, in order, each by its 1-based number or by its name. */
public final class Channels {
  private final int[] numbers;
  private final List<@Nullable String> names;

  private Channels(int[] numbers, List<@Nullable String> names) {
    this.numbers = numbers;
    this.names = names;
  }

  /** The channels with these numbers, counted from 1 as in MATLAB. */
  public static Channels of(int... numbers) {
    List<@Nullable String> none = new ArrayList<>();
    for (int k = 0; k < numbers.length; k++) {
      none.add(null);
    }
    return new Channels(numbers.clone(), none);
  }

  /** The channels with these names. The name {@code u} also stands for u(1), u(2) and so on. */
  public static Channels named(String... names) {
    return new Channels(new int[names.length], new ArrayList<>(Arrays.asList(names)));
  }

  /** These channels followed by {@code more}. */
  public Channels and(Channels more) {
    int[] all = Arrays.copyOf(numbers, numbers.length + more.numbers.length);
    System.arraycopy(more.numbers, 0, all, numbers.length, more.numbers.length);
    List<@Nullable String> allNames = new ArrayList<>(names);
    allNames.addAll(more.names);
    return new Channels(all, allNames);
  }

  public int count() {
    return numbers.length;
  }

  /** The 0-based positions. A {@link Problem}'s blocks have them even when given by name. */
  public int[] indices() {
    return Arrays.stream(numbers).map(number -> number - 1).toArray();
  }

  /** The same channels by number, checked against a plant with {@code total} of them. */
  Channels resolve(String field, int total, List<String> known) {
    if (numbers.length == 0) {
      throw new InputException(field, "is empty. Give at least one channel.");
    }
    List<Integer> found = new ArrayList<>();
    for (int k = 0; k < numbers.length; k++) {
      String name = names.get(k);
      if (name != null) {
        found.addAll(lookUp(field, name, known));
      } else if (numbers[k] < 1 || numbers[k] > total) {
        throw new InputException(
            field,
            "names channel "
                + numbers[k]
                + ", but the plant has "
                + total
                + ". Count from 1 to "
                + total
                + ".");
      } else {
        found.add(numbers[k]);
      }
    }
    for (int k = 0; k < found.size(); k++) {
      if (found.indexOf(found.get(k)) != k) {
        throw new InputException(field, "names channel " + found.get(k) + " twice. Name it once.");
      }
    }
    return of(found.stream().mapToInt(Integer::intValue).toArray());
  }

  private static List<Integer> lookUp(String field, String name, List<String> known) {
    List<Integer> found = new ArrayList<>();
    if (!name.isEmpty() && known.contains(name)) {
      if (known.indexOf(name) != known.lastIndexOf(name)) {
        throw new InputException(
            field, "names '" + name + "', which several channels are called. Use its number.");
      }
      found.add(known.indexOf(name) + 1);
      return found;
    }
    for (int k = 1; known.contains(name + "(" + k + ")"); k++) {
      found.add(known.indexOf(name + "(" + k + ")") + 1);
    }
    if (found.isEmpty()) {
      throw new InputException(
          field,
          "names '"
              + name
              + "', which the plant does not have. "
              + (String.join("", known).isEmpty()
                  ? "Set its InputName and OutputName, or use numbers."
                  : "Use one of: " + String.join(", ", known) + "."));
    }
    return found;
  }
}
