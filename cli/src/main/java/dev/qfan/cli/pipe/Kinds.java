package dev.qfan.cli.pipe;

import dev.qfan.error.InputException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Ways to make something, each known by its name and by how many operands it takes. */
final class Kinds<T> {
  private final Map<String, Supplier<T>> makers = new LinkedHashMap<>();

  Kinds<T> add(String name, int operands, Supplier<T> maker) {
    makers.put(label(name, operands), maker);
    return this;
  }

  T make(String name, int operands) {
    Supplier<T> maker = makers.get(label(name, operands));
    if (maker == null) {
      throw new InputException(
          "kind",
          "there is no " + name + " with " + operands + " operands",
          "use " + String.join(", ", makers.keySet()));
    }
    return maker.get();
  }

  private static String label(String name, int operands) {
    return name + " (" + operands + ")";
  }
}
