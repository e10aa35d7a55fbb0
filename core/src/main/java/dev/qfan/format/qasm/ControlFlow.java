package dev.qfan.format.qasm;

import dev.qfan.circuit.Condition;
import dev.qfan.circuit.Conditions;
import dev.qfan.circuit.Operation;
import dev.qfan.error.InputException;
import dev.qfan.format.classical.BitVector;
import dev.qfan.format.classical.ClassicalMemory;
import dev.qfan.format.qasm.Value.Word;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Unrolls loops, inlines subroutines, and turns tests of measured bits into conditionals. A jump
 * sets a flag in the classical memory, and what it skips runs under the test that the flag is
 * clear.
 */
final class ControlFlow {
  /** The most rounds of a {@code while} that may each depend on a measurement. */
  private static final int MOST_MEASURED_ROUNDS = 32;

  /** What a round of a {@code while} counts for, so that an endless one is soon refused. */
  private static final int STEPS_PER_ROUND = 200;

  /**
   * A loop or a subroutine that a jump may leave.
   *
   * @param skipping the cell that is set while the rest of its body is skipped
   * @param ended the cell that is set once no further round may run
   * @param result the variable that a subroutine returns
   */
  private record Frame(
      @Nullable Frame outer, boolean loop, int skipping, int ended, @Nullable Value result) {}

  private final ClassicalMemory memory;
  private final Evaluator evaluator;
  private final Variables variables;
  private final Limits limits;
  private final Output out;
  private final BiConsumer<Statement, Scope> statements;
  private final Map<String, Statement.Subroutine> subroutines = new HashMap<>();
  private @Nullable Frame frame;
  private int callDepth;

  ControlFlow(
      ClassicalMemory memory,
      Evaluator evaluator,
      Variables variables,
      Limits limits,
      Output out,
      BiConsumer<Statement, Scope> statements) {
    this.memory = memory;
    this.evaluator = evaluator;
    this.variables = variables;
    this.limits = limits;
    this.out = out;
    this.statements = statements;
  }

  /** Runs a statement, or returns false if it is not one of control flow. */
  boolean run(Statement statement, Scope scope) {
    if (statement instanceof Statement.Branch branch) {
      branch(
          test(branch.test(), scope),
          () -> block(branch.then(), scope),
          () -> block(branch.otherwise(), scope),
          branch.token());
    } else if (statement instanceof Statement.Loop loop) {
      loop(loop, scope);
    } else if (statement instanceof Statement.While loop) {
      within(newFrame(frame, true, null, loop.token()), () -> rounds(loop, scope, 0));
    } else if (statement instanceof Statement.Switch choice) {
      choose(choice, scope);
    } else if (statement instanceof Statement.Jump jump) {
      jump(jump, scope);
    } else if (statement instanceof Statement.Block block) {
      block(block.body(), scope);
    } else {
      return false;
    }
    return true;
  }

  void block(List<Statement> body, Scope outer) {
    var scope = new Scope(outer);
    runUntilJump(body, scope);
    variables.release(scope);
  }

  /** Runs a body, such as a gate's, that no jump around it affects. */
  void detached(List<Statement> body, Scope scope) {
    Frame outer = frame;
    frame = null;
    block(body, scope);
    frame = outer;
  }

  void define(Statement.Subroutine subroutine) {
    Token name = subroutine.token();
    if (subroutines.putIfAbsent(name.text(), subroutine) != null) {
      throw name.error(name.quoted() + " is defined twice", "remove or rename one definition");
    }
  }

  boolean defines(Token name) {
    return subroutines.containsKey(name.text());
  }

