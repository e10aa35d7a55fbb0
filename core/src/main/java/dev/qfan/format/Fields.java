package dev.qfan.format;

import com.fasterxml.jackson.databind.JsonNode;
import dev.qfan.error.InputException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A JSON object that a user may have typed. Every mistake is named with its place. */
public record Fields(JsonNode node, String place) {
  public Fields {
    if (!node.isObject()) {
      throw new InputException(
          place, "expected an object, found " + shown(node), "write it as {\"name\": value}");
    }
  }

  /** Refuses any other field, which is most likely a misspelling. */
  public Fields only(Collection<String> known) {
    for (var property : node.properties()) {
      if (!known.contains(property.getKey())) {
        throw new InputException(
            place,
            "there is no field \"" + property.getKey() + "\"",
            "use " + String.join(", ", known));
      }
    }
    return this;
  }

  public Fields only(String... known) {
    return only(List.of(known));
  }

  /** Refuses a file that a later release wrote. */
  public Fields upToVersion(int newest) {
    if (whole("format_version", newest) > newest) {
      throw new InputException(
          place,
          "it has format_version "
              + node.get("format_version")
              + ", and this qfan reads up to "
              + newest,
          "upgrade qfan");
    }
    return this;
  }

  public boolean has(String key) {
    return node.hasNonNull(key);
  }

  public double number(String key) {
    return get(key, JsonNode::isNumber, "a number").asDouble();
  }

  public double number(String key, double fallback) {
    return has(key) ? number(key) : fallback;
  }

  public int whole(String key) {
    return get(key, Fields::isWhole, "a whole number").asInt();
  }

  public int whole(String key, int fallback) {
    return has(key) ? whole(key) : fallback;
  }

  public long large(String key, long fallback) {
    return has(key)
        ? get(
                key,
                value -> value.canConvertToExactIntegral() && value.canConvertToLong(),
                "a whole number")
            .asLong()
        : fallback;
  }

  public boolean flag(String key, boolean fallback) {
    return has(key) ? get(key, JsonNode::isBoolean, "true or false").asBoolean() : fallback;
  }

  public String text(String key) {
    return get(key, JsonNode::isTextual, "text in quotes").asText();
  }

  public String text(String key, String fallback) {
    return has(key) ? text(key) : fallback;
  }

  /**
   * Returns the constant that a field names, in any letter case and with dashes for underscores.
   */
  public <E extends Enum<E>> E choice(String key, E[] values) {
    List<String> words =
        Arrays.stream(values)
            .map(value -> value.name().toLowerCase(Locale.ROOT).replace('_', '-'))
            .toList();
    int index = words.indexOf(node.path(key).asText().toLowerCase(Locale.ROOT).replace('_', '-'));
    if (index < 0) {
      throw wrong(key, "one of " + String.join(", ", words));
    }
    return values[index];
  }

  public <E extends Enum<E>> E choice(String key, E[] values, E fallback) {
    return has(key) ? choice(key, values) : fallback;
  }

  /** Returns an inner object, which is empty if the field is absent. */
  public Fields object(String key) {
    return new Fields(has(key) ? node.get(key) : Json.object(), place + ": " + key);
  }

  public List<Fields> objects(String key) {
    JsonNode list = get(key, JsonNode::isArray, "a list");
    return IntStream.range(0, list.size())
        .mapToObj(i -> new Fields(list.get(i), place + ": " + key + "[" + i + "]"))
        .toList();
  }

  public double[] numbers(String key) {
    return get(
            key,
            list -> list.isArray() && list.valueStream().allMatch(JsonNode::isNumber),
            "a list of numbers")
        .valueStream()
        .mapToDouble(JsonNode::asDouble)
        .toArray();
  }

  public int[] wholes(String key) {
    return get(
            key,
            list -> list.isArray() && list.valueStream().allMatch(Fields::isWhole),
            "a list of whole numbers")
        .valueStream()
        .mapToInt(JsonNode::asInt)
        .toArray();
  }

  public InputException wrong(String key, String wanted) {
    return new InputException(
        place, "\"" + key + "\" is " + shown(node.path(key)), "give " + wanted);
  }

  private JsonNode get(String key, Predicate<JsonNode> valid, String wanted) {
    if (!valid.test(node.path(key))) {
      throw wrong(key, wanted);
    }
    return node.path(key);
  }

  private static boolean isWhole(JsonNode node) {
    return node.isNumber() && node.asDouble() == node.asInt();
  }

  private static String shown(JsonNode node) {
    String text = node.isMissingNode() ? "missing" : node.toString();
    return text.length() > 40 ? text.substring(0, 40) + "..." : text;
  }
}
