package dev.qfan.format;

import com.fasterxml.jackson.databind.JsonNode;
import dev.qfan.error.InputException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Reads the words of a memory from CSV, JSON or raw bytes. */
public final class MemoryData {
  public static final int MOST_WORDS = 1 << 20;
  public static final int WIDEST = 4096;

  private static final String ADDRESS = "addr(ess)?|index|idx|key";
  private static final String WORD = "words?|values?|data";

  private MemoryData() {}

  /**
   * Reads a file by its ending. A binary one needs the width, a whole number of bytes, lowest
   * first.
   */
  public static List<BigInteger> read(Path file, int width) {
    String name = file.toString();
    if (!name.toLowerCase(Locale.ROOT).matches("(?s).*\\.(csv|tsv|txt|json)")) {
      return binary(file, width);
    }
    String text = TextFiles.read(file);
    return checked(
        text.stripLeading().startsWith("[") || text.stripLeading().startsWith("{")
            ? json(Json.parse(text, name), name)
            : table(Sheet.parse(text, name)),
        name);
  }

  private static List<BigInteger> binary(Path file, int width) {
    if (width == 0 || width % 8 != 0) {
      throw new InputException(
          file.toString(),
          "a binary file needs the width of a word, in whole bytes",
          "add --width 8, 16 and so on; or end a text file's name in .csv or .json");
    }
    int size = width / 8;
    if (file.toFile().length() > (long) size * MOST_WORDS) {
      throw tooMany(file.toString());
    }
    byte[] bytes = TextFiles.bytes(file);
    if (bytes.length % size != 0) {
      throw new InputException(
          file.toString(),
          "its " + bytes.length + " bytes are not whole words of " + size,
          "check --width");
    }
    return checked(
        IntStream.range(0, bytes.length / size)
            .mapToObj(
                i -> {
                  byte[] word = new byte[size];
                  for (int k = 0; k < size; k++) {
                    word[size - 1 - k] = bytes[i * size + k];
                  }
                  return new BigInteger(1, word);
                })
            .toList(),
        file.toString());
  }

  private static List<BigInteger> json(JsonNode root, String name) {
    if (root.isArray()) {
      return IntStream.range(0, root.size())
          .mapToObj(i -> word(text(root.get(i)), name + ": word " + i))
          .toList();
    }
    List<JsonNode> lists = root.valueStream().filter(JsonNode::isContainerNode).toList();
    if (lists.size() == 1) {
      return json(lists.get(0), name);
    }
    var words = new TreeMap<Integer, BigInteger>();
    root.properties()
        .forEach(
            entry ->
                put(words, entry.getKey(), text(entry.getValue()), name + ": " + entry.getKey()));
    return filled(words);
  }

  /** Takes one row of words, one column of them, or a column of addresses and one of words. */
  private static List<BigInteger> table(Sheet sheet) {
    List<Sheet.Row> headed =
        sheet.fromHeadings(WORD).isEmpty() ? sheet.fromHeadings(ADDRESS) : sheet.fromHeadings(WORD);
    List<Sheet.Row> rows = headed.isEmpty() ? sheet.belowTitle() : headed.subList(1, headed.size());
    if (rows.isEmpty()) {
      return List.of();
    }
    Sheet.Row first = headed.isEmpty() ? rows.get(0) : headed.get(0);
    if (headed.isEmpty() && rows.size() < sheet.rows().size()) {
      checkIsTitle(sheet.rows().get(sheet.rows().size() - rows.size() - 1), sheet);
    }
    int[] filled = first.filled();
    if (headed.isEmpty() && rows.size() == 1) {
      return IntStream.rangeClosed(0, filled[filled.length - 1])
          .mapToObj(column -> wordAt(column, first.cell(column), sheet.place(first)))
          .toList();
    }
    int named = sheet.onlyColumn(first, "words?", WORD);
    int address =
        first.column(ADDRESS) >= 0
            ? sheet.onlyColumn(first, "addr(ess)?", ADDRESS)
            : filled.length == 2 && named < 0 ? filled[0] : -1;
    int[] values =
        named >= 0
            ? new int[] {named}
            : Arrays.stream(filled).filter(column -> column != address).toArray();
    var words = new TreeMap<Integer, BigInteger>();
    for (Sheet.Row row : rows) {
      if (values.length != 1 || row.filled().length > filled.length) {
        throw new InputException(
            sheet.place(row),
            "it is not clear which column holds the words",
            "head it word, and any column of addresses address");
      }
      sheet.checkWidth(row, first);
      if (address >= 0) {
        put(words, row.cell(address), row.cell(values[0]), sheet.place(row));
      } else if (row.followsBlank()) {
        throw new InputException(
            sheet.place(row),
            "the blank row above may be a missing word at address " + words.size(),
            "fill it in or delete it; or add a column of addresses");
      } else {
        words.put(words.size(), wordAt(words.size(), row.cell(values[0]), sheet.place(row)));
      }
    }
    return filled(words);
  }

