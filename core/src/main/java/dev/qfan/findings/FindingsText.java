package dev.qfan.findings;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Findings for a terminal: the tables, the figures and the notes. */
public final class FindingsText {
  private static final MathContext VALUE_DIGITS = new MathContext(5);
  private static final MathContext ERROR_DIGITS = new MathContext(2);

  private FindingsText() {}

  public static String of(Findings findings) {
    var blocks = new ArrayList<String>();
    blocks.add(findings.title());
    findings.tables().forEach(table -> blocks.add(table(table)));
    if (!findings.figures().isEmpty()) {
      blocks.add(
          aligned(findings.figures().stream().map(f -> List.of(f.label(), value(f))).toList()));
    }
    if (!findings.notes().isEmpty()) {
      blocks.add(String.join("\n", findings.notes()));
    }
    return String.join("\n\n", blocks) + "\n";
  }

  /** Returns a figure with its error, if it has one, and its unit. */
  public static String value(Figure figure) {
    if (figure.isAnswer()) {
      return figure.value() == 1 ? "yes" : "no";
    }
    String text = number(figure.value(), VALUE_DIGITS);
    if (figure.error() != 0) {
      String error = number(figure.error(), ERROR_DIGITS);
      // Digits beyond those of the error mean nothing.
      boolean plain = error.matches("[\\d.]+") && Double.isFinite(figure.value());
      text =
          (plain
                  ? BigDecimal.valueOf(figure.value())
                      .setScale(new BigDecimal(error).scale(), RoundingMode.HALF_UP)
                      .toPlainString()
                  : text)
              + " +- "
              + error;
    }
    return (text + " " + figure.unit()).strip();
  }

  /** Returns a cell of a table, with numbers to five digits. */
  public static String cell(Object cell) {
    return cell instanceof Double value ? number(value, VALUE_DIGITS) : cell.toString();
  }

  private static String table(Table table) {
    var lines = new ArrayList<List<String>>();
    lines.add(table.columns().stream().map(Table.Column::heading).toList());
    table.rows().forEach(row -> lines.add(row.stream().map(FindingsText::cell).toList()));
    return table.title() + "\n" + aligned(lines);
  }

  private static String aligned(List<List<String>> lines) {
    int[] widths = IntStream.range(0, lines.get(0).size()).map(c -> width(lines, c)).toArray();
    var texts = new ArrayList<String>();
    for (List<String> line : lines) {
      var text = new StringBuilder();
      for (int column = 0; column < line.size(); column++) {
        String cell = line.get(column);
        text.append("  ").append(cell).append(" ".repeat(widths[column] - cell.length()));
      }
      texts.add(text.toString().stripTrailing());
    }
    return String.join("\n", texts);
  }

  private static int width(List<List<String>> lines, int column) {
    return lines.stream().mapToInt(line -> line.get(column).length()).max().orElse(0);
  }

  private static String number(double value, MathContext digits) {
    if (!Double.isFinite(value)) {
      return "-";
    }
    if (value != 0 && Math.abs(value) < 1e-4) {
      return String.format(Locale.ROOT, "%.1e", value);
    }
    BigDecimal exact = BigDecimal.valueOf(value);
    // A count keeps all its digits.
    return (value == Math.rint(value) ? exact.stripTrailingZeros() : exact.round(digits))
        .toPlainString();
  }
}
