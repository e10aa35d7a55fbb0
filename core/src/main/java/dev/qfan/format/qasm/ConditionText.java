package dev.qfan.format.qasm;

import dev.qfan.circuit.BitTests;
import dev.qfan.circuit.Condition;
import dev.qfan.circuit.Register;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Writes conditions in OpenQASM 3, given the name of each bit and register. */
record ConditionText(List<Register> registers, Map<Register, String> names, List<String> bits) {
  String of(Condition condition) {
    if (condition.isConstant()) {
      return Boolean.toString(condition.holds(bit -> false));
    }
    return switch (condition.kind()) {
      case EQUALS -> equality(condition);
      case PARITY -> parity(condition);
      case NOT -> "!(" + of(condition.operands().get(0)) + ")";
      case AND -> joined(condition, " && ");
      case OR -> joined(condition, " || ");
      case XOR -> joined(condition, " ^ ");
    };
  }

  private String equality(Condition condition) {
    Register register = BitTests.wholeRegister(condition, registers);
    if (register != null && register.size() > 1) {
      return names.get(register) + " == " + condition.value();
    }
    if (condition.value().bitLength() > condition.bits().size()) {
      return "false";
    }
    var terms = new StringJoiner(" && ");
    for (int i = 0; i < condition.bits().size(); i++) {
      terms.add((condition.value().testBit(i) ? "" : "!") + bits.get(condition.bits().get(i)));
    }
    return terms.toString();
  }

  private String parity(Condition condition) {
    String odd = String.join(" ^ ", condition.bits().stream().map(bits::get).toList());
    return condition.value().testBit(0) ? odd : "!(" + odd + ")";
  }

  private String joined(Condition condition, String sign) {
    var terms = new StringJoiner(sign);
    for (Condition operand : condition.operands()) {
      terms.add(operand.size() == 1 ? of(operand) : "(" + of(operand) + ")");
    }
    return terms.toString();
  }
}
