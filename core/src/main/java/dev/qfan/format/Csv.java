package dev.qfan.format;

import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;

/** Writes tables for spreadsheets. */
public final class Csv {
  private Csv() {}

  /** Returns rows of numbers and text, in which no text can be taken for a formula. */
  public static String of(List<? extends List<?>> rows) {
    return rows.stream()
        .map(cells -> CSVFormat.DEFAULT.format(cells.stream().map(Csv::cell).toArray()) + "\n")
        .collect(Collectors.joining());
  }

  private static String cell(Object value) {
    if (value instanceof Number number) {
      return Double.isFinite(number.doubleValue()) ? number.toString() : "";
    }
    String text = value.toString();
    return text.matches("(?s)\\s*[-=+@].*") ? "'" + text : text;
  }
}
