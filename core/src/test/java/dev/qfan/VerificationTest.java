package dev.qfan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.qfan.error.InputException;
import dev.qfan.simulate.Exact;
import dev.qfan.simulate.StateVector;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The proof and {@code verify}, as a user of the API meets them. */
class VerificationTest {
  private static final Backend LINE = Backend.of("line:5");

  @Test
  void anIdleQubitIsNoAncillaUnderAnyInput() {
    Program program = program("qubit[5] q; ctrl(3) @ x q[0], q[1], q[2], q[3];");
    Compilation compiled = compiler().anyInput(true).compile(program);

    assertThat(compiled.initialLayout()).containsExactlyInAnyOrder(0, 1, 2, 3, 4);
    StateVector input = StateVector.random(5, 1);
    StateVector found =
        Exact.run(compiled.program().circuit().ops(), input.spread(5, compiled.initialLayout()));
    assertThat(found.fidelity(Exact.run(program.circuit().ops(), input), compiled.finalLayout()))
        .isCloseTo(1, within(1e-9));
  }

  @Test
  void aCompilationIsComparedUnderItsOwnLayout() {
    Program program = program("qubit[3] q; h q[0]; cx q[0], q[1]; t q[1]; cx q[0], q[2];");
    Compilation compiled = compiler().anyInput(true).layout(3, 2, 4).compile(program);

    assertThat(Verification.of(program, compiled, true).isEqual()).isTrue();
    assertThat(Verification.of(program("qubit[3] q; h q[0];"), compiled, true).isDifferent())
        .isTrue();
  }

  @Test
  void aLayoutThatDoesNotFitIsRefused() {
    Program program = program("qubit[2] q; h q[0];");
    int[] same = {0, 1};
    for (int[] wrong :
        List.of(new int[] {0}, new int[] {1, 1}, new int[] {0, 2}, new int[] {0, -1})) {
      assertThatThrownBy(() -> Verification.of(program, program, same, wrong, true))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("the final layout");
    }
  }

  @Test
  void aParameterOnQubitsInKnownStatesIsProved() {
    Program trotter =
        program(
            "input float t; qubit[4] q; x q[0]; x q[2]; cry(t) q[2], q[3];"
                + " for int i in [0:2] { rzz(t) q[i], q[i+1]; } rx(t) q;");
    Compilation compiled = compiler().compile(trotter);

    Map<String, Double> values = Map.of("t", 0.7);
    assertThat(compiled.isProved()).isTrue();
    StateVector found =
        Exact.run(compiled.program().bind(values).circuit().ops(), StateVector.zero(5));
    assertThat(found.fidelity(Exact.state(trotter.bind(values).circuit()), compiled.finalLayout()))
        .isCloseTo(1, within(1e-9));
  }

  @Test
  void approximationIsAskedForAndItsBoundIsReported() {
    Program weak = program("qubit[2] q; h q; rzz(0.04) q[0], q[1];");
    Compilation exact = compiler().compile(weak);
    Compilation rough = compiler().approximate(true).compile(weak);

    assertThat(exact.twoQubitGates()).isPositive();
    assertThat(exact.infidelityBound()).isLessThan(1e-12);
    assertThat(rough.twoQubitGates()).isZero();
    assertThat(rough.infidelityBound()).isBetween(Math.pow(Math.sin(0.02), 2), 4.2e-4);
    assertThat(rough.summary()).contains("to within an infidelity of 0.0004");
    assertThat(rough.toJson()).contains("infidelity_bound");
  }

  private static CircuitCompiler compiler() {
    return CircuitCompiler.forBackend(LINE).effort(1).threads(1);
  }

  private static Program program(String body) {
    return Program.parse("OPENQASM 3.0; include \"stdgates.inc\"; " + body, "test");
  }
}
