package dev.qfan.format.counts;

import dev.qfan.circuit.Register;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;

/** Turns the keys of one tally into packed bits, and refuses those that could mean two things. */
final class OutcomeDecoder {
  /** No device has enough qubits for a longer number, and parsing one takes quadratic time. */
  private static final int LONGEST_NUMBER = 20_000;

  private final ResultPath path;
  private final BitLayout layout;
  private final int width;

  private OutcomeDecoder(ResultPath path) {
    this.path = path;
    layout = path.layout();
    width = layout.width();
  }

  static Function<String, long[]> of(RawCounts tally, ResultPath path) {
    var spelling = new OutcomeDecoder(path);
    if (path.keys() == Keys.AUTO) {
      tally.forEachKey(spelling::refuseIfAmbiguous);
    }
    return spelling::bits;
  }

  /** Bit strings of the full width are Qiskit's: as decimal numbers they would not fit. */
  private void refuseIfAmbiguous(String key) {
    if (hasPrefix(key) || key.contains(" ")) {
      return;
    }
    if (!isBinary(key)) {
      throw path.error(
          "the outcome " + key + " is a decimal number, whose bit order the file does not show",
          "add --keys ionq for IonQ's results, or --keys decimal if bit 0 is the lowest");
    }
    if (key.length() < width && (key.length() == 1 || key.charAt(0) == '1')) {
      throw path.error(
          "the outcome %s is shorter than the circuit's %s".formatted(key, layout.describe()),
          "give counts with all the bits; or add --keys qiskit if only leading zeros were lost, or"
              + " --keys ionq or --keys decimal if the outcomes are decimal numbers");
    }
  }

  private long[] bits(String key) {
    if (hasPrefix(key)) {
      if (path.keys() == Keys.REVERSED) {
        throw path.error("the outcome " + key + " is no bit string", "leave --keys reversed out");
      }
      return byBit(key, number(key.substring(2), key.charAt(1) == 'b' ? 2 : 16));
    }
    boolean decimal = path.keys() == Keys.DECIMAL || path.keys() == Keys.IONQ;
    if (decimal && key.length() > 1 && key.charAt(0) == '0' && isBinary(key)) {
      throw path.error(
          "the outcome " + key + " is a bit string, where a decimal number was expected",
          "add --keys qiskit if bit 0 is its right end, or --keys reversed if it is the left");
    }
    return switch (path.keys()) {
      case DECIMAL -> byBit(key, number(key, 10));
      case IONQ -> byQubit(key, number(key, 10));
      case AUTO, QISKIT, REVERSED -> bitString(key);
    };
  }

  private long[] bitString(String key) {
    boolean reversed = path.keys() == Keys.REVERSED;
    long[] bits = new long[(Math.max(width, key.length()) + 63) / 64];
    int length = 0;
    for (int i = 0; i < key.length(); i++) {
      char digit = key.charAt(reversed ? i : key.length() - 1 - i);
      if (digit == '0' || digit == '1') {
        bits[length >>> 6] |= (long) (digit - '0') << length;
        length++;
      } else if (digit != ' ') {
        throw path.error("the outcome " + key + " is no bit string", "check --keys");
      } else if (!endsRegister(length)) {
        throw path.wrongWidth("the outcome " + key + " has other registers");
      }
    }
    boolean lostZeros = path.keys() == Keys.QISKIT && (length == 1 || key.charAt(0) == '1');
    if (length > width || (length < width && !lostZeros)) {
      throw path.wrongWidth("the outcome " + key + " has " + length + " bits");
    }
    return bits;
  }

  /** A manifest that lists one register says nothing about how the bits were split. */
  private boolean endsRegister(int bits) {
    for (Register register : layout.registers()) {
      if (register.offset() == bits) {
        return true;
      }
    }
    return layout.registers().size() == 1;
  }

  private long[] byBit(String key, BigInteger value) {
    if (value.bitLength() > width) {
      throw path.wrongWidth("the outcome " + key + " has " + value.bitLength() + " bits");
    }
    long[] bits = new long[(width + 63) / 64];
    for (int word = 0; word < bits.length; word++) {
      bits[word] = value.shiftRight(64 * word).longValue();
    }
    return bits;
  }

  private long[] byQubit(String key, BigInteger value) {
    List<Integer> qubits = layout.qubits();
    if (qubits.isEmpty()) {
      return byBit(key, value);
    }
    var bits = new BitSet();
    for (int bit = 0; bit < width; bit++) {
      bits.set(bit, value.testBit(qubits.get(bit)));
    }
    return bits.toLongArray();
  }

  private BigInteger number(String digits, int base) {
    if (digits.contains(" ") || digits.length() > LONGEST_NUMBER) {
      throw path.error("an outcome is not a number of a usable size", "check --keys");
    }
    return new BigInteger(digits, base);
  }

  private static boolean hasPrefix(String key) {
    return key.length() > 2 && Character.isLetter(key.charAt(1));
  }

  private static boolean isBinary(String key) {
    for (int i = 0; i < key.length(); i++) {
      if (key.charAt(i) > '1') {
        return false;
      }
    }
    return true;
  }
}
