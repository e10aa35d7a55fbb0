package dev.qfan.format.qasm;

import static java.lang.Math.PI;

import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Condition;
import dev.qfan.circuit.Duration;
import dev.qfan.circuit.Operations;
import dev.qfan.format.SizeLimits;
import dev.qfan.format.classical.BitVector;
import dev.qfan.format.classical.ClassicalMemory;
import dev.qfan.format.qasm.Value.Real;
import dev.qfan.format.qasm.Value.Time;
import dev.qfan.format.qasm.Value.Whole;
import dev.qfan.format.qasm.Value.Wires;
import dev.qfan.format.qasm.Value.Word;
import java.math.BigInteger;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Gives expressions their values. */
final class Evaluator {
  private final Arithmetic arithmetic;
  private final Qubits qubits;
  private final ClassicalMemory memory;
  private final Invoker invoker;

  /** Runs the calls that write operations. */
  interface Invoker {
    /** Returns the result of a subroutine or a measurement, or null if a call is neither. */
    @Nullable Value invoke(Expression.Call call, Scope scope);
  }

  Evaluator(Arithmetic arithmetic, Qubits qubits, ClassicalMemory memory, Invoker invoker) {
    this.arithmetic = arithmetic;
    this.qubits = qubits;
    this.memory = memory;
    this.invoker = invoker;
  }

  Value value(Expression expression, Scope scope) {
    return load(place(expression, scope));
  }

  /** Returns what bits or a variable hold now, and any other value as it is. */
  Value load(Value place) {
    if (place instanceof Wires bits && !bits.quantum()) {
      return new Word(memory.read(bits.indices()), false);
    }
    if (place instanceof Value.Cells cells) {
      return new Word(memory.read(cells.indices()), cells.type().name().is("int"));
    }
    return place instanceof Value.Holder holder ? holder.value : place;
  }

  /** As {@link #value}, but gives bits and variables themselves, so that they can be assigned. */
  Value place(Expression expression, Scope scope) {
    Token token = expression.token();
    if (expression instanceof Expression.Atom) {
      return atom(token, scope);
    }
    if (expression instanceof Expression.Indexed indexed) {
      return select(indexed, scope);
    }
    if (expression instanceof Expression.Unary unary) {
      return unary(token, value(unary.operand(), scope));
    }
    if (expression instanceof Expression.Binary binary) {
      return binary(binary, scope);
    }
    if (expression instanceof Expression.Call call) {
      Value result = invoker.invoke(call, scope);
      return result != null ? result : function(call, scope);
    }
    if (expression instanceof Expression.Duration duration) {
      return time(number(token), duration.unit());
    }
    if (expression instanceof Expression.Choice choice) {
      return new Value.Array(choice.members().stream().map(each -> value(each, scope)).toList());
    }
    throw token.error("a range cannot stand here", "give one value");
  }

  Type type(Statement.TypeName name, Scope scope) {
    Token word = name.token();
    if (name.size() == null) {
      boolean single = word.is("qubit") || word.is("bit") || word.is("bool");
      return new Type(word, single ? 1 : Type.USUAL_WIDTH);
    }
    int size = whole(name.size(), scope);
    if (size < (word.is("qubit") || word.is("bit") ? 0 : 1)) {
      throw word.error(word.quoted() + " cannot have size " + size, "give a size of 1 or more");
    }
    Limits.checkWires(size, word);
    return new Type(word, size);
  }

  Angle angle(Expression expression, Scope scope) {
    return Arithmetic.angle(value(expression, scope), expression.token());
  }

  int whole(Expression expression, Scope scope) {
    double number = Arithmetic.constant(value(expression, scope), expression.token());
    if (number != Math.rint(number) || Math.abs(number) > Integer.MAX_VALUE) {
      throw expression
          .token()
          .error("expected a whole number below 2^31, found " + number, "mend the expression");
    }
    return (int) number;
  }

  Wires qubits(Expression expression, Scope scope) {
    if (place(expression, scope) instanceof Wires wires && wires.quantum()) {
      return wires;
    }
    throw expression
        .token()
        .error(
            expression.token().quoted() + " is not a qubit", "name a qubit or a register of them");
  }

  /** Returns what a {@code for} runs over. */
  List<Value> sequence(Expression expression, Scope scope) {
    if (expression instanceof Expression.Range) {
      List<Integer> range = numbers(expression, scope, 0);
      return tabulated(range.size(), i -> Whole.of(range.get(i)));
    }
    Value members = place(expression, scope);
    if (members instanceof Value.Array array && !Logic.isMeasured(array)) {
      return array.members();
    }
    List<Integer> cells = cells(members);
    if (cells == null) {
      throw expression
          .token()
          .error(
              "a loop runs over a constant range, set or array, or over bits",
              "write it as in [0:3] or {1, 5}");
    }
    return tabulated(cells.size(), i -> new Wires(false, List.of(cells.get(i)), true));
  }

