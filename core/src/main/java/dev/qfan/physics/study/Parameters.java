package dev.qfan.physics.study;

import com.fasterxml.jackson.databind.JsonNode;
import dev.qfan.error.InputException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** One section of a {@link ParameterTree}. Each read states the range that the model supports. */
public final class Parameters {
  private static final int LONGEST_LIST = 64;

  private final JsonNode values;
  private final String prefix;
  private final Map<String, String> sources;

  Parameters(JsonNode values, String prefix, Map<String, String> sources) {
    this.values = values;
    this.prefix = prefix;
    this.sources = sources;
  }

  public Parameters section(String key) {
    return new Parameters(values.required(key), prefix + key + ".", sources);
  }

  public double number(String key, double least, double most) {
    return checked(key, values.required(key), least, most);
  }

  /** Reads a time that is given in nanoseconds, as is its range, and returns microseconds. */
  public double microseconds(String key, double leastNs, double mostNs) {
    return number(key, leastNs, mostNs) / 1000;
  }

  public int integer(String key, int least, int most) {
    return whole(key, number(key, least, most));
  }

  public boolean flag(String key) {
    return values.required(key).booleanValue();
  }

  /** Reads the name of an enum constant, in any letter case. */
  public <E extends Enum<E>> E choice(String key, Class<E> type) {
    String word = values.required(key).textValue();
    var names = new ArrayList<String>();
    for (E constant : type.getEnumConstants()) {
      if (constant.name().equalsIgnoreCase(word)) {
        return constant;
      }
      names.add(constant.name().toLowerCase(Locale.ROOT));
    }
    throw refusal(key, "cannot be " + values.get(key), "use one of " + String.join(", ", names));
  }

  public double[] numbers(String key, double least, double most) {
    JsonNode list = values.required(key);
    if (list.isEmpty() || list.size() > LONGEST_LIST) {
      throw refusal(key, "has " + list.size() + " items", "give 1 to " + LONGEST_LIST);
    }
    return list.valueStream().mapToDouble(item -> checked(key, item, least, most)).toArray();
  }

  /** Reads a list that has one item for each of {@code count} things, or one for all of them. */
  public double[] numbers(String key, int count, double least, double most) {
    double[] numbers = numbers(key, least, most);
    if (numbers.length != count && numbers.length != 1) {
      throw refusal(key, "has " + numbers.length + " items", "give " + count + ", or one for all");
    }
    return IntStream.range(0, count).mapToDouble(i -> numbers[i % numbers.length]).toArray();
  }

  /** Reads a list of whole numbers, and returns them in ascending order without repeats. */
  public int[] sizes(String key, int least, int most) {
    return Arrays.stream(numbers(key, least, most))
        .mapToInt(value -> whole(key, value))
        .sorted()
        .distinct()
        .toArray();
  }

  /** Returns the error for a value, placed at the file or setting that it came from. */
  public InputException refusal(String key, String problem, String remedy) {
    String source = sources.getOrDefault(prefix + key, "parameters");
    return new InputException(source, prefix + key + " " + problem, remedy);
  }

  private double checked(String key, JsonNode node, double least, double most) {
    double value = node.doubleValue();
    if (!(value >= least && value <= most)) {
      throw refusal(key, "is " + node, "give a value from " + plain(least) + " to " + plain(most));
    }
    return value;
  }

  private int whole(String key, double value) {
    if (value != Math.rint(value)) {
      throw refusal(key, "is " + value, "give a whole number");
    }
    return (int) value;
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
