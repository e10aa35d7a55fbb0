package dev.qfan.compile.network;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.PauliString;
import dev.qfan.algebra.Tableau;
import dev.qfan.synthesis.PauliNetwork;
import dev.qfan.synthesis.PauliNetwork.Term;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Takes a qubit out of the rotations for each parity that they all conserve and that the input
 * fixes, such as that of the electrons of one spin. CNOTs, which do nothing to |0> and so are never
 * run, move the parity onto one qubit. It then stays in |0> until the final Clifford gate.
 */
final class Tapering {
  /** Some qubits, and the rotations that flip their parity. */
  private record Parity(BitSet qubits, BitSet flippedBy) {}

  private Tapering() {}

  /** Returns a network that does the same where some qubits are |0>, if any parity is conserved. */
  static Optional<PauliNetwork> of(PauliNetwork network, BitSet zeros) {
    var cnots = new Tableau(network.qubits());
    PauliString resting = PauliString.identity(network.qubits());
    for (BitSet parity : conservedParities(network.rotations(), zeros)) {
      int target = parity.length() - 1;
      parity.stream().filter(q -> q != target).forEach(q -> cnots.cx(q, target));
      resting.set(target, Pauli.Z);
    }
    if (resting.isIdentity()) {
      return Optional.empty();
    }
    List<Term> rotations =
        network.rotations().stream()
            .map(term -> Term.signed(cnots.pushForward(term.axis()).dropZ(resting), term.angle()))
            .filter(term -> !term.axis().isIdentity())
            .toList();
    return Optional.of(new PauliNetwork(rotations, network.clifford().after(cnots.inverse())));
  }

  /** Gaussian elimination. The last qubit of each parity returned is in none of the others. */
  private static List<BitSet> conservedParities(List<Term> rotations, BitSet zeros) {
    var independent = new ArrayList<Parity>();
    var conserved = new ArrayList<BitSet>();
    for (int q = zeros.nextSetBit(0); q >= 0; q = zeros.nextSetBit(q + 1)) {
      var parity = new Parity(new BitSet(), new BitSet());
      parity.qubits.set(q);
      for (int i = 0; i < rotations.size(); i++) {
        parity.flippedBy.set(i, rotations.get(i).axis().hasX(q));
      }
      for (Parity earlier : independent) {
        if (parity.flippedBy.get(earlier.flippedBy.nextSetBit(0))) {
          parity.flippedBy.xor(earlier.flippedBy);
          parity.qubits.xor(earlier.qubits);
        }
      }
      if (parity.flippedBy.isEmpty()) {
        conserved.add(parity.qubits);
      } else {
        independent.add(parity);
      }
    }
    return conserved;
  }
}
