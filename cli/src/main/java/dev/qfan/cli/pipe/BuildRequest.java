package dev.qfan.cli.pipe;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qfan.Construction;
import dev.qfan.Evolution;
import dev.qfan.Memory;
import dev.qfan.Program;
import dev.qfan.Style;
import java.math.BigInteger;
import java.util.List;
import java.util.function.IntFunction;

/** {@code qfan.build}. */
final class BuildRequest implements Request {
  @Override
  public void answer(Arguments given, ObjectNode reply) {
    String kind = given.text("kind");
    Style style = given.choice("style", kind.equals("memory") ? Style.GATES : Style.FANOUT);
    List<Arguments> operands = given.objects("operands");
    Construction built = kinds(given, operands).make(kind, operands.size());
    Replies.program(built.program(style), reply.putObject("circuit"));
  }

  private static Kinds<Construction> kinds(Arguments given, List<Arguments> operands) {
    IntFunction<Program> in = index -> Inputs.program(operands.get(index));
    int qubits = given.whole("qubits", 0);
    long seed = given.large("seed", 0);
    boolean imaginary = given.flag("imaginary");
    return new Kinds<Construction>()
        .add("controlled", 1, () -> Construction.controlled(in.apply(0), given.flag("open")))
        .add("swap-test", 2, () -> Construction.swapTest(in.apply(0), in.apply(1)))
        .add(
            "interference", 2, () -> Construction.interference(in.apply(0), in.apply(1), imaginary))
        .add("hadamard-test", 1, () -> Construction.hadamardTest(in.apply(0), null, imaginary))
        .add(
            "hadamard-test",
            2,
            () -> Construction.hadamardTest(in.apply(0), in.apply(1), imaginary))
        .add("evolution", 1, () -> evolution(given, operands.get(0)))
        .add("ghz", 0, () -> Construction.ghz(qubits))
        .add("fanout", 0, () -> Construction.fanOut(qubits))
        .add("vqls", 0, () -> Construction.linearSolver(qubits, seed))
        .add("qft-element", 0, () -> Construction.fourierElement(qubits))
        .add("spectroscopy", 0, () -> Construction.spectroscopy(qubits))
        .add("dme", 0, () -> Construction.exponentiation(qubits, seed))
        .add(
            "memory",
            1,
            () -> memory(given, operands.get(0)).query(given.choice("design", Memory.Kind.QROM)));
  }

  static Construction evolution(Arguments given, Arguments hamiltonian) {
    Evolution formula =
        (hamiltonian.has("file")
                ? Evolution.read(hamiltonian.path("file"))
                : Evolution.parse(hamiltonian.text("json"), "hamiltonian"))
            .steps(given.whole("steps", 1))
            .order(given.whole("order", 1));
    Evolution timed =
        given.has("open_time")
            ? formula.time(given.text("open_time"))
            : formula.time(given.number("time", 1));
    return given.flag("controlled") ? timed.controlled() : timed.construction();
  }

  private static Memory memory(Arguments given, Arguments data) {
    int width = given.whole("width", 0);
    Memory memory =
        data.has("file")
            ? Memory.read(data.path("file"), width)
            : Memory.of(data.texts("words").stream().map(BigInteger::new).toList(), width);
    if (given.has("block")) {
      memory = memory.withBlock(given.whole("block", 0));
    }
    if (given.flag("every_address")) {
      return memory.atEveryAddress();
    }
    return given.has("address") ? memory.atAddress(given.whole("address", 0)) : memory;
  }
}
