package dev.qfan.format.counts;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.POJONode;
import dev.qfan.error.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON, JSON lines, and dictionaries as Python prints them. The entries of an object that are
 * outcomes with counts go straight into a {@link RawCounts}, and never become nodes.
 */
final class LooseJson {
  private static final String TALLY = "";
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(100)
                  .maxStringLength(Integer.MAX_VALUE)
                  .build())
          .build();

  private static final Pattern PYTHON_CALL =
      Pattern.compile("\\b(?:Counter|np\\.(?:u?int|float|str_)\\d*+)\\(([^()]*+)\\)");
  private static final Pattern PYTHON_CONSTANT = Pattern.compile("(?<=: )(?:True|False|None)\\b");
  private static final Pattern LABELLED_LINE =
      Pattern.compile("(?m)^([\\w.-]++)[ \\t]*+[:=]?[ \\t]*+(\\{[^{}]*+\\})");

  private LooseJson() {}

  /** Returns the values in a text, of which there may be several. */
  static List<JsonNode> parse(String text, String source) {
    String json = text;
    // The inner call of Counter({'0': np.int64(5)}) goes first.
    for (int pass = 0; pass < 2 && json.contains("("); pass++) {
      json = PYTHON_CALL.matcher(json).replaceAll("$1");
    }
    json = PYTHON_CONSTANT.matcher(json).replaceAll("null");
    if (!json.stripLeading().startsWith("{")) {
      json = LABELLED_LINE.matcher(json).replaceAll("{\"$1\": $2}");
    }
    try (JsonParser parser = FACTORY.createParser(json)) {
      return values(parser);
    } catch (IOException e) {
      throw unreadable(source, e);
    }
  }

  /** Reads a file without holding its text. */
  static List<JsonNode> stream(Path file) {
    try (JsonParser parser = FACTORY.createParser(file.toFile())) {
      return values(parser);
    } catch (IOException e) {
      throw unreadable(file.toString(), e);
    }
  }

  /** Returns the outcomes among an object's entries, if it had any. */
  static @Nullable RawCounts tally(JsonNode node) {
    return node.get(TALLY) instanceof POJONode holder ? (RawCounts) holder.getPojo() : null;
  }

  private static List<JsonNode> values(JsonParser parser) throws IOException {
    var values = new ArrayList<JsonNode>();
    while (parser.nextToken() != null) {
      values.add(value(parser));
    }
    return values;
  }

  private static JsonNode value(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> object(parser);
      case START_ARRAY -> array(parser);
      case VALUE_STRING -> NODES.textNode(parser.getText());
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> number(parser.getDoubleValue());
      default -> NODES.nullNode();
    };
  }

  /** Small whole numbers share their nodes, which matters for a file with one per bit and shot. */
  private static JsonNode number(double value) {
    return value == (int) value ? NODES.numberNode((int) value) : NODES.numberNode(value);
  }

  private static JsonNode array(JsonParser parser) throws IOException {
    ArrayNode array = NODES.arrayNode();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      array.add(value(parser));
    }
    return array;
  }

  private static JsonNode object(JsonParser parser) throws IOException {
    ObjectNode object = NODES.objectNode();
    var tally = new RawCounts();
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String key = parser.currentName();
      JsonToken token = parser.nextToken();
      if (token.isStructStart() || !RawCounts.isOutcome(key)) {
        object.set(key, value(parser));
      } else if (token == JsonToken.VALUE_NUMBER_INT) {
        tally.add(key, parser.getLongValue());
      } else {
        tally.add(key, parser.getText());
      }
    }
    return tally.isEmpty() ? object : object.putPOJO(TALLY, tally);
  }

  private static InputException unreadable(String source, IOException cause) {
    if (cause instanceof JsonProcessingException bad) {
      JsonLocation at = bad.getLocation();
      return new InputException(
          at == null ? source : source + ":" + at.getLineNr() + ":" + at.getColumnNr(),
          "this is neither JSON nor a Python dictionary (" + bad.getOriginalMessage() + ")",
          "save the counts with json.dump");
    }
    return new InputException(
        source, "cannot read it (" + cause.getMessage() + ")", "name a readable file");
  }
}
