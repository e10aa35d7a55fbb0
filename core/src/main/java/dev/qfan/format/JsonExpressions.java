package dev.qfan.format;

import com.fasterxml.jackson.databind.JsonNode;
import dev.qfan.circuit.Condition;
import dev.qfan.circuit.Conditions;
import dev.qfan.format.classical.BitVector;
import dev.qfan.format.classical.ClassicalMemory;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;

/** Evaluates the classical expressions of circuit JSON. A truth is a number of one bit. */
final class JsonExpressions {
  private enum Operator {
    NOT,
    AND,
    OR,
    XOR,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    SHIFT_LEFT,
    SHIFT_RIGHT,
    EQUAL,
    LESS,
    NONZERO,
    RESIZE
  }

  private final ClassicalMemory memory;
  private final int cellCount;

  JsonExpressions(ClassicalMemory memory, int cellCount) {
    this.memory = memory;
    this.cellCount = cellCount;
  }

  BitVector value(Fields node) {
    if (node.has("op")) {
      return applied(node.only("op", "of", "width"));
    }
    if (!node.has("bits")) {
      return BitVector.of(whole(node.only("value", "width")), SizeLimits.wires(node, "width"));
    }
    if (!node.has("value")) {
      return memory.read(cells(node.only("bits")));
    }
    BitVector bits = memory.read(cells(node));
    BigInteger wanted = whole(node);
    if (node.flag("parity", false)) {
      Condition odd = Conditions.odd(bits.digits());
      return BitVector.of(wanted.testBit(0) ? odd : odd.negated());
    }
    return BitVector.of(bits.isEqualTo(BitVector.of(wanted, wanted.bitLength())));
  }

  List<Integer> cells(Fields node) {
    return Arrays.stream(node.wholes("bits")).mapToObj(bit -> cell(node, "bits", bit)).toList();
  }

  int cell(Fields node, String key, int bit) {
    if (bit < 0 || bit >= cellCount) {
      throw node.wrong(key, "bits from 0 to " + (cellCount - 1));
    }
    return bit;
  }

  private BitVector applied(Fields node) {
    List<BitVector> operands = node.objects("of").stream().map(this::value).toList();
    return switch (node.choice("op", Operator.values())) {
      case NOT -> single(node, operands).not();
      case NONZERO -> BitVector.of(single(node, operands).isNonZero());
      case RESIZE -> single(node, operands).resized(SizeLimits.wires(node, "width"));
      case AND -> folded(node, operands, BitVector::and);
      case OR -> folded(node, operands, BitVector::or);
      case XOR -> folded(node, operands, BitVector::xor);
      case ADD -> folded(node, operands, BitVector::plus);
      case SUBTRACT -> folded(node, operands, BitVector::minus);
      case MULTIPLY -> folded(node, operands, BitVector::times);
      case DIVIDE -> folded(node, operands, BitVector::dividedBy);
      case SHIFT_LEFT -> folded(node, operands, BitVector::shiftedLeft);
      case SHIFT_RIGHT -> folded(node, operands, BitVector::shiftedRight);
      case EQUAL -> folded(node, operands, (a, b) -> BitVector.of(a.isEqualTo(b)));
      case LESS -> folded(node, operands, (a, b) -> BitVector.of(a.isLessThan(b)));
    };
  }

  private static BitVector single(Fields node, List<BitVector> operands) {
    if (operands.size() != 1) {
      throw node.wrong("of", "one operand");
    }
    return operands.get(0);
  }

  private static BitVector folded(
      Fields node, List<BitVector> operands, BinaryOperator<BitVector> operator) {
    if (operands.size() < 2) {
      throw node.wrong("of", "two operands or more");
    }
    return operands.stream().reduce(operator).orElseThrow();
  }

  private static BigInteger whole(Fields node) {
    JsonNode value = node.node().path("value");
    if (!value.isIntegralNumber() || value.bigIntegerValue().signum() < 0) {
      throw node.wrong("value", "a whole number that is not negative");
    }
    return value.bigIntegerValue();
  }
}
