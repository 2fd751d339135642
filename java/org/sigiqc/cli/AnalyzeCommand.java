package org.sigiqc.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.sigiqc.data.ResultMapping;
import org.sigiqc.data.Setting;
import org.sigiqc.data.StructValue;
import org.sigiqc.data.Values;
import org.sigiqc.work.Batch;
import org.sigiqc.work.Item;
import org.sigiqc.work.Outcome;
import org.sigiqc.work.Places;
import org.sigiqc.work.Summary;

/** {@code analyze}. Answers come in the order of the files, whichever finishes first. */
final class AnalyzeCommand {
  private final Arguments arguments;
  private final Terminal terminal;
  private final List<String> files;
  private final Map<Integer, StructValue> early = new HashMap<>();
  private final List<StructValue> answers = new ArrayList<>();

  AnalyzeCommand(Arguments arguments, Terminal terminal) {
    this.arguments = arguments;
    this.terminal = terminal;
    this.files = arguments.files();
  }

  Exit run() {
    List<Setting> settings = arguments.settings();
    batch(arguments.items(settings)).run(settings, terminal::note, this::take);
    if (files.size() > 1 && !arguments.json()) {
      terminal.print(Summary.table("file", files, answers));
    }
    return Exit.of(answers);
  }

  private Batch batch(List<Item> items) {
    String output = arguments.value(Flag.OUTPUT).orElse("");
    if (output.isEmpty()) {
      return Batch.of(items);
    }
    if (Places.isFolder(output)) {
      return Batch.inFolder(items, Places.path(output));
    }
    if (items.size() == 1) {
      return Batch.toFile(items.get(0), Places.path(output));
    }
    if (output.toLowerCase(Locale.ROOT).endsWith(".mat")) {
      throw arguments.misuse("several results do not go in one file. Give -o a folder.");
    }
    return Batch.inFolder(items, Places.path(output));
  }

  private void take(Outcome outcome, int index) {
    StructValue answer =
        files.size() == 1 ? ResultMapping.brief(outcome.result()) : outcome.brief();
    outcome.fault().ifPresent(terminal::note);
    if (files.size() == 1 && !arguments.json()) {
      terminal.print(Summary.of(answer));
    }
    early.put(index, answer.without("problem"));
    for (StructValue next; (next = early.remove(answers.size())) != null; answers.add(next)) {
      if (arguments.json()) {
        String file = files.get(answers.size());
        Values.texts(next.get("warnings"))
            .forEach(text -> terminal.note(file + ": warning: " + text));
        terminal.print(Json.of(next).put("file", file).toString());
      }
    }
  }
}
