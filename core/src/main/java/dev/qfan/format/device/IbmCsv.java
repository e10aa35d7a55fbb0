package dev.qfan.format.device;

import dev.qfan.device.Coupler;
import dev.qfan.error.InputException;
import dev.qfan.format.Sheet;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the calibration table of IBM's console, in each layout since 2021. Columns go by name. */
final class IbmCsv {
  private static final Map<QubitProperty, List<String>> HEADINGS =
      Map.of(
          QubitProperty.T1, List.of("t1us", "t1s", "t1"),
          QubitProperty.T2, List.of("t2us", "t2s", "t2"),
          QubitProperty.SX_ERROR, List.of("xsxerror", "sqrtxsxerror", "sxerror"),
          QubitProperty.X_ERROR, List.of("paulixerror", "singlequbitpaulixerror", "xerror"),
          QubitProperty.SX_NS, List.of("singlequbitgatelengthns"),
          QubitProperty.READOUT_ERROR, List.of("readoutassignmenterror", "readouterror"),
          QubitProperty.READOUT_NS, List.of("readoutlengthns"),
          QubitProperty.ZERO_GIVEN_ONE, List.of("probmeas0prep1"),
          QubitProperty.ONE_GIVEN_ZERO, List.of("probmeas1prep0"),
          QubitProperty.PREPARATION_ERROR, List.of("initerror"));
  private static final Map<String, String> INSTRUCTIONS =
      Map.of("rxerror", "rx", "measure2error", "measure_2");
  private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
  private static final Map<String, Coupler.Kind> GATES =
      Map.of(
          "czerror",
          Coupler.Kind.CZ,
          "ecrerror",
          Coupler.Kind.ECR,
          "cnoterror",
          Coupler.Kind.CX,
          "cxerror",
          Coupler.Kind.CX);
  private static final Pattern PAIR =
      Pattern.compile(
          "[\\s;,]*[A-Za-z]*(?:(\\d{1,6})_)?(\\d{1,6})\\s*:\\s*([-+]?\\d*(?:[.,]\\d+(?![\\d_:]))?(?:[eE][-+]?\\d+)?)[\\s;,]*");
  private static final Set<String> BLANKS =
      Set.of("", "-", "n/a", "na", "nan", "null", "none", "undefined");

  private final Sheet sheet;
  private final Sheet.Row headings;
  private final List<String> keys;
  private final Map<QubitProperty, Integer> columns = new EnumMap<>(QubitProperty.class);

  private IbmCsv(Sheet sheet, Sheet.Row headings) {
    this.sheet = sheet;
    this.headings = headings;
    keys = keysOf(headings);
  }

  static LoadedDevice read(String text, String source, String name) {
    Sheet sheet = Sheet.parse(text, source);
    for (int i = 0; i < sheet.rows().size(); i++) {
      List<String> keys = keysOf(sheet.rows().get(i));
      if (keys.contains("qubit") && keys.stream().anyMatch(GATES::containsKey)) {
        return new IbmCsv(sheet, sheet.rows().get(i))
            .read(sheet.rows().subList(i + 1, sheet.rows().size()), name);
      }
    }
    throw new InputException(
        source,
        "no row has the headings Qubit and CZ error, ECR error or CNOT error",
        "give the calibration CSV of IBM's console, a props_*.json, or qfan's device JSON");
  }

  private LoadedDevice read(List<Sheet.Row> rows, String name) {
    SortedMap<Integer, Sheet.Row> byQubit = byQubit(rows);
    var draft = new DeviceDraft(sheet.source(), byQubit.isEmpty() ? 0 : byQubit.lastKey() + 1);
    Coupler.Kind kind = Coupler.Kind.CZ;
    for (int q = 0; q < draft.size(); q++) {
      Sheet.Row row = byQubit.get(q);
      if (row == null) {
        draft.kill(q);
      } else {
        readQubit(q, row, draft);
      }
    }
    int lengths = column(List.of("gatelengthns", "gatetimens"));
    for (int column = 0; column < keys.size(); column++) {
      kind = GATES.getOrDefault(keys.get(column), kind);
      for (var entry :
          GATES.containsKey(keys.get(column))
              ? byQubit.entrySet()
              : Set.<Map.Entry<Integer, Sheet.Row>>of()) {
        readCouplers(entry.getKey(), entry.getValue(), column, lengths, kind, draft);
      }
    }
    byQubit.forEach(
        (q, row) ->
            readCouplers(q, row, keys.indexOf("rzzerror"), lengths, Coupler.Kind.RZZ, draft));
    Matcher date = DATE.matcher(sheet.source().replaceFirst(".*[/\\\\]", ""));
    draft.setDate(date.find() ? date.group() : "");
    byQubit.forEach(
        (q, row) ->
            pairs(q, row, lengths)
                .keySet()
                .forEach(pair -> draft.noteBroken(pair.get(0), pair.get(1))));
    return draft.build(name, IbmSnapshot.usual(kind, true, draft));
  }