  /** A first word with a remark, such as "about 2", must not be skipped as a title. */
  private static void checkIsTitle(Sheet.Row row, Sheet sheet) {
    if (row.cells().stream().anyMatch(cell -> cell.matches("\\S++ \\d++|\\d++ \\S++"))) {
      throw new InputException(
          sheet.place(row),
          "this row could be a title or the word at address 0",
          "head the column word, or write the number alone");
    }
  }

  /** Reads a word whose position is its address, so that it cannot be skipped. */
  private static BigInteger wordAt(int address, String cell, String place) {
    if (cell.isEmpty()) {
      throw new InputException(
          place, "the word at address " + address + " is missing", "fill it in, with 0 if need be");
    }
    return word(cell, place);
  }

  /** The parser has already rounded a longer number that has a point or an exponent. */
  private static String text(JsonNode value) {
    boolean rounded = value.isFloatingPointNumber() && value.doubleValue() >= 0x1p53;
    return rounded ? "about " + value.asText() : value.asText("null");
  }

  private static void put(
      Map<Integer, BigInteger> words, String address, String value, String place) {
    BigInteger index = word(address, place);
    if (index.compareTo(BigInteger.valueOf(MOST_WORDS)) >= 0) {
      throw tooMany(place);
    }
    if (words.put(index.intValue(), word(value, place)) != null) {
      throw new InputException(place, "address " + index + " comes twice", "keep one");
    }
  }

  private static List<BigInteger> filled(SortedMap<Integer, BigInteger> words) {
    return words.isEmpty()
        ? List.of()
        : IntStream.rangeClosed(0, words.lastKey())
            .mapToObj(i -> words.getOrDefault(i, BigInteger.ZERO))
            .toList();
  }

  private static BigInteger word(String cell, String place) {
    String text = cell.strip().toLowerCase(Locale.ROOT);
    if (text.matches("\\d(\\.\\d{1,17})?e\\+?\\d\\d?")) {
      // Digits that are not written may have been rounded away.
      var written = new BigDecimal(text);
      if (written.scale() >= 0 && written.stripTrailingZeros().scale() <= 0) {
        return written.toBigInteger();
      }
    }
    // 0101 may be binary or decimal, and 1.000 one or a thousand.
    if (text.length() > WIDEST + 2
        || !text.matches("0x[0-9a-f]++|0b[01]++|(0|[1-9]\\d*+)(\\.0)?")) {
      throw new InputException(
          place,
          "\"" + text.substring(0, Math.min(40, text.length())) + "\" is not a word",
          "give a whole number from 0, without leading zeros; or write 0b0101 or 0x1f");
    }
    return text.startsWith("0x") || text.startsWith("0b")
        ? new BigInteger(text.substring(2), text.charAt(1) == 'x' ? 16 : 2)
        : new BigInteger(text.replace(".0", ""));
  }

  private static List<BigInteger> checked(List<BigInteger> words, String name) {
    if (words.isEmpty()) {
      throw new InputException(name, "it has no words", "give a list of whole numbers");
    }
    if (words.size() > MOST_WORDS) {
      throw tooMany(name);
    }
    return words;
  }

  private static InputException tooMany(String place) {
    return new InputException(place, "a memory has at most " + MOST_WORDS + " words", "use fewer");
  }
}
