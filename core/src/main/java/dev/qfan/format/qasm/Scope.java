package dev.qfan.format.qasm;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The names that are visible at a point of a program. */
final class Scope {
  private final @Nullable Scope outer;
  private final Map<String, Value> values = new HashMap<>();

  Scope(@Nullable Scope outer) {
    this.outer = outer;
  }

  void declare(Token name, Value value) {
    if (values.putIfAbsent(name.text(), value) != null) {
      throw name.error(name.quoted() + " is declared twice", "rename one of them");
    }
  }

  @Nullable Value find(String name) {
    Value value = values.get(name);
    return value != null || outer == null ? value : outer.find(name);
  }

  /** Returns what is declared here, and not further out. */
  Collection<Value> own() {
    return values.values();
  }
}