  private SortedMap<Integer, Sheet.Row> byQubit(List<Sheet.Row> rows) {
    var byQubit = new TreeMap<Integer, Sheet.Row>();
    for (Sheet.Row row : rows) {
      String cell = row.cell(keys.indexOf("qubit"));
      boolean remark =
          row.cells().stream().filter(text -> !text.isEmpty()).count() == 1
              && !cell.matches("[Qq]?\\d+");
      if (remark || keysOf(row).equals(keys)) {
        continue;
      }
      checkWidth(row);
      // The exports of early 2021 leave the first qubit's number blank.
      if (!cell.matches("[Qq]?\\d{1,6}([.,]0+)?") && !(cell.isEmpty() && isOnlyQubitZero(rows))) {
        throw new InputException(
            sheet.place(row), "'" + cell + "' is not a qubit's number", "mend or remove the row");
      }
      int qubit = cell.isEmpty() ? 0 : Integer.parseInt(cell.replaceAll("[Qq]|[.,]0+", ""));
      Sheet.Row earlier = byQubit.put(qubit, row);
      if (earlier != null && !earlier.cells().equals(row.cells())) {
        throw new InputException(
            sheet.place(row),
            "qubit " + qubit + " has other figures on line " + earlier.line(),
            "keep one row for each qubit");
      }
    }
    return byQubit;
  }

  /** A blank number means 0 only if no other row could be qubit 0. */
  private boolean isOnlyQubitZero(List<Sheet.Row> rows) {
    int column = keys.indexOf("qubit");
    return rows.stream()
            .filter(row -> row.filled().length > 1 && row.cell(column).matches("|[Qq]?0"))
            .count()
        == 1;
  }

  /**
   * A cell too many or too few would put every later figure under the wrong heading. Only the lists
   * of couplers, which are often empty, may be left off the end.
   */
  private void checkWidth(Sheet.Row row) {
    sheet.checkWidth(row, headings);
    boolean complete =
        keys.stream()
            .skip(row.cells().size())
            .allMatch(
                key -> GATES.containsKey(key) || key.matches("|rzzerror|gate(length|time)ns"));
    if (!complete && row.filled().length > 1) {
      throw new InputException(
          sheet.place(row),
          "this row has %s cells, but there are %s headings"
              .formatted(row.cells().size(), keys.size()),
          "give it one cell under each heading");
    }
  }

  private void readQubit(int qubit, Sheet.Row row, DeviceDraft draft) {
    for (QubitProperty field : QubitProperty.values()) {
      int column =
          columns.computeIfAbsent(field, unused -> column(HEADINGS.getOrDefault(field, List.of())));
      if (!isBlank(row.cell(column))) {
        draft.set(qubit, field, sheet.number(row.cell(column), row), sheet.place(row));
      } else if (field == QubitProperty.SX_ERROR && column >= 0) {
        draft.kill(qubit);
      }
    }
    INSTRUCTIONS.forEach(
        (heading, name) -> {
          String cell = row.cell(keys.indexOf(heading));
          if (!isBlank(cell)) {
            draft.setInstruction(
                qubit, name, sheet.number(cell, row), Double.NaN, sheet.place(row));
          }
        });
    if (Sheet.key(row.cell(keys.indexOf("operational"))).matches("false|no|0")) {
      draft.kill(qubit);
    }
  }

  private void readCouplers(
      int qubit, Sheet.Row row, int errors, int lengths, Coupler.Kind kind, DeviceDraft draft) {
    Map<List<Integer>, Double> times = pairs(qubit, row, lengths);
    pairs(qubit, row, errors)
        .forEach(
            (pair, error) ->
                draft.couple(
                    pair.get(0),
                    pair.get(1),
                    kind,
                    error,
                    times.getOrDefault(pair, Double.NaN),
                    sheet.place(row)));
  }

  private Map<List<Integer>, Double> pairs(int qubit, Sheet.Row row, int column) {
    var pairs = new LinkedHashMap<List<Integer>, Double>();
    String cell = isBlank(row.cell(column)) ? "" : row.cell(column);
    Matcher match = PAIR.matcher(cell);
    for (int at = 0; at < cell.length(); at = match.end()) {
      if (!match.region(at, cell.length()).lookingAt()) {
        throw new InputException(
            sheet.place(row),
            "'" + cell + "' is not a list of couplers",
            "write it as in 1:0.002;3:0.004");
      }
      int from = match.group(1) == null ? qubit : Integer.parseInt(match.group(1));
      pairs.put(
          List.of(from, Integer.parseInt(match.group(2))),
          sheet.number(match.group(3).replace(',', '.'), row));
    }
    return pairs;
  }

  private int column(List<String> names) {
    return sheet.onlyColumn(headings, names.toArray(String[]::new));
  }

  private static List<String> keysOf(Sheet.Row row) {
    return row.cells().stream().map(Sheet::key).toList();
  }

  private static boolean isBlank(String cell) {
    return BLANKS.contains(cell.toLowerCase(Locale.ROOT));
  }
}
