package dev.qfan.format;

import dev.qfan.error.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * A table as a spreadsheet saves it: any usual separator, blank rows, and perhaps a title above.
 */
public record Sheet(String source, List<Row> rows, boolean decimalComma) {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  private static final int TELLING_ROWS = 20;

  /** What a spreadsheet puts in place of a value, in any language: #N/A, #DIV/0!, #WERT!. */
  private static final String ERROR_VALUE = "#[\\p{Lu}¡¿][\\p{Lu}\\d/!?._]++";

  private static final Pattern LEADING_ERROR_VALUE =
      Pattern.compile("(?m)^(?=" + ERROR_VALUE + " *+(?:[,;|\\t]|$))");

  /** A cell that is a value, however damaged, or that says that its value is missing. */
  private static final Pattern VALUE =
      Pattern.compile(
          ERROR_VALUE
              + "|(?i:n/?a|nan|<na>|null|none|nil|missing|-?inf|true|false|err:\\d++|[\\da-f]{2,}+)"
              + "|[-?]|[^\\p{L}\\p{Nd}\\s]?\\p{Nd}(?!\\d*+([-/])\\d++\\1|.* \\p{L}).*");

  /**
   * The trimmed cells of a row that is not blank.
   *
   * @param followsBlank whether a blank row comes before it, other than empty lines atop the file
   */
  public record Row(long line, List<String> cells, boolean followsBlank) {
    /** Returns the first column whose heading, as a {@link Sheet#key}, is like a pattern; or -1. */
    public int column(String pattern) {
      return IntStream.range(0, cells.size())
          .filter(c -> key(cells.get(c)).matches(pattern))
          .findFirst()
          .orElse(-1);
    }

    /** Returns the columns in which there is something. */
    public int[] filled() {
      return IntStream.range(0, cells.size()).filter(c -> !cells.get(c).isEmpty()).toArray();
    }

    public String cell(int column) {
      return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }
  }

  /** Splits text at the separator that gives its first rows the most even shape. */
  public static Sheet parse(String text, String source) {
    String body =
        text.regionMatches(true, 0, "sep=", 0, 4)
            ? text.substring(Math.max(text.indexOf('\n'), 0))
            : text;
    // A space keeps these from starting a comment.
    body = LEADING_ERROR_VALUE.matcher(body).replaceAll(" ");
    char best = ',';
    long bestScore = 0;
    for (char separator : new char[] {'\t', ';', '|', ','}) {
      long score = evenness(body, separator);
      if (score > bestScore) {
        best = separator;
        bestScore = score;
      }
    }
    try {
      return new Sheet(source, split(body, best, Integer.MAX_VALUE), best != ',');
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(
          source,
          "this is not valid CSV (" + e.getMessage() + ")",
          "close the quotes, or export it again");
    }
  }

  /** Returns a heading in lower case, with nothing but letters and digits. */
  public static String key(String heading) {
    return heading
        .toLowerCase(Locale.ROOT)
        .replace('µ', 'u')
        .replace('μ', 'u')
        .replaceAll("[^a-z0-9]", "");
  }

  /** Returns the rows from the first that has a heading like each pattern on, or none. */
  public List<Row> fromHeadings(String... patterns) {
    return rows.stream()
        .dropWhile(row -> Stream.of(patterns).anyMatch(pattern -> row.column(pattern) < 0))
        .toList();
  }

  /** Returns the rows of a table without known headings, from the first that has a value on. */
  public List<Row> belowTitle() {
    return rows.stream()
        .dropWhile(row -> row.cells.stream().noneMatch(VALUE.asMatchPredicate()))
        .toList();
  }

  /**
   * Returns the column whose heading is like the first of the patterns that any is like, or -1.
   *
   * @throws InputException if two are
   */
  public int onlyColumn(Row headings, String... patterns) {
    for (String pattern : patterns) {
      List<String> like = headings.cells.stream().filter(c -> key(c).matches(pattern)).toList();
      if (like.size() > 1) {
        throw new InputException(
            place(headings),
            "the headings " + String.join(" and ", like) + " mean the same",
            "rename the column that is not to be read");
      }
      if (like.size() == 1) {
        return headings.column(pattern);
      }
    }
    return -1;
  }

  /** Refuses a row that runs past the first, since a separator in a cell moves all after it. */
  public void checkWidth(Row row, Row first) {
    if (row.cells.stream().skip(first.cells.size()).anyMatch(cell -> !cell.isEmpty())) {
      throw new InputException(
          place(row),
          "this row has more cells than line " + first.line + ", so its columns may have moved",
          "write numbers without separators, and give each column a heading");
    }
  }

  public String place(Row row) {
    return source + ":" + row.line;
  }

  public double number(String cell, Row row) {
    if (decimalComma && cell.matches("[1-9]\\d{0,2}(\\.\\d{3})+(,\\d*)?")) {
      throw new InputException(
          place(row),
          "in a file with decimal commas, " + cell + " could mean two things",
          "write it without a thousands separator");
    }
    String plain = (decimalComma ? cell.replace(',', '.') : cell).replace('\u2212', '-');
    boolean percent = plain.endsWith("%");
    plain = percent ? plain.substring(0, plain.length() - 1).strip() : plain;
    if (!NUMBER.matcher(plain).matches()) {
      throw new InputException(
          place(row),
          "'" + cell + "' is not a number",
          "write it as in 0.0125, without separators or units");
    }
    return Double.parseDouble(plain) / (percent ? 100 : 1);
  }

  /** Returns how many of the first rows share their width, if that is two or more. */
  private static long evenness(String text, char separator) {
    try {
      var rowsByWidth = new HashMap<Integer, Integer>();
      split(text, separator, TELLING_ROWS)
          .forEach(row -> rowsByWidth.merge(row.cells.size(), 1, Integer::sum));
      rowsByWidth.remove(1);
      return rowsByWidth.values().stream().mapToLong(rows -> rows).max().orElse(0);
    } catch (IOException | UncheckedIOException e) {
      return 0;
    }
  }

  private static List<Row> split(String text, char separator, int most) throws IOException {
    var rows = new ArrayList<Row>();
    var format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(true)
            .setCommentMarker('#')
            .setIgnoreEmptyLines(false)
            .get();
    boolean followsBlank = false;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        List<String> cells =
            record.stream().map(cell -> cell.replace('\u00A0', ' ').strip()).toList();
        if (cells.stream().anyMatch(cell -> !cell.isEmpty())) {
          rows.add(new Row(parser.getCurrentLineNumber(), cells, followsBlank));
          followsBlank = false;
        } else {
          followsBlank |= !rows.isEmpty() || isQuoted(record, text);
        }
        if (rows.size() == most) {
          break;
        }
      }
    }
    return rows;
  }

  /** A missing value is written {@code ""} where it would leave its line empty. */
  private static boolean isQuoted(CSVRecord record, String text) {
    return text.startsWith("\"", (int) record.getCharacterPosition());
  }
}
