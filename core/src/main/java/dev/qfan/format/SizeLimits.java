package dev.qfan.format;

import dev.qfan.circuit.Circuit;
import dev.qfan.error.InputException;

/** How large a circuit may be, in whatever format it comes. */
public final class SizeLimits {
  public static final int WIRES = 1_000_000;

  public static final int OPERATIONS = 10_000_000;

  /** The heap that an operation takes while it is read: the object, its lists, and room to grow. */
  private static final int BYTES_TO_READ = 200;

  /** The least that simulating or comparing takes, and the least that compiling takes. */
  private static final int BYTES_TO_USE = 400;

  private static final int BYTES_TO_COMPILE = 1200;

  /** The most operations that this JVM can read. */
  public static final long MOST_READ =
      Math.min(OPERATIONS, Runtime.getRuntime().maxMemory() / BYTES_TO_READ);

  private SizeLimits() {}

  /** Words the refusal of more operations than {@link #MOST_READ}. */
  public static InputException tooMany(double operations, String place) {
    return operations > OPERATIONS
        ? new InputException(
            place,
            "this expands to more than " + OPERATIONS + " operations",
            "shorten its loops, powers or nested gates")
        : outOfHeap("read", MOST_READ, place);
  }

  /** Refuses at once a circuit that would only keep the garbage collector busy until it fails. */
  public static void checkUsable(Circuit circuit, String name) {
    checkHeap(circuit, BYTES_TO_USE, "work on", name);
  }

  public static void checkCompilable(Circuit circuit, String name) {
    checkHeap(circuit, BYTES_TO_COMPILE, "compile", name);
  }

  private static void checkHeap(Circuit circuit, int bytesEach, String work, String name) {
    long most = Runtime.getRuntime().maxMemory() / bytesEach;
    if (circuit.size() > most) {
      throw outOfHeap(work, most, name);
    }
  }

  private static InputException outOfHeap(String work, long most, String place) {
    return new InputException(
        place,
        "this has more than the %s operations that qfan can %s in %s MB of memory"
            .formatted(most, work, Runtime.getRuntime().maxMemory() >> 20),
        "use a smaller circuit, or give Java more, as in QFAN_JAVA_OPTS=-Xmx16g");
  }

  public static void checkWires(long count, String place) {
    if (count > WIRES) {
      throw new InputException(
          place,
          "this makes more than " + WIRES + " qubits or bits",
          "declare only what the circuit uses");
    }
  }

  /** Returns a field that counts qubits or bits. */
  static int wires(Fields fields, String key) {
    int count = fields.whole(key);
    if (count < 0) {
      throw fields.wrong(key, "a size that is not negative");
    }
    checkWires(count, fields.place());
    return count;
  }
}