  /** Inlines a subroutine. Qubits go in by reference, and everything else by value. */
  Value call(Token name, List<Expression> arguments, Scope caller, Scope globals) {
    Statement.Subroutine subroutine = subroutines.get(name.text());
    if (subroutine == null || subroutine.parameters().size() != arguments.size()) {
      throw name.error(
          name.quoted() + " does not take " + arguments.size() + " argument(s)", "mend the call");
    }
    Limits.checkNesting(++callDepth, name);
    var scope = new Scope(globals);
    for (int i = 0; i < arguments.size(); i++) {
      pass(subroutine.parameters().get(i), arguments.get(i), caller, scope);
    }
    var resultScope = new Scope(scope);
    if (subroutine.result() != null) {
      variables.declare(
          new Statement.Declaration(name, subroutine.result(), false, null), null, resultScope);
    }
    Value result = subroutine.result() == null ? null : resultScope.find(name.text());
    within(newFrame(null, false, result, name), () -> block(subroutine.body(), scope));
    Value returned = result == null ? new Value.Array(List.of()) : evaluator.load(result);
    variables.release(resultScope);
    variables.release(scope);
    callDepth--;
    return returned;
  }

  private void pass(Statement.Declaration parameter, Expression given, Scope caller, Scope scope) {
    if (!parameter.type().token().is("qubit")) {
      variables.declare(parameter, evaluator.value(given, caller), scope);
      return;
    }
    List<Integer> qubits = evaluator.qubits(given, caller).indices();
    int wanted = evaluator.type(parameter.type(), scope).width();
    if (qubits.size() != wanted) {
      throw given
          .token()
          .error(
              "%s takes %s qubit(s), but is given %s"
                  .formatted(parameter.token().quoted(), wanted, qubits.size()),
              "make the sizes equal");
    }
    scope.declare(
        parameter.token(), new Value.Wires(true, qubits, parameter.type().size() == null));
  }

  private void runUntilJump(List<Statement> body, Scope scope) {
    for (int i = 0; i < body.size(); i++) {
      if (frame != null && !memory.read(frame.skipping).equals(Condition.FALSE)) {
        List<Statement> rest = body.subList(i, body.size());
        unless(frame.skipping, () -> block(rest, scope), rest.get(0).token());
        return;
      }
      limits.spend(1, body.get(i).token());
      statements.accept(body.get(i), scope);
    }
  }

  /** Does some work in the shots in which a flag is clear. */
  private void unless(int flag, Runnable work, Token at) {
    Runnable knowingIt =
        () -> {
          set(flag, false);
          work.run();
        };
    branch(memory.read(flag).negated(), knowingIt, () -> {}, at);
  }

  private void branch(Condition test, Runnable then, Runnable otherwise, Token at) {
    if (test.isConstant()) {
      (test.holds(bit -> false) ? then : otherwise).run();
    } else {
      limits.spend(memory.variableBits(), at);
      out.addAll(memory.branch(test, collected(then), collected(otherwise)), at);
    }
  }

  /** A branch is classical, so its global phase is none of the circuit's. */
  private Supplier<List<Operation>> collected(Runnable work) {
    return () -> out.collect(work).stream().filter(op -> op.arity() > 0).toList();
  }

  private Condition test(Expression test, Scope scope) {
    return Logic.test(evaluator.value(test, scope), test.token());
  }

  /** Gives one {@code if} after another, which IBM runs, on a value that no case can change. */
  private void choose(Statement.Switch choice, Scope scope) {
    Token at = choice.token();
    Word target = Logic.word(evaluator.value(choice.target(), scope), at);
    var earlier = new ArrayList<Condition>();
    memory.keep(target.bits());
    for (Statement.Case each : choice.cases()) {
      List<Condition> tests =
          each.values().stream()
              .map(value -> Logic.equal(target, evaluator.value(value, scope), at))
              .toList();
      Condition open = Conditions.any(earlier).negated();
      Condition listed = Conditions.any(tests);
      if (tests.stream().anyMatch(test -> !test.isConstant() && earlier.contains(test))) {
        throw at.error("this switch lists a value twice", "give each value one case");
      }
      Condition taken = tests.isEmpty() ? open : open.equals(Condition.FALSE) ? open : listed;
      branch(taken, () -> block(each.body(), scope), () -> {}, at);
      earlier.addAll(tests);
    }
    memory.letGo(target.bits());
  }

