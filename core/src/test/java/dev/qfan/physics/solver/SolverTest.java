package dev.qfan.physics.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.qfan.error.InputException;
import java.util.List;
import java.util.SplittableRandom;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SolverTest {
  private static final Space QUBIT = Space.of(2);

  @Test
  void aDetunedToneFollowsRabisFormula() {
    double rate = 3;
    double detuning = 4;
    LinearOde flow =
        Hamiltonian.of(QUBIT.number(0).times(50))
            .driven(QUBIT.lowering(0), t -> Phase.ofTurns((50 + detuning) * t).multiply(rate / 2))
            .flow();
    double expected = Math.pow(rate / 5 * Math.sin(Math.PI * 5 * 0.37), 2);
    assertThat(flow.evolve(QUBIT.ket(0), 0, 0.37).population(1)).isCloseTo(expected, within(1e-8));
  }

  @Test
  void anIdleQubitDecaysWithT1AndT2() {
    var coherence = new Coherence(30, 20);
    List<Operator> jumps =
        List.of(
            QUBIT.lowering(0).times(1 / Math.sqrt(coherence.t1())),
            QUBIT.number(0).times(Math.sqrt(2 * coherence.pureDephasing())));
    Density plus = Density.of(Ket.of(2, level -> new Complex(Math.sqrt(0.5))));
    Density later = new MasterEquation(Hamiltonian.of(Operator.zero(2)), jumps).evolve(plus, 0, 10);
    assertThat(later.population(1)).isCloseTo(Math.exp(-10 / 30.0) / 2, within(1e-12));
    assertThat(later.entry(0, 1).norm()).isCloseTo(Math.exp(-10 / 20.0) / 2, within(1e-12));
  }

  /** A constant term can go to the series or, as a drive, to the adaptive steps. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void bothIntegratorsAgreeOnRandomOpenSystems(int seed) {
    var random = new SplittableRandom(seed);
    int size = 2 + seed;
    Operator fixed = sparse(size, random).plusAdjoint();
    Operator term = sparse(size, random);
    List<Operator> jumps = List.of(sparse(size, random), sparse(size, random));
    Density start = Density.of(Ket.basis(size, 0));
    Hamiltonian constant = Hamiltonian.of(fixed.plus(term.times(0.6, 0.8).plusAdjoint()));
    Hamiltonian driven = Hamiltonian.of(fixed).driven(term, t -> new Complex(0.6, 0.8));
    Density series = new MasterEquation(constant, jumps).evolve(start, 0, 1.3);
    Density stepped = new MasterEquation(driven, jumps).evolve(start, 0, 1.3);
    assertThat(series.population(state -> true)).isCloseTo(1, within(1e-10));
    assertThat(series.entries.parts).containsExactly(stepped.entries.parts, within(1e-8));
  }

  @Test
  void coupledModesRepelByTheExactAmount() {
    Space space = Space.of(2, 2);
    Operator hop = space.lowering(0).adjoint().times(space.lowering(1)).plusAdjoint();
    var spectrum = new Eigenstates(space.number(0).times(6).plus(hop.times(4)));
    assertThat(spectrum.energy(spectrum.nearest(space.index(1, 0)))).isCloseTo(8, within(1e-12));
    assertThat(spectrum.energy(spectrum.nearest(space.index(0, 1)))).isCloseTo(-2, within(1e-12));
  }

  @Test
  void aSolveThatWouldNeverEndIsRefused() {
    LinearOde flow = Hamiltonian.of(QUBIT.lowering(0).plusAdjoint().times(1e9)).flow();
    assertThatThrownBy(() -> flow.evolve(QUBIT.ket(0), 0, 1)).isInstanceOf(InputException.class);
  }

  private static Operator sparse(int size, SplittableRandom random) {
    return Operator.of(
        size,
        (column, entries) ->
            entries.add(random.nextInt(size), random.nextGaussian(), random.nextGaussian()));
  }
}
