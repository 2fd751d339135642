package org.sigiqc.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Function;
import org.sigiqc.analysis.Analysis;
import org.sigiqc.data.StructValue;
import org.sigiqc.data.Value;
import org.sigiqc.data.Workspace;
import org.sigiqc.linalg.Workers;
import org.sigiqc.mat.Inventory;
import org.sigiqc.mat.MatFiles;
import org.sigiqc.model.InputException;
import org.sigiqc.model.Problem;
import org.sigiqc.model.Verification;
import org.sigiqc.sdp.Sdp;
import org.sigiqc.sdp.SdpSolution;
import org.sigiqc.sdp.SdpSolver;
import org.sigiqc.sdp.SdpStatus;
import org.sigiqc.sdp.SdpaReader;
import org.sigiqc.work.Faults;
import org.sigiqc.work.Item;
import org.sigiqc.work.Outcome;
import org.sigiqc.work.Places;
import org.sigiqc.work.ResultFiles;
import org.sigiqc.work.ValueCalls;

/** The commands that take their files one after the other. */
final class FileCommands {
  private static final double NANOSECOND = 1e-9;

  private final Arguments arguments;
  private final Terminal terminal;

  FileCommands(Arguments arguments, Terminal terminal) {
    this.arguments = arguments;
    this.terminal = terminal;
  }

  /** A bad file does not keep the others from their turn. */
  private Exit each(Function<String, Exit> command) {
    Exit exit = Exit.SUCCESS;
    for (String file : arguments.files()) {
      try {
        exit = exit.and(command.apply(file));
      } catch (InputException e) {
        terminal.note(Faults.explain(e));
        exit = exit.and(Exit.BAD_INPUT);
        if (arguments.json() && arguments.files().size() > 1) {
          answer(
              file,
              new Json().put("status", Outcome.INVALID).put("message", Faults.explain(e)),
              "");
        }
      }
    }
    return exit;
  }

  private void answer(String file, Json json, String text) {
    terminal.print(arguments.json() ? json.put("file", file).toString() : file + ": " + text);
  }

  Exit verify() {
    return each(
        file -> {
          Value result = ResultFiles.find(Places.path(file));
          Verification check = Places.about(file, () -> ValueCalls.verification(result));
          String status = check.accepted() ? "verified" : "rejected";
          answer(
              file,
              new Json()
                  .put("status", status)
                  .put("gamma", check.gamma())
                  .put("message", check.message()),
              status + ". " + check.message());
          return check.accepted() ? Exit.SUCCESS : Exit.UNPROVEN;
        });
  }

  Exit inspect() {
    return each(
        file -> {
          StructValue variables = MatFiles.read(Places.path(file));
          if (arguments.files().size() > 1) {
            terminal.print(file + ":");
          }
          Inventory.lines(variables).forEach(terminal::print);
          terminal.print("\n" + choice(variables));
          return Exit.SUCCESS;
        });
  }

  private static String choice(StructValue variables) {
    try {
      return "analyze takes " + new Workspace(variables).problem("").source() + ".";
    } catch (InputException e) {
      return (e.field().isEmpty() ? "The file " : "") + Faults.explain(e);
    }
  }

  Exit export() {
    Item item = arguments.item(arguments.settings());
    Problem problem = item.problem(terminal::note);
    Path output =
        arguments.output(item, ".dat-s").orElseThrow(() -> arguments.misuse("needs -o OUT.dat-s."));
    problem.warnings().forEach(text -> terminal.note("warning: " + text));
    try {
      Analysis.export(problem, output);
    } catch (IOException e) {
      throw new InputException(
          output.toString(), "cannot be written (" + e.getMessage() + "). Choose another place.");
    }
    return Exit.SUCCESS;
  }

  Exit sdp() {
    return each(this::solve);
  }

  private Exit solve(String file) {
    Sdp sdp = SdpaReader.read(Places.path(file));
    long start = System.nanoTime();
    SdpSolution solution;
    try (Workers workers = new Workers(Runtime.getRuntime().availableProcessors())) {
      solution = new SdpSolver().workers(workers).solve(sdp);
    }
    SdpStatus status = solution.status();
    double objective = status.solved() ? solution.objective() : Double.NaN;
    answer(
        file,
        new Json()
            .put("status", status.label())
            .put("objective", objective)
            .put("seconds", NANOSECOND * (System.nanoTime() - start))
            .put("iterations", solution.iterations())
            .put("dimacs", solution.dimacs()),
        status.label()
            + " after "
            + solution.iterations()
            + " iterations"
            + (status.solved() ? ", objective " + objective : ""));
    return status.solved()
        ? Exit.SUCCESS
        : status == SdpStatus.FAILED ? Exit.FAILED : Exit.UNPROVEN;
  }
}
