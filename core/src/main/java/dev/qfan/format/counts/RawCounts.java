package dev.qfan.format.counts;

import dev.qfan.circuit.Counts;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Outcomes as a file spells them, each with a count or a probability. */
final class RawCounts {
  /** Vendors leave out small probabilities, and round the others. */
  private static final double LOST_PROBABILITY = 0.02;

  private static final double MOST_SHOTS = 1e12;

  private static final Pattern NUMBER =
      Pattern.compile("-?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
  private static final Pattern GROUPED = Pattern.compile("[1-9]\\d{0,2}\\.\\d{3}");

  /** A large experiment has millions of keys, so they share one buffer. */
  private final StringBuilder keys = new StringBuilder();

  private int[] ends = new int[16];
  private double[] values = new double[16];
  private int size;
  private boolean fractional;

  /** Returns whether a text is digits, with any spaces between them, or a hexadecimal number. */
  static boolean isOutcome(String key) {
    String bare = key.strip();
    if (bare.startsWith("0x") || bare.startsWith("0X") || bare.startsWith("0b")) {
      return bare.matches("(?i)0x[0-9a-f]+|0b[01]+");
    }
    for (int i = 0; i < bare.length(); i++) {
      char c = bare.charAt(i);
      if ((c < '0' || c > '9') && c != ' ') {
        return false;
      }
    }
    return !bare.isEmpty();
  }

  void add(String outcome, long count) {
    put(outcome, (double) count);
  }

  /** Adds a value as it was written. One that is no number is refused if the tally is used. */
  void add(String outcome, String value) {
    String number = value.strip().replace(',', '.');
    // 1,000 and 1.000 are a thousand in one country and one in another.
    boolean clear = NUMBER.matcher(number).matches() && !GROUPED.matcher(number).matches();
    put(outcome, clear ? Double.parseDouble(number) : Double.NaN);
    fractional |= number.contains(".");
  }

  boolean isEmpty() {
    return size == 0;
  }

  void forEachKey(Consumer<String> action) {
    for (int i = 0; i < size; i++) {
      action.accept(key(i));
    }
  }

  CircuitResult recording(ResultPath path) {
    keys.trimToSize();
    return path.found(() -> counts(path, OutcomeDecoder.of(this, path)));
  }

  /** Returns the counts, given how a key becomes packed bits. */
  Counts counts(ResultPath path, Function<String, long[]> spelling) {
    double scale = scale(path);
    Counts.Builder counts = Counts.builder(path.layout().registers());
    for (int i = 0; i < size; i++) {
      long[] bits = Arrays.copyOf(spelling.apply(key(i)), counts.width());
      counts.add(bits, 0, Math.round(scale * values[i]));
    }
    return counts.build();
  }

  /** Returns 1 for counts, and the number of shots for probabilities. */
  private double scale(ResultPath path) {
    double sum = 0;
    boolean whole = true;
    for (int i = 0; i < size; i++) {
      if (Double.isNaN(values[i])) {
        throw path.error(
            "the count of outcome " + key(i) + " is not a plain number",
            "write it in digits, without a thousands separator");
      }
      if (values[i] < 0 || values[i] > MOST_SHOTS) {
        throw path.error(
            "outcome " + key(i) + " has the count " + values[i],
            "give the counts as measured, before any mitigation");
      }
      sum += values[i];
      whole &= values[i] == Math.rint(values[i]);
    }
    boolean certain = sum == 1 && (fractional || path.shots() > 1);
    if (whole && !certain) {
      return 1;
    }
    if (Math.abs(sum - 1) > LOST_PROBABILITY) {
      throw path.error(
          String.format(
              Locale.ROOT,
              "the values are neither whole counts nor probabilities: they add up to %.4g",
              sum),
          "give the counts as measured, before any mitigation");
    }
    if (path.shots() == 0) {
      throw path.error(
          "these are probabilities, and error bars need the number of shots", "add --shots N");
    }
    return path.shots();
  }

  private void put(String outcome, double value) {
    if (size == ends.length) {
      ends = Arrays.copyOf(ends, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
    ends[size] = keys.append(outcome.strip()).length();
    values[size++] = value;
  }

  private String key(int index) {
    return keys.substring(index == 0 ? 0 : ends[index - 1], ends[index]);
  }
}
