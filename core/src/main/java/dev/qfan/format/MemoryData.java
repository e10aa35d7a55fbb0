package dev.qfan.format;

import com.fasterxml.jackson.databind.JsonNode;
import dev.qfan.error.InputException;
import java.math.BigInteger;
import java.nio.file.Path;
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
          .mapToObj(i -> word(root.get(i).asText("null"), name + ": word " + i))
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
                put(
                    words,
                    entry.getKey(),
                    entry.getValue().asText("null"),
                    name + ": " + entry.getKey()));
    return filled(words);
  }

  /** Takes one row of words, one column of them, or a column of addresses and one of words. */
  private static List<BigInteger> table(Sheet sheet) {
    List<Sheet.Row> rows =
        sheet.rows().stream()
            .dropWhile(
                row ->
                    row.cells().stream()
                        .noneMatch(cell -> cell.matches("[-+]?\\d[\\da-fA-Fx.,+]*")))
            .toList();
    List<List<String>> cells =
        rows.stream()
            .map(row -> row.cells().stream().filter(cell -> !cell.isEmpty()).toList())
            .toList();
    int headings = sheet.rows().size() - rows.size();
    List<String> header =
        headings == 0
            ? List.of()
            : sheet.rows().get(headings - 1).cells().stream()
                .filter(cell -> !cell.isEmpty())
                .map(Sheet::key)
                .toList();
    if (rows.size() == 1 && header.size() != 2) {
      return cells.get(0).stream().map(cell -> word(cell, sheet.place(rows.get(0)))).toList();
    }
    int address = header.size() == 2 && header.get(1).matches("addr(ess)?|index|idx|key") ? 1 : 0;
    var words = new TreeMap<Integer, BigInteger>();
    for (int i = 0; i < rows.size(); i++) {
      List<String> row = cells.get(i);
      if (row.size() > 2 || row.size() != cells.get(0).size()) {
        throw new InputException(
            sheet.place(rows.get(i)),
            "this row has " + row.size() + " numbers",
            "give one word on each row, or on each an address and a word");
      }
      put(
          words,
          row.size() == 1 ? String.valueOf(i) : row.get(address),
          row.get(row.size() == 1 ? 0 : 1 - address),
          sheet.place(rows.get(i)));
    }
    return filled(words);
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
