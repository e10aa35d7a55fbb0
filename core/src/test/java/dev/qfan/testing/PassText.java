package dev.qfan.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Options;
import dev.qfan.compile.Task;
import dev.qfan.verify.Checker;
import dev.qfan.verify.Verdict;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tests one pass on OpenQASM statements, which may use six qubits {@code q} and bits {@code c}. */
public final class PassText {
  private static final Pattern DECIMAL = Pattern.compile("-?\\d+\\.\\d+(E-?\\d+)?");

  private PassText() {}

  public static Circuit circuit(String statements) {
    return Settings.qasm("qubit[6] q; bit[6] c; " + statements);
  }

  /** Returns the task of compiling for a built-in device, with all qubits starting in |0>. */
  public static Task fromZero(String statements, String device) {
    return new Task(
        circuit(statements),
        RandomDevices.named(device),
        Options.DEFAULT,
        new BitSet(),
        new BitSet(),
        null);
  }

  public static Task fromAnyState(String statements, String device) {
    Task task = fromZero(statements, device);
    task.unknown().or(Operations.activeQubits(task.circuit().ops()));
    return task;
  }

  /** Asserts that a pass wrote these statements, and that they are right on any input state. */
  public static void assertGives(Optional<Rewrite> rewrite, String statements) {
    assertReads(proved(rewrite, true), statements);
  }

  /** Asserts that a circuit has these statements, with angles equal to nine decimals. */
  public static void assertReads(Circuit circuit, String statements) {
    assertThat(lines(circuit)).containsExactlyElementsOf(lines(circuit(statements)));
  }

  /** Returns the output of a pass, which must have changed something and must pass the checker. */
  public static Circuit proved(Optional<Rewrite> rewrite, boolean anyInput) {
    assertThat(rewrite).as("the pass changes the circuit").isPresent();
    Verdict verdict = Checker.check(List.of(rewrite.orElseThrow()), anyInput);
    assertThat(verdict.isProved()).as(verdict.method()).isTrue();
    return rewrite.orElseThrow().after();
  }

  /** Returns a circuit with only the operations that act on several qubits. */
  public static Circuit entangling(Circuit circuit) {
    return circuit.withOps(circuit.ops().stream().filter(op -> op.arity() > 1).toList());
  }

  private static List<String> lines(Circuit circuit) {
    return circuit.ops().stream()
        .map(op -> DECIMAL.matcher(op.toString()).replaceAll(number -> rounded(number.group())))
        .toList();
  }

  private static String rounded(String number) {
    return String.valueOf(Math.round(Double.parseDouble(number) * 1e9) / 1e9);
  }
}
