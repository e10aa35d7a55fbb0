package dev.qfan.cli;

import dev.qfan.Report;
import dev.qfan.error.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The {@code --report} option of every command that has a result. */
final class ReportOption {
  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Write a report, as .json or .html. May be repeated.")
  private List<Path> files = new ArrayList<>();

  /** Call before the work, so that a bad name costs nothing. */
  void check(List<Path> inputs) {
    files.forEach(Report::checkName);
    files.forEach(file -> Subcommand.checkOutput(file, inputs));
  }

  /** Writes the reports of one of several results, each name with a prefix. */
  void write(Report report, String prefix) {
    files.forEach(file -> report.writeReport(file.resolveSibling(prefix + file.getFileName())));
  }

  void write(Report report) {
    files.forEach(report::writeReport);
  }

  void refuse(String because) {
    if (!files.isEmpty()) {
      throw new InputException("--report", because + " gives no report", "leave one of them out");
    }
  }
}
