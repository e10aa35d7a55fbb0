package dev.qfan.report;

import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.BitTests;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Condition;
import dev.qfan.circuit.Conditional;
import dev.qfan.circuit.Delay;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Opaque;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Pulse;
import dev.qfan.circuit.Register;
import dev.qfan.circuit.Reset;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A circuit as wires and columns, in which controlled Paulis that share their control are one gate.
 */
final class Diagram {
  /** How a gate shows on a wire. */
  enum Shape {
    DOT,
    PLUS,
    CROSS,
    BOX,
    FENCE
  }

  record Mark(int row, Shape shape, String label) {}

  /** Marks that a vertical line joins, if there are several. */
  record Glyph(List<Mark> marks, boolean joined) {
    int top() {
      return marks.stream().mapToInt(Mark::row).min().orElse(0);
    }

    int bottom() {
      return marks.stream().mapToInt(Mark::row).max().orElse(0);
    }
  }

  private static final int MOST_WIRES = 500;

  final List<String> wires;
  final List<List<Glyph>> columns = new ArrayList<>();

  /** The operations that are left out, past the limits on a picture. */
  final int omitted;

  private final Circuit circuit;
  private final int[] qubits;
  private final boolean brief;
  private final List<Glyph> glyphs = new ArrayList<>();

  /** By row: its last glyph, and whether that is a fan-out from it. */
  private final int[] last;

  private final BitSet fansOut = new BitSet();

  /**
   * Lays out the first operations. In a brief diagram each run of one-qubit gates is one empty box.
   */
  Diagram(Circuit circuit, int mostOperations, boolean brief) {
    this.circuit = circuit;
    this.brief = brief;
    List<Operation> first = circuit.ops().subList(0, Math.min(mostOperations, circuit.size()));
    qubits =
        (circuit.isPhysical() || circuit.qubitCount() > MOST_WIRES
                ? Operations.activeQubits(first).stream().limit(MOST_WIRES)
                : IntStream.range(0, circuit.qubitCount()))
            .toArray();
    wires =
        Arrays.stream(qubits)
            .mapToObj(q -> circuit.isPhysical() ? "$" + q : name(circuit.qubitRegisters(), q))
            .toList();
    last = new int[qubits.length];
    Arrays.fill(last, -1);
    List<Operation> shown =
        first.stream()
            .filter(
                op ->
                    op instanceof Barrier || Arrays.stream(op.qubits()).allMatch(q -> row(q) >= 0))
            .toList();
    omitted = circuit.size() - shown.size();
    var origins = new ArrayList<Operation>();
    for (Operation op : shown) {
      add(op, "");
      origins.addAll(Collections.nCopies(glyphs.size() - origins.size(), op));
    }
    arrange(origins);
  }

  /**
   * Puts each glyph as far left as its wires allow, and the bits that its operation reads and
   * writes.
   */
  private void arrange(List<Operation> origins) {
    int[] free = new int[qubits.length];
    int[] written = new int[circuit.bitCount()];
    int[] used = new int[circuit.bitCount()];
    for (int i = 0; i < glyphs.size(); i++) {
      Glyph glyph = glyphs.get(i);
      Operation op = origins.get(i);
      IntStream.Builder earliest = IntStream.builder();
      Arrays.stream(free, glyph.top(), glyph.bottom() + 1).forEach(earliest);
      op.forEachBitRead(bit -> earliest.add(written[bit]));
      op.forEachBitWritten(bit -> earliest.add(used[bit]));
      int column = earliest.build().max().orElse(0);
      Arrays.fill(free, glyph.top(), glyph.bottom() + 1, column + 1);
      op.forEachBitRead(bit -> used[bit] = Math.max(used[bit], column + 1));
      op.forEachBitWritten(bit -> written[bit] = used[bit] = column + 1);
      if (column == columns.size()) {
        columns.add(new ArrayList<>());
      }
      columns.get(column).add(glyph);
    }
  }

  /** Returns the length of the longest label in a column. */
  static int letters(List<Glyph> column) {
    return column.stream()
        .flatMap(glyph -> glyph.marks.stream())
        .mapToInt(mark -> mark.label.length())
        .max()
        .orElse(0);
  }

  private void add(Operation op, String condition) {
    if (op instanceof Conditional branch) {
      String test = test(branch.condition());
      branch.then().forEach(inner -> add(inner, condition + " if " + test));
      branch.otherwise().forEach(inner -> add(inner, condition + " unless " + test));
    } else if (op instanceof GateOp gate && op.arity() > 0) {
      addGate(gate, condition);
    } else {
      String label =
          op instanceof Measure m
              ? (brief ? "M" : "M " + name(circuit.bitRegisters(), m.bit()))
              : op instanceof Opaque own
                  ? own.name()
                  : op instanceof Reset
                      ? "|0>"
                      : op instanceof Pulse
                          ? "GMS"
                          : op instanceof Delay ? (brief ? "t" : "wait") : "";
      append(
          Arrays.stream(op.qubits())
              .filter(q -> row(q) >= 0)
              .mapToObj(
                  q ->
                      new Mark(
                          row(q),
                          op instanceof Barrier ? Shape.FENCE : Shape.BOX,
                          op instanceof Barrier ? "" : label + condition))
              .toList(),
          op instanceof Pulse || op instanceof Opaque);
    }
  }

