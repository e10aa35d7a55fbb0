package dev.qfan.format.counts;

import dev.qfan.error.InputException;
import dev.qfan.format.Sheet;
import java.util.LinkedHashMap;
import java.util.List;

/**
 * Counts as a spreadsheet or a text file holds them: an outcome and its count on each row, perhaps
 * after the circuit's name; or one shot to a row.
 */
final class CountsTable {
  private CountsTable() {}

  static List<Recording> read(String text, Trail trail) {
    Sheet sheet = Sheet.parse(text, trail.place());
    var tallies = new LinkedHashMap<String, Tally>();
    for (Sheet.Row row : sheet.rows()) {
      List<String> cells = row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
      String outcome = cells.get(Math.max(0, cells.size() - 2)).replaceFirst("^'", "");
      if (cells.size() <= 3 && Tally.isOutcome(outcome)) {
        tallies
            .computeIfAbsent(cells.size() == 3 ? cells.get(0) : "", name -> new Tally())
            .add(outcome, cells.size() == 1 ? "1" : cells.get(cells.size() - 1));
      } else if (!tallies.isEmpty()) {
        throw new InputException(
            sheet.place(row),
            "this row has no outcome",
            "write circuit, outcome, count; keep outcomes as text, since spreadsheets round long numbers");
      }
    }
    return tallies.entrySet().stream()
        .map(
            each ->
                each.getValue()
                    .recording(each.getKey().isEmpty() ? trail : trail.into(each.getKey())))
        .toList();
  }
}
