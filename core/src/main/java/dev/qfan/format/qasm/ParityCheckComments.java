package dev.qfan.format.qasm;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Register;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A circuit's parity checks in OpenQASM. They are comments, because Qiskit refuses pragmas. */
final class ParityCheckComments {
  static final String START = "// qfan parity check:";
  private static final Pattern BIT = Pattern.compile("(.+)\\[(\\d{1,9})]");

  private ParityCheckComments() {}

  static String write(Circuit circuit, IntFunction<String> nameOfBit) {
    var text = new StringBuilder();
    for (List<Integer> check : circuit.parityChecks()) {
      text.append(START);
      check.forEach(bit -> text.append(' ').append(nameOfBit.apply(bit)));
      text.append('\n');
    }
    return text.toString();
  }

  /** Returns the bits that one comment names. */
  static List<Integer> read(Token comment, List<Register> registers) {
    var bits = new ArrayList<Integer>();
    for (String word : comment.text().substring(START.length()).strip().split("\\s+", -1)) {
      Matcher parts = BIT.matcher(word);
      OptionalInt bit =
          parts.matches()
              ? Register.bit(registers, parts.group(1), Integer.parseInt(parts.group(2)))
              : OptionalInt.empty();
      bits.add(
          bit.orElseThrow(
              () ->
                  comment.error(
                      "this parity check names '" + word + "', which is no bit of the program",
                      "mend the comment, or remove it")));
    }
    return bits;
  }
}
