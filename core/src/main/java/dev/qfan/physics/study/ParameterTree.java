package dev.qfan.physics.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.error.InputException;
import dev.qfan.format.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A model's defaults with the user's changes laid over them. The defaults are also the schema: a
 * change must name an existing key and keep its type. Immutable.
 */
public final class ParameterTree {
  private static final int FORMAT_VERSION = 1;
  private static final String VERSION_KEY = "format_version";
  private static final String MODEL_KEY = "model";

  private final ObjectNode defaults;
  private final ObjectNode values;

  /** Where each changed value came from, by dotted key. */
  private final Map<String, String> sources;

  private ParameterTree(ObjectNode defaults, ObjectNode values, Map<String, String> sources) {
    this.defaults = defaults;
    this.values = values;
    this.sources = sources;
  }

  /** Returns the defaults that ship with a model. */
  public static ParameterTree defaults(String model) {
    String resource = "/dev/qfan/physics/" + model + ".json";
    try (InputStream in =
        Objects.requireNonNull(ParameterTree.class.getResourceAsStream(resource))) {
      var tree = (ObjectNode) Json.parse(new String(in.readAllBytes(), UTF_8), resource);
      return new ParameterTree(tree, tree, Map.of());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Lays a JSON document over these values. Without a version it is read as version 1. */
  public ParameterTree with(String json, String source) {
    if (!(Json.parse(json, source) instanceof ObjectNode changes)) {
      throw new InputException(
          source,
          "parameters must be one JSON object",
          "start from the output of --show-parameters");
    }
    return with(changes, source);
  }

  private ParameterTree with(ObjectNode changes, String source) {
    checkHeader(changes, source);
    var changed = new ParameterTree(defaults, values.deepCopy(), new HashMap<>(sources));
    changed.merge(changes, defaults, changed.values, "", source);
    return changed;
  }

  /** Changes the value at a dotted key. Words and lists need no quotes or brackets. */
  public ParameterTree withValue(String key, String value) {
    String source = key + "=" + value;
    JsonNode model = defaults;
    ObjectNode changes = Json.object();
    ObjectNode parent = changes;
    String[] path = key.strip().split("\\.", -1);
    for (int i = 0; i < path.length - 1; i++) {
      parent = parent.putObject(path[i]);
      model = model.path(path[i]);
    }
    String last = path[path.length - 1];
    model = model.path(last);
    String text = value.strip();
    if ((model.isTextual() && !text.startsWith("\"")) || model.isMissingNode()) {
      parent.put(last, text);
    } else {
      boolean bareList = model.isArray() && !text.startsWith("[");
      parent.set(last, Json.parse(bareList ? "[" + text + "]" : text, source));
    }
    return with(changes, source);
  }

  public Parameters root() {
    return new Parameters(values, "", sources);
  }

  /** Returns a copy of all the values, in the form that {@link #with} reads. */
  public ObjectNode toJson() {
    return values.deepCopy();
  }

  private void checkHeader(ObjectNode changes, String source) {
    JsonNode version = changes.get(VERSION_KEY);
    if (version != null && !(version.isInt() && version.intValue() == FORMAT_VERSION)) {
      throw new InputException(
          source,
          "format_version is " + version + ", and this qfan reads version " + FORMAT_VERSION,
          "update qfan, or start from the output of --show-parameters");
    }
    JsonNode model = changes.get(MODEL_KEY);
    if (model != null && !model.equals(defaults.get(MODEL_KEY))) {
      throw new InputException(
          source,
          "these parameters are for the model " + model + ", not " + defaults.get(MODEL_KEY),
          "run that model, or give another file");
    }
  }

  private void merge(
      JsonNode changes, JsonNode schema, ObjectNode into, String prefix, String source) {
    for (Map.Entry<String, JsonNode> change : changes.properties()) {
      String key = change.getKey();
      JsonNode model = schema.get(key);
      if (model == null) {
        throw unknownKey(schema, prefix, key, source);
      }
      checkType(change.getValue(), model, prefix + key, source);
      if (into.get(key) instanceof ObjectNode section) {
        merge(change.getValue(), model, section, prefix + key + ".", source);
      } else {
        into.set(key, change.getValue());
        sources.put(prefix + key, source);
      }
    }
  }

  private static void checkType(JsonNode value, JsonNode model, String key, String source) {
    if (value.getNodeType() != model.getNodeType()) {
      throw new InputException(
          source,
          key + " cannot be " + (value.isMissingNode() ? "empty" : value),
          "write it like the default, " + model);
    }
    if (value.isArray()) {
      value.forEach(item -> checkType(item, model.get(0), "an item of " + key, source));
    }
  }

  private static InputException unknownKey(
      JsonNode schema, String prefix, String key, String source) {
    List<String> known =
        schema.properties().stream()
            .map(Map.Entry::getKey)
            .filter(name -> !name.equals(VERSION_KEY) && !name.equals(MODEL_KEY))
            .toList();
    return new InputException(
        source, "there is no parameter " + prefix + key, "use one of " + String.join(", ", known));
  }
}
