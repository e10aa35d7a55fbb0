package dev.qfan.circuit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Reduced, ordered binary decision diagrams, in which equal functions are one node. Bits are
 * ordered as they are first met, which keeps sums and comparisons of registers linear in their
 * width.
 */
final class DecisionDiagram {
  private static final int FALSE = 0;
  private static final int TRUE = 1;
  private static final int MOST_STEPS = 500_000;

  private record Node(int level, int clear, int set) {}

  private record Choice(int test, int then, int otherwise) {}

  private final List<Node> nodes = new ArrayList<>();
  private final Map<Node, Integer> numbers = new HashMap<>();
  private final Map<Choice, Integer> choices = new HashMap<>();
  private final Map<Integer, Integer> levels = new HashMap<>();

  private DecisionDiagram() {
    nodes.add(new Node(-1, FALSE, FALSE));
    nodes.add(new Node(-1, TRUE, TRUE));
  }

  /** Returns true if two conditions always agree; false if they do not, or that takes too long. */
  static boolean agree(Condition a, Condition b) {
    var diagram = new DecisionDiagram();
    return diagram.of(a) == diagram.of(b) && !diagram.isExhausted();
  }

  private boolean isExhausted() {
    return choices.size() > MOST_STEPS;
  }

  private int of(Condition condition) {
    var parts = new ArrayList<Integer>();
    condition.operands().forEach(operand -> parts.add(of(operand)));
    for (int i = 0; !condition.isCompound() && i < condition.bits().size(); i++) {
      int level = levels.computeIfAbsent(condition.bits().get(i), bit -> levels.size());
      boolean set = condition.parity() || condition.value().testBit(i);
      parts.add(set ? node(level, FALSE, TRUE) : node(level, TRUE, FALSE));
    }
    return switch (condition.kind()) {
      case EQUALS -> condition.value().bitLength() > parts.size() ? FALSE : all(parts);
      case AND -> all(parts);
      case OR -> parts.stream().reduce(FALSE, (a, b) -> choose(b, TRUE, a));
      case PARITY -> condition.value().testBit(0) ? odd(parts) : not(odd(parts));
      case XOR -> odd(parts);
      case NOT -> not(parts.get(0));
    };
  }

  private int all(List<Integer> parts) {
    return parts.stream().reduce(TRUE, (a, b) -> choose(b, a, FALSE));
  }

  private int odd(List<Integer> parts) {
    return parts.stream().reduce(FALSE, (a, b) -> choose(b, not(a), a));
  }

  private int not(int function) {
    return choose(function, FALSE, TRUE);
  }

  /** The bit that was met last is at the top, so that joining one more bit takes one step. */
  private int choose(int test, int then, int otherwise) {
    if (test <= TRUE || then == otherwise || isExhausted()) {
      return test == FALSE ? otherwise : then;
    }
    var choice = new Choice(test, then, otherwise);
    Integer known = choices.get(choice);
    if (known != null) {
      return known;
    }
    int top = Math.max(level(test), Math.max(level(then), level(otherwise)));
    int clear =
        choose(given(test, top, false), given(then, top, false), given(otherwise, top, false));
    int set = choose(given(test, top, true), given(then, top, true), given(otherwise, top, true));
    int result = node(top, clear, set);
    choices.put(choice, result);
    return result;
  }

  private int level(int function) {
    return nodes.get(function).level;
  }

  private int given(int function, int level, boolean isSet) {
    Node node = nodes.get(function);
    return node.level != level ? function : isSet ? node.set : node.clear;
  }

  private int node(int level, int clear, int set) {
    if (clear == set) {
      return clear;
    }
    return numbers.computeIfAbsent(
        new Node(level, clear, set),
        node -> {
          nodes.add(node);
          return nodes.size() - 1;
        });
  }
}
