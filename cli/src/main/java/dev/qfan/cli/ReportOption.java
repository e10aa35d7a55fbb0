package dev.qfan.cli;

import dev.qfan.Report;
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
  void check() {
    files.forEach(Report::checkName);
  }

  void write(Report report) {
    files.forEach(report::writeReport);
  }
}
