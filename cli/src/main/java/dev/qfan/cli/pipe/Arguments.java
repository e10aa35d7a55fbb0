package dev.qfan.cli.pipe;

import com.fasterxml.jackson.databind.JsonNode;
import dev.qfan.error.InputException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleConsumer;

/**
 * The keyword arguments of a request. They are the user's own values, so a wrong one is refused
 * under its keyword. Python's {@code None} counts as left out.
 */
final class Arguments {
  private final JsonNode values;
  private final DoubleConsumer progress;

  Arguments(JsonNode values, DoubleConsumer progress) {
    this.values = values;
    this.progress = progress;
  }

  /** Returns who to tell the share of the work that is done. */
  DoubleConsumer progress() {
    return progress;
  }

  boolean has(String key) {
    return values.hasNonNull(key);
  }

  Arguments object(String key) {
    return new Arguments(values.path(key), progress);
  }

  List<Arguments> objects(String key) {
    return values.path(key).valueStream().map(each -> new Arguments(each, progress)).toList();
  }

  /** Returns the values that are given, each as it would be typed on a command line. */
  Map<String, String> asTyped() {
    var typed = new LinkedHashMap<String, String>();
    values
        .propertyStream()
        .filter(entry -> has(entry.getKey()))
        .forEach(entry -> typed.put(entry.getKey(), typed(entry.getValue())));
    return typed;
  }

  String text(String key) {
    if (!values.path(key).isTextual()) {
      throw wrong(key, "give a string");
    }
    return values.path(key).textValue();
  }

  List<String> texts(String key) {
    return values.path(key).valueStream().map(Arguments::typed).toList();
  }

  Path path(String key) {
    try {
      return Path.of(text(key));
    } catch (InvalidPathException e) {
      throw new InputException(text(key), "no file can have this name", "check the path");
    }
  }

  boolean flag(String key) {
    JsonNode value = values.path(key);
    if (has(key) && !value.isBoolean() && !value.isIntegralNumber()) {
      throw wrong(key, "give True or False");
    }
    return value.asBoolean();
  }

  double number(String key, double otherwise) {
    if (has(key) && !values.path(key).isNumber()) {
      throw wrong(key, "give a number");
    }
    return has(key) ? values.path(key).doubleValue() : otherwise;
  }

  /** Takes a float such as {@code 1e4} too, if it is whole. */
  long large(String key, long otherwise) {
    JsonNode value = values.path(key);
    if (has(key) && !(value.canConvertToExactIntegral() && value.canConvertToLong())) {
      throw wrong(key, "give a whole number that fits in 64 bits");
    }
    return has(key) ? value.longValue() : otherwise;
  }

  int whole(String key, int otherwise) {
    JsonNode value = values.path(key);
    if (has(key) && !(value.canConvertToExactIntegral() && value.canConvertToInt())) {
      throw wrong(key, "give a whole number that fits in 32 bits");
    }
    return has(key) ? value.intValue() : otherwise;
  }

  int[] wholes(String key) {
    return values.path(key).valueStream().mapToInt(JsonNode::asInt).toArray();
  }

  <E extends Enum<E>> E choice(String key, E otherwise) {
    if (!has(key)) {
      return otherwise;
    }
    E[] constants = otherwise.getDeclaringClass().getEnumConstants();
    List<String> words = Arrays.stream(constants).map(each -> dashed(each.name())).toList();
    String word = typed(values.path(key));
    if (!words.contains(dashed(word))) {
      throw new InputException(
          key, "there is no '" + word + "'", "use " + String.join(", ", words));
    }
    return constants[words.indexOf(dashed(word))];
  }

  private InputException wrong(String key, String remedy) {
    return new InputException(
        key, "it cannot be " + (has(key) ? values.path(key).toString() : "None"), remedy);
  }

  private static String typed(JsonNode value) {
    return value.isValueNode() ? value.asText() : value.toString();
  }

  private static String dashed(String word) {
    return word.toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
