package dev.qfan.format.qasm;

import dev.qfan.circuit.Duration;
import dev.qfan.format.classical.BitVector;
import dev.qfan.format.classical.ClassicalMemory;
import dev.qfan.format.qasm.Value.Cells;
import dev.qfan.format.qasm.Value.Holder;
import dev.qfan.format.qasm.Value.Wires;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Declares classical variables and constants, and assigns to them. */
final class Variables {
  private final ClassicalMemory memory;
  private final Evaluator evaluator;
  private final Limits limits;
  private final Set<String> stretches = new HashSet<>();

  Variables(ClassicalMemory memory, Evaluator evaluator, Limits limits) {
    this.memory = memory;
    this.evaluator = evaluator;
    this.limits = limits;
  }

  /** Declares a name with a first value, or with zero. */
  void declare(Statement.Declaration declaration, @Nullable Value first, Scope scope) {
    Token name = declaration.token();
    Type type = evaluator.type(declaration.type(), scope);
    if (first == null && (declaration.constant() || declaration.type().array())) {
      throw name.error(name.quoted() + " has no value", "give it one here");
    }
    if (first != null && (declaration.type().array() || declaration.constant())) {
      scope.declare(name, constant(type, first, name));
    } else if (type.isDigital()) {
      var cells = new Cells(newCells(type.width(), name), type);
      scope.declare(name, cells);
      if (first != null) {
        assign(cells, first, name);
      }
    } else {
      Value value = first == null ? zero(type, name) : type.convert(first, name);
      scope.declare(name, new Holder(type, memory.branchDepth(), value));
    }
  }

  /** Gives a second name to qubits, bits or a constant. */
  void alias(Token name, Value place, Scope scope) {
    if (Logic.isMeasured(place)) {
      throw name.error(name.quoted() + " cannot stand for measured bits", "use a variable");
    }
    scope.declare(
        name, place instanceof Cells cells ? new Wires(false, cells.indices(), false) : place);
  }

  List<Integer> newCells(int count, Token at) {
    limits.spend(count, at);
    return memory.addVariable(count);
  }

  /** Forgets the variables of a scope that has ended. */
  void release(Scope scope) {
    for (Value value : scope.own()) {
      if (value instanceof Cells cells) {
        memory.release(cells.indices());
      }
    }
  }

  /** Assigns to what {@link Evaluator#place} gave. */
  void assign(Value place, Value value, Token at) {
    if (place instanceof Cells cells) {
      write(cells.indices(), cells.type().digits(value, at).bits(), at);
    } else if (place instanceof Wires bits && !bits.quantum()) {
      write(bits.indices(), Logic.word(value, at).extended(bits.indices().size()), at);
    } else if (!(place instanceof Holder holder)) {
      throw at.error(at.quoted() + " cannot be assigned to", "assign to bits or to a variable");
    } else if (holder.branchDepth != memory.branchDepth()) {
      throw at.error(
          "the %s %s would depend on a measurement"
              .formatted(holder.type.name().text(), at.quoted()),
          "put the gates that use it into the branches");
    } else {
      holder.value = holder.type.convert(value, at);
    }
  }

  private void write(List<Integer> cells, BitVector value, Token at) {
    limits.spend(cells.size(), at);
    memory.write(cells, value);
  }

  private static Value constant(Type type, Value value, Token at) {
    if (value instanceof Value.Array array) {
      return new Value.Array(array.members().stream().map(m -> constant(type, m, at)).toList());
    }
    if (Logic.isMeasured(value)) {
      throw at.error(at.quoted() + " cannot hold measured bits", "use a plain variable");
    }
    return type.convert(value, at);
  }

  /** Each declaration of a stretch makes a new one, also in a loop. */
  private Value zero(Type type, Token name) {
    if (type.name().is("stretch")) {
      String unique = name.text();
      for (int n = stretches.size(); !stretches.add(unique); n++) {
        unique = name.text() + "_" + n;
      }
      return new Value.Time(Duration.stretch(unique, 1), false);
    }
    return type.name().is("duration")
        ? new Value.Time(Duration.of(0, false), false)
        : type.convert(Value.Whole.of(0), name);
  }
}
