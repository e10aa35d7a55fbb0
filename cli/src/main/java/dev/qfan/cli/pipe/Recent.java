package dev.qfan.cli.pipe;

import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The last few values that were used, for as long as memory is not short. */
final class Recent<K, V> {
  private final LinkedHashMap<K, SoftReference<V>> values = new LinkedHashMap<>(16, 0.75f, true);
  private final int most;

  Recent(int most) {
    this.most = most;
  }

  /** Returns the value for a key, and makes it anew if it is gone. Other threads need not wait. */
  V get(K key, Function<K, V> make) {
    V value = find(key);
    if (value == null) {
      value = make.apply(key);
      keep(key, value);
    }
    return value;
  }

  private synchronized @Nullable V find(K key) {
    SoftReference<V> kept = values.get(key);
    return kept == null ? null : kept.get();
  }

  private synchronized void keep(K key, V value) {
    values.put(key, new SoftReference<>(value));
    if (values.size() > most) {
      values.remove(values.keySet().iterator().next());
    }
  }
}