  /**
   * Returns the numbers of a range or set. Negative ends count back from {@code size}, if it is
   * given.
   */
  private List<Integer> numbers(Expression expression, Scope scope, int size) {
    if (expression instanceof Expression.Choice choice) {
      return choice.members().stream().map(member -> wrapped(member, scope, size)).toList();
    }
    if (!(expression instanceof Expression.Range range)) {
      return List.of(wrapped(expression, scope, size));
    }
    int step = range.step() == null ? 1 : whole(range.step(), scope);
    if (step == 0 || (size == 0 && (range.start() == null || range.end() == null))) {
      throw range
          .token()
          .error("this range does not end", "give a start, an end, and a step that is not 0");
    }
    long start =
        range.start() == null ? (step > 0 ? 0 : size - 1) : wrapped(range.start(), scope, size);
    long end = range.end() == null ? (step > 0 ? size - 1 : 0) : wrapped(range.end(), scope, size);
    long count = Math.max(0, Math.floorDiv(end - start, (long) step) + 1);
    if (count > SizeLimits.OPERATIONS) {
      throw SizeLimits.tooMany((double) count, range.token().place());
    }
    return tabulated((int) count, i -> (int) (start + (long) i * step));
  }

  /** Returns a list that takes no memory. */
  private static <T> List<T> tabulated(int size, IntFunction<T> member) {
    return new AbstractList<>() {
      @Override
      public T get(int index) {
        return member.apply(index);
      }

      @Override
      public int size() {
        return size;
      }
    };
  }

  private int wrapped(Expression index, Scope scope, int size) {
    int number = whole(index, scope);
    return number < 0 && number >= -size ? number + size : number;
  }

  private Value select(Expression.Indexed indexed, Scope scope) {
    Value whole = place(indexed.whole(), scope);
    boolean many =
        indexed.index() instanceof Expression.Range || indexed.index() instanceof Expression.Choice;
    if (whole instanceof Wires wires) {
      return new Wires(wires.quantum(), chosen(wires.indices(), indexed, scope), !many);
    }
    if (whole instanceof Value.Cells cells) {
      return new Wires(false, chosen(cells.indices(), indexed, scope), !many);
    }
    if (whole instanceof Value.Array array) {
      List<Value> members = chosen(array.members(), indexed, scope);
      return many ? new Value.Array(members) : members.get(0);
    }
    Token name = indexed.token();
    if (!(whole instanceof Word || whole instanceof Whole)) {
      throw name.error(name.quoted() + " is not a register", "remove the index");
    }
    Word word = Logic.word(whole, name);
    BitVector bits =
        whole instanceof Word
            ? word.bits()
            : word.extended(Math.max(word.bits().width(), Type.USUAL_WIDTH));
    return new Word(new BitVector(chosen(bits.digits(), indexed, scope)), false);
  }

  private <T> List<T> chosen(List<T> members, Expression.Indexed indexed, Scope scope) {
    Token name = indexed.token();
    var chosen = new ArrayList<T>(1);
    for (int index : numbers(indexed.index(), scope, members.size())) {
      if (index < 0 || index >= members.size()) {
        throw name.error(
            name.text() + " has no index " + index, "use 0 to " + (members.size() - 1));
      }
      chosen.add(members.get(index));
    }
    return chosen;
  }

  /** Returns the cells of bits or of a variable, or null for any other value. */
  private static @Nullable List<Integer> cells(Value place) {
    if (place instanceof Value.Cells cells) {
      return cells.indices();
    }
    return place instanceof Wires bits && !bits.quantum() ? bits.indices() : null;
  }

  private Value atom(Token token, Scope scope) {
    if (token.kind() == Token.Kind.DEVICE_QUBIT) {
      return qubits.onDevice(token);
    }
    if (token.kind() != Token.Kind.NAME) {
      return number(token);
    }
    Value declared = scope.find(token.text());
    return declared != null
        ? declared
        : switch (token.text()) {
          case "pi", "π" -> new Real(Angle.of(PI));
          case "tau", "τ" -> new Real(Angle.of(2 * PI));
          case "euler", "ℇ" -> new Real(Angle.of(Math.E));
          case "true", "false" -> Word.of(Condition.of(token.is("true")));
          default ->
              throw token.error(
                  token.quoted() + " is not declared", "check its spelling, or declare it first");
        };
  }