  private void addGate(GateOp gate, String condition) {
    int first = row(gate.qubit(0));
    if (brief && gate.arity() == 1 && condition.isEmpty()) {
      var blank = List.of(new Mark(first, Shape.BOX, ""));
      if (!gate.is(Gate.RZ, 0)
          && (last[first] < 0 || !glyphs.get(last[first]).marks.equals(blank))) {
        append(blank, false);
      }
      return;
    }
    List<Mark> marks =
        IntStream.range(0, gate.arity()).mapToObj(k -> mark(gate, k, condition)).toList();
    boolean spoke = gate.isControlledPauli() && condition.isEmpty() && !brief;
    if (spoke && fansOut.get(first) && last[marks.get(1).row] < last[first]) {
      glyphs.get(last[first]).marks.add(marks.get(1));
      last[marks.get(1).row] = last[first];
      fansOut.clear(marks.get(1).row);
      return;
    }
    append(marks, true);
    fansOut.set(first, spoke);
  }

  private Mark mark(GateOp gate, int position, String condition) {
    int row = row(gate.qubit(position));
    boolean plain = condition.isEmpty() && gate.arity() > 1;
    if (position < gate.controls()
        && !(gate.gate() == Gate.GPHASE && position == gate.arity() - 1)) {
      return new Mark(row, Shape.DOT, "");
    }
    // A fan-out of CZs in dots alone would look like one gate with many controls.
    if (plain
        && (brief || !gate.is(Gate.Z, 1))
        && List.of(Gate.X, Gate.Z, Gate.SWAP).contains(gate.gate())) {
      return new Mark(
          row,
          gate.gate() == Gate.X ? Shape.PLUS : gate.gate() == Gate.Z ? Shape.DOT : Shape.CROSS,
          "");
    }
    String angles =
        gate.angles().isEmpty() || brief
            ? ""
            : gate.angles().stream().map(Diagram::angle).collect(Collectors.joining(",", "(", ")"));
    return new Mark(
        row,
        Shape.BOX,
        (gate.gate() == Gate.GPHASE ? "P" : gate.gate().name().replace("DG", "†"))
            + (gate.gate() == Gate.ECR ? position - gate.controls() : "")
            + angles
            + condition);
  }

  private void append(List<Mark> marks, boolean joined) {
    for (Mark mark : marks) {
      last[mark.row] = glyphs.size();
      fansOut.clear(mark.row);
    }
    if (!marks.isEmpty()) {
      glyphs.add(new Glyph(new ArrayList<>(marks), joined));
    }
  }

  private int row(int qubit) {
    return Arrays.binarySearch(qubits, qubit);
  }

  private String test(Condition condition) {
    if (condition.isCompound()) {
      return "test of " + condition.bits().size() + " bits";
    }
    Register whole = BitTests.wholeRegister(condition, circuit.bitRegisters());
    String bits =
        whole != null
            ? whole.name()
            : condition.bits().size() > 3
                ? (condition.parity() ? "parity of " : "") + condition.bits().size() + " bits"
                : condition.bits().stream()
                    .map(bit -> name(circuit.bitRegisters(), bit))
                    .collect(Collectors.joining(condition.parity() ? "^" : ","));
    return condition.isLinear() && condition.value().testBit(0)
        ? bits
        : bits + "=" + condition.value();
  }

  private static String name(List<Register> registers, int index) {
    Register register =
        registers.stream().filter(each -> each.contains(index)).findFirst().orElseThrow();
    return register.size() == 1
        ? register.name()
        : register.name() + "[" + (index - register.offset()) + "]";
  }

  private static String angle(Angle angle) {
    var parts = new StringJoiner("+");
    angle
        .terms()
        .forEach((name, factor) -> parts.add(factor == 1 ? name : digits(factor) + "*" + name));
    return (angle.constant() != 0 || angle.isConstant()
            ? parts.add(radians(angle.constant()))
            : parts)
        .toString()
        .replace("+-", "-");
  }

  private static String radians(double value) {
    for (int denominator = 1;
        denominator <= 64 && value != 0 && Math.abs(value) < 20;
        denominator *= 2) {
      long numerator = Math.round(value / Math.PI * denominator);
      if (numerator != 0 && Math.abs(value - Math.PI * (double) numerator / denominator) < 1e-9) {
        return (numerator == 1 ? "" : numerator == -1 ? "-" : numerator)
            + "π"
            + (denominator == 1 ? "" : "/" + denominator);
      }
    }
    return digits(value);
  }

  private static String digits(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toString();
  }
}
