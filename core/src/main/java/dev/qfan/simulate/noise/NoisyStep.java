package dev.qfan.simulate.noise;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.PauliString;
import dev.qfan.algebra.Rotation;
import dev.qfan.circuit.Condition;
import dev.qfan.circuit.GateOp;
import dev.qfan.simulate.shot.UnsuitableException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;

/** One operation or noise channel of a {@link NoisyCircuit}. */
public sealed interface NoisyStep {
  /** A perfect gate. */
  record Apply(GateOp gate) implements NoisyStep {}

  /**
   * A measurement whose record may be wrong. The qubit is left in the true outcome, unless it
   * relaxes meanwhile.
   *
   * @param earlyDecay the chance that |1> falls to |0> in time to be read as such
   * @param lateDecay the chance that it falls after that, which only a later operation can notice
   */
  record Read(
      int qubit,
      int bit,
      double oneGivenZero,
      double zeroGivenOne,
      double earlyDecay,
      double lateDecay)
      implements NoisyStep {
    public Read(int qubit, int bit, double oneGivenZero, double zeroGivenOne) {
      this(qubit, bit, oneGivenZero, zeroGivenOne, 0, 0);
    }

    public boolean decays() {
      return earlyDecay + lateDecay > 0;
    }
  }

  /** A perfect reset. */
  record Clear(int qubit) implements NoisyStep {}

  /** With this chance, one of the Paulis on one or two qubits other than the identity. */
  record Depolarize(List<Integer> qubits, double chance) implements NoisyStep {}

  /** At most one of X, Y and Z, with these chances. */
  record Flip(int qubit, double x, double y, double z) implements NoisyStep {
    public double chance() {
      return x + y + z;
    }
  }

  /** Amplitude damping: |1> falls to |0> with this chance. */
  record Decay(int qubit, double chance) implements NoisyStep {}

  /**
   * An unwanted {@code rz} or {@code rzz}. Its angle grows by {@code spread} times a standard
   * normal number that belongs to the first qubit and the shot.
   */
  record Turn(List<Integer> qubits, double angle, double spread) implements NoisyStep {}

  /** Feed-forward, on the bits as recorded. */
  record Branch(Condition condition, List<NoisyStep> then, List<NoisyStep> otherwise)
      implements NoisyStep {
    public static final String NOT_PAULI = "a conditional does more than apply Pauli gates";

    /**
     * Returns the Pauli that the gates among some steps multiply to, inner branches aside.
     *
     * @throws UnsuitableException if they make something else
     */
    public static PauliString pauli(List<NoisyStep> steps, int qubits) {
      boolean nested = steps.stream().anyMatch(Branch.class::isInstance);
      var products = new HashMap<Integer, Rotation>();
      for (NoisyStep step : steps) {
        if (step instanceof Apply apply && apply.gate().arity() > 0) {
          GateOp gate = apply.gate();
          if (gate.arity() > 1) {
            throw new UnsuitableException(NOT_PAULI);
          }
          Rotation product = products.merge(gate.qubit(0), gate.rotation(), Rotation::then);
          if (nested) {
            asPauli(product);
          }
        }
      }
      PauliString pauli = PauliString.identity(qubits);
      products.forEach((qubit, product) -> pauli.set(qubit, asPauli(product)));
      return pauli;
    }

    private static Pauli asPauli(Rotation rotation) {
      return Arrays.stream(Pauli.values())
          .filter(pauli -> Rotation.of(pauli.matrix()).infidelity(rotation) < Rotation.NEGLIGIBLE)
          .findFirst()
          .orElseThrow(() -> new UnsuitableException(NOT_PAULI));
    }
  }
}
