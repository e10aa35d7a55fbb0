package dev.qfan;

import dev.qfan.error.InputException;
import dev.qfan.format.TextFiles;
import java.nio.file.Path;
import java.util.Locale;

/** A result, for people and for programs. Only qfan implements this. */
public interface Report {
  /** Returns a few lines for a terminal. */
  String summary();

  /** Returns every figure, with a {@code format_version}. */
  String toJson();

  /** Returns one self-contained page. */
  String toHtml();

  /** Writes JSON or HTML, as the name ends. */
  default void writeReport(Path file) {
    checkName(file);
    TextFiles.write(file, endsWith(file, ".json") ? toJson() : toHtml());
  }

  /** Refuses a name that {@link #writeReport} would refuse, before any work is spent. */
  static void checkName(Path file) {
    if (!endsWith(file, ".json") && !endsWith(file, ".html")) {
      throw new InputException(
          file.toString(), "a report is JSON or HTML", "end the name in .json or .html");
    }
  }

  private static boolean endsWith(Path file, String ending) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(ending);
  }
}
