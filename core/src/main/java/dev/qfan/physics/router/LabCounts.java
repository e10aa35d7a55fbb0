package dev.qfan.physics.router;

import static java.util.Objects.requireNonNull;

import dev.qfan.circuit.Operations;
import dev.qfan.error.InputException;
import dev.qfan.format.Sheet;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Counts by setting and outcome, as a lab's CSV file has them: some columns that name the setting,
 * then {@code outcome} and {@code count}.
 */
final class LabCounts {
  /** A spreadsheet may write 1887 as 1887.0 or 1.887E+03, but 1.887 could mean two things. */
  private static final Pattern COUNT =
      Pattern.compile("\\d{1,12}([.,]00?)?|\\d([.,]\\d{1,18})?[eE]\\+?(0?\\d|1[01])");

  private final List<String> columns;
  private final int bits;
  private final String source;
  private final Map<List<String>, double[]> counts = new LinkedHashMap<>();

  /**
   * The first line of each setting that was read from a file, and that nothing has asked for yet.
   */
  private final Map<List<String>, String> unused = new LinkedHashMap<>();

  LabCounts(List<String> columns, int bits, String source) {
    this.columns = columns;
    this.bits = bits;
    this.source = source;
  }

  /** Adds a file's rows. Outcomes may have lost their leading zeros in a spreadsheet. */
  LabCounts read(String text) {
    Sheet sheet = Sheet.parse(text, source);
    List<String> wanted = Operations.concat(columns, List.of("outcome", "count"));
    List<Sheet.Row> rows = sheet.fromHeadings(wanted.toArray(String[]::new));
    if (rows.isEmpty()) {
      throw new InputException(
          source,
          "no row has the headings " + String.join(", ", wanted),
          "write an example with -o, and follow it");
    }
    List<Integer> places =
        wanted.stream().map(heading -> sheet.onlyColumn(rows.get(0), heading)).toList();
    for (Sheet.Row row : rows.subList(1, rows.size())) {
      sheet.checkWidth(row, rows.get(0));
      String outcome = row.cell(places.get(columns.size()));
      String count = row.cell(places.get(columns.size() + 1));
      double shots =
          COUNT.matcher(count).matches() ? Double.parseDouble(count.replace(',', '.')) : -1;
      if (!outcome.matches("[01]{1," + bits + "}") || shots < 0 || shots % 1 != 0) {
        throw new InputException(
            sheet.place(row),
            "\"" + outcome + "\" and \"" + count + "\" are not an outcome and a count",
            "give " + bits + " bits and a whole number");
      }
      List<String> setting =
          places.subList(0, columns.size()).stream()
              .map(place -> setting(row.cell(place)))
              .toList();
      unused.putIfAbsent(setting, sheet.place(row));
      counts
              .computeIfAbsent(setting, absent -> new double[1 << bits])[
              Integer.parseInt(outcome, 2)] +=
          shots;
    }
    return this;
  }

  /** A depth of 4 may have been saved as 4.0. */
  private static String setting(String cell) {
    boolean decorated = COUNT.matcher(cell).matches() && !cell.matches("\\d+");
    return decorated
        ? new BigDecimal(cell.replace(',', '.')).stripTrailingZeros().toPlainString()
        : cell.toLowerCase(Locale.ROOT);
  }

  void put(long[] seen, String... setting) {
    counts.put(List.of(setting), Arrays.stream(seen).asDoubleStream().toArray());
  }

  Set<List<String>> settings() {
    return counts.keySet();
  }

  double shots(String... setting) {
    return Arrays.stream(counts.getOrDefault(List.of(setting), new double[0])).sum();
  }

  /** Returns the share of each outcome, whose first bit is the highest of its index. */
  double[] shares(String... setting) {
    unused.remove(List.of(setting));
    double total = shots(setting);
    if (total == 0) {
      throw error("there are no counts for " + String.join(", ", setting), "add them");
    }
    return Arrays.stream(requireNonNull(counts.get(List.of(setting))))
        .map(count -> count / total)
        .toArray();
  }

  /** Refuses rows that the analysis had no use for, since a misspelt one would skew its setting. */
  void checkAllUsed() {
    unused.forEach(
        (setting, place) -> {
          throw new InputException(
              place,
              "this study has no setting " + String.join(", ", setting),
              "mend or remove the row; -o writes an example");
        });
  }

  InputException error(String problem, String remedy) {
    return new InputException(source, problem, remedy);
  }

  String csv() {
    var text = new StringBuilder(String.join(",", columns)).append(",outcome,count\n");
    counts.forEach(
        (setting, seen) ->
            IntStream.range(0, seen.length)
                .filter(outcome -> seen[outcome] > 0)
                .forEach(
                    outcome ->
                        text.append(String.join(",", setting))
                            .append(',')
                            .append(Integer.toBinaryString(seen.length | outcome).substring(1))
                            .append(',')
                            .append((long) seen[outcome])
                            .append('\n')));
    return text.toString();
  }

  /** Returns the chance of each reading of some bits, each misread independently. */
  static double[] misread(int truth, int bits, double error) {
    return IntStream.range(0, 1 << bits)
        .mapToDouble(
            read ->
                Math.pow(error, Integer.bitCount(read ^ truth))
                    * Math.pow(1 - error, bits - Integer.bitCount(read ^ truth)))
        .toArray();
  }
}
