package dev.qfan.format.counts;

import dev.qfan.error.InputException;
import dev.qfan.format.Sheet;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Counts as a spreadsheet or a text file holds them: an outcome and its count on each row, perhaps
 * with the circuit's name; or one shot to a row.
 */
final class CountsTable {
  // Of several headings that could do, the earlier pattern wins: shots may be the total.
  private static final String[] NAME = {"circuit(name)?", "name", "label"};
  private static final String[] OUTCOME = {
    "(measurement)?outcomes?", "bitstrings?", "results?", "bits?", "states?", "key"
  };
  private static final String[] COUNT = {
    "counts?", "occurrences", "frequency", "probability", "shots"
  };

  private CountsTable() {}

  static List<CircuitResult> read(String text, ResultPath path) {
    Sheet sheet = Sheet.parse(text, path.place());
    List<Sheet.Row> headed = sheet.fromHeadings(String.join("|", OUTCOME), String.join("|", COUNT));
    List<Sheet.Row> rows = headed.isEmpty() ? sheet.belowTitle() : headed.subList(1, headed.size());
    if (rows.stream().flatMap(row -> row.cells().stream()).noneMatch(CountsTable::isOutcome)) {
      return List.of();
    }
    Sheet.Row first = headed.isEmpty() ? rows.get(0) : headed.get(0);
    int[] columns =
        headed.isEmpty()
            ? byPosition(first, sheet)
            : Stream.of(NAME, OUTCOME, COUNT).mapToInt(h -> sheet.onlyColumn(first, h)).toArray();
    var tallies = new TreeMap<String, RawCounts>(String.CASE_INSENSITIVE_ORDER);
    for (Sheet.Row row : rows) {
      sheet.checkWidth(row, first);
      if (headed.isEmpty() && row.filled().length > first.filled().length) {
        throw unclear(row, sheet);
      }
      String outcome = row.cell(columns[1]);
      if (!isOutcome(outcome) || (columns[0] >= 0 && row.cell(columns[0]).isEmpty())) {
        throw new InputException(
            sheet.place(row),
            "this row lacks its circuit or its outcome",
            "mend it; keep outcomes as text, since spreadsheets round long numbers");
      }
      tallies
          .computeIfAbsent(row.cell(columns[0]), name -> new RawCounts())
          .add(bare(outcome), columns[2] < 0 ? "1" : row.cell(columns[2]));
    }
    return tallies.entrySet().stream()
        .map(
            each ->
                each.getValue()
                    .recording(each.getKey().isEmpty() ? path : path.into(each.getKey()))
                    .unordered())
        .toList();
  }

  /**
   * Returns the columns of the name, the outcome and the count, with -1 for one that is not there.
   */
  private static int[] byPosition(Sheet.Row first, Sheet sheet) {
    int[] filled = first.filled();
    return switch (filled.length) {
      case 1 -> new int[] {-1, filled[0], -1};
      case 2 -> new int[] {-1, filled[0], filled[1]};
      case 3 -> filled;
      default -> throw unclear(first, sheet);
    };
  }

  private static InputException unclear(Sheet.Row row, Sheet sheet) {
    return new InputException(
        sheet.place(row),
        "it is not clear which columns hold the counts",
        "head them circuit, outcome and count");
  }

  private static boolean isOutcome(String cell) {
    return RawCounts.isOutcome(bare(cell));
  }

  /** An apostrophe makes a spreadsheet keep leading zeros. */
  private static String bare(String cell) {
    return cell.startsWith("'") ? cell.substring(1) : cell;
  }
}
