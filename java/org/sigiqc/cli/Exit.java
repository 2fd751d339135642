package org.sigiqc.cli;

import java.util.List;
import org.sigiqc.data.StructValue;
import org.sigiqc.data.Values;
import org.sigiqc.work.Outcome;

/** The exit statuses. Of several, the highest is returned. */
enum Exit {
  SUCCESS(0),
  UNPROVEN(1),
  BAD_INPUT(2),
  FAILED(3);

  private final int code;

  Exit(int code) {
    this.code = code;
  }

  int code() {
    return code;
  }

  Exit and(Exit other) {
    return other.code > code ? other : this;
  }

  /** The status for these results' structs. */
  static Exit of(List<StructValue> results) {
    return results.stream().map(Exit::of).reduce(SUCCESS, Exit::and);
  }

  private static Exit of(StructValue result) {
    switch (Values.text(result.get("status"))) {
      case "certified":
        return SUCCESS;
      case "uncertified":
        return UNPROVEN;
      case Outcome.INVALID:
        return BAD_INPUT;
      default:
        return FAILED;
    }
  }
}