  private static Value number(Token token) {
    String digits = token.text().replace("_", "");
    try {
      if (token.kind() == Token.Kind.REAL) {
        return new Real(Angle.of(Double.parseDouble(digits)));
      }
      if (token.kind() == Token.Kind.STRING) {
        return new Whole(new BigInteger(digits, 2));
      }
      int radix =
          digits.length() < 2
              ? 10
              : switch (Character.toLowerCase(digits.charAt(1))) {
                case 'x' -> 16;
                case 'o' -> 8;
                case 'b' -> 2;
                default -> 10;
              };
      return radix == 10 && digits.length() < 18
          ? Whole.of(Long.parseLong(digits))
          : new Whole(new BigInteger(radix == 10 ? digits : digits.substring(2), radix));
    } catch (NumberFormatException e) {
      throw token.error(token.quoted() + " is not a number", "check its digits");
    }
  }

  private static Value time(Value amount, Token unit) {
    double scale =
        switch (unit.text()) {
          case "dt", "ns" -> 1;
          case "ms" -> 1e6;
          case "s" -> 1e9;
          default -> 1e3;
        };
    return new Time(Duration.of(scale * Arithmetic.constant(amount, unit), unit.is("dt")), true);
  }

  private Value unary(Token sign, Value operand) {
    if (sign.is("+") || sign.is("-")) {
      return operand instanceof Time
          ? apply(sign.reading("*"), Whole.of(sign.is("+") ? 1 : -1), operand)
          : apply(sign, Whole.of(0), operand);
    }
    if (sign.is("!")) {
      return Word.of(Logic.test(operand, sign).negated());
    }
    if (operand instanceof Whole whole) {
      return new Whole(whole.value().not());
    }
    Word word = Logic.word(operand, sign);
    return new Word(word.bits().not(), word.signed());
  }

  private Value binary(Expression.Binary binary, Scope scope) {
    Token sign = binary.token();
    if (sign.is("++")) {
      return joined(sign, place(binary.left(), scope), place(binary.right(), scope));
    }
    Value left = value(binary.left(), scope);
    if (!(left instanceof Word word)) {
      return apply(sign, left, value(binary.right(), scope));
    }
    // The right side may measure.
    memory.keep(word.bits());
    Value right = value(binary.right(), scope);
    memory.letGo(word.bits());
    return apply(sign, left, right);
  }

  private Value apply(Token sign, Value left, Value right) {
    boolean onNumbers = left instanceof Real || right instanceof Real;
    return !onNumbers && Logic.applies(sign, left, right)
        ? Logic.binary(sign, left, right)
        : arithmetic.binary(sign, left, right);
  }

  private static Value joined(Token sign, Value left, Value right) {
    boolean quantum = left instanceof Wires wires && wires.quantum();
    List<Integer> low = quantum ? ((Wires) left).indices() : cells(left);
    List<Integer> high =
        quantum && right instanceof Wires wires && wires.quantum() ? wires.indices() : null;
    high = quantum ? high : cells(right);
    if (low == null || high == null) {
      throw sign.error("'++' joins qubits, or bits", "give two registers of one kind");
    }
    Limits.checkWires((long) low.size() + high.size(), sign);
    return new Wires(quantum, Operations.concat(low, high), false);
  }

  private Value function(Expression.Call call, Scope scope) {
    Token name = call.token();
    if (!call.operands().isEmpty()) {
      throw name.error(name.quoted() + " is not defined", "define it with def before this line");
    }
    List<Expression> arguments = call.arguments();
    boolean two = name.is("mod") || name.is("pow") || name.is("rotl") || name.is("rotr");
    if (arguments.size() != (two ? 2 : 1)) {
      throw name.error(
          "there is no function %s of %s argument(s)".formatted(name.quoted(), arguments.size()),
          "mend the call, or define it with def before this line");
    }
    Value first = value(arguments.get(0), scope);
    if (Type.NAMES.contains(name.text())) {
      return type(new Statement.TypeName(name, call.width(), false), scope).convert(first, name);
    }
    return switch (name.text()) {
      case "mod" -> apply(name.reading("%"), first, value(arguments.get(1), scope));
      case "pow" -> apply(name.reading("**"), first, value(arguments.get(1), scope));
      case "rotl" -> Logic.rotatedLeft(Logic.word(first, name), whole(arguments.get(1), scope));
      case "rotr" -> Logic.rotatedLeft(Logic.word(first, name), -whole(arguments.get(1), scope));
      case "popcount" -> Logic.popcount(Logic.word(first, name));
      case "sizeof" -> Whole.of(size(first, name));
      default -> arithmetic.function(name, first);
    };
  }

  private static int size(Value value, Token at) {
    if (value instanceof Value.Array array) {
      return array.members().size();
    }
    return value instanceof Wires wires
        ? wires.indices().size()
        : Logic.word(value, at).bits().width();
  }
}