  private void loop(Statement.Loop loop, Scope scope) {
    List<Value> values = evaluator.sequence(loop.values(), scope);
    limits.spend(values.size(), loop.token());
    if (!loop.jumps()) {
      rounds(loop, values, scope);
    } else {
      within(newFrame(frame, true, null, loop.token()), () -> rounds(loop, values, scope));
    }
  }

  private void rounds(Statement.Loop loop, List<Value> values, Scope outer) {
    long before = out.size();
    Frame own = loop.jumps() ? frame : null;
    for (int i = 0; i < values.size(); i++) {
      var scope = new Scope(outer);
      scope.declare(loop.token(), values.get(i));
      if (own == null) {
        block(loop.body(), scope);
        Limits.foresee(before, out.size(), (double) (i + 1) / values.size(), loop.token());
      } else if (!memory.read(own.ended).equals(Condition.TRUE)) {
        unless(own.ended, () -> block(loop.body(), scope), loop.token());
        set(own.skipping, false);
      }
    }
  }

  /** A round that depends on a measurement holds the later ones, so that counters stay known. */
  private void rounds(Statement.While loop, Scope scope, int measuredRounds) {
    Frame own = innermost(loop.token());
    while (!memory.read(own.ended).equals(Condition.TRUE)) {
      limits.spend(STEPS_PER_ROUND, loop.token());
      set(own.skipping, false);
      Condition again = Conditions.and(memory.read(own.ended).negated(), test(loop.test(), scope));
      if (again.equals(Condition.TRUE)) {
        block(loop.body(), scope);
        continue;
      }
      if (!again.isConstant() && measuredRounds == MOST_MEASURED_ROUNDS) {
        throw loop.token()
            .error(
                "'while' on measured bits is not supported, unless a counter ends it within %s rounds"
                    .formatted(MOST_MEASURED_ROUNDS),
                "bound it, as in for int i in [1:10] { ... if (done) break; }");
      }
      Runnable rest =
          () -> {
            set(own.ended, false);
            block(loop.body(), scope);
            rounds(loop, scope, measuredRounds + 1);
          };
      memory.keep(BitVector.of(again));
      branch(again, rest, () -> {}, loop.token());
      memory.letGo(BitVector.of(again));
      return;
    }
  }

  private void jump(Statement.Jump jump, Scope scope) {
    Token word = jump.token();
    Frame left = innermost(word);
    for (; word.is("return") && left.loop && left.outer != null; left = left.outer) {
      set(left.skipping, true);
      set(left.ended, true);
    }
    if (word.is("return") == left.loop) {
      throw misplaced(word);
    }
    if ((jump.value() == null) != (left.result == null)) {
      throw word.error("this does not return what its def declares", "make the two agree");
    }
    if (jump.value() != null && left.result != null) {
      variables.assign(left.result, evaluator.value(jump.value(), scope), word);
    }
    set(left.skipping, true);
    if (word.is("break")) {
      set(left.ended, true);
    }
  }

  private Frame innermost(Token word) {
    if (frame == null) {
      throw misplaced(word);
    }
    return frame;
  }

  private static InputException misplaced(Token word) {
    return word.error(
        word.quoted() + " stands in no " + (word.is("return") ? "def" : "loop"), "remove it");
  }

  private Frame newFrame(@Nullable Frame outer, boolean loop, @Nullable Value result, Token at) {
    List<Integer> flags = variables.newCells(2, at);
    return new Frame(outer, loop, flags.get(0), flags.get(1), result);
  }

  private void within(Frame inner, Runnable work) {
    Frame outer = frame;
    frame = inner;
    work.run();
    frame = outer;
    memory.release(List.of(inner.skipping, inner.ended));
  }

  private void set(int flag, boolean truth) {
    memory.write(List.of(flag), BitVector.of(Condition.of(truth)));
  }
}
