package dev.qfan.verify;

import dev.qfan.circuit.Barrier;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Register;
import dev.qfan.circuit.Rewrite;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Proves the rewrite that adds parity checks, from its two circuits alone.
 *
 * <p>Each new parity is shown to be even by carrying it back to the start, as a {@link Detector}.
 *
 * <p>The old bits and qubits are shown to be undisturbed as follows. From its first gate on the
 * data to its last, an ancilla only controls Paulis, and afterwards nothing depends on it. So the
 * data run as if, for some of the ancillas, all those Paulis were applied. If a detector has X or Y
 * on one ancilla at each of its gates, and on no other, then its part on the data is the product of
 * those Paulis, carried along. That it arrives at the start shows this product to be a sign.
 */
public final class ParityCheckProof {
  /** The name of the rewrite that this proves. */
  public static final String PASS = "add parity checks";

  private final Circuit before;
  private final Circuit after;
  private final BitSet unknown;
  private final BitSet ancillas = new BitSet();

  /** The indices of each ancilla's gates on the data. */
  private final BitSet[] couplings;

  private ParityCheckProof(Rewrite step, BitSet unknown) {
    before = step.before();
    after = step.after();
    this.unknown = unknown;
    couplings = new BitSet[after.qubitCount()];
    Arrays.setAll(couplings, qubit -> new BitSet());
  }

  /** Returns whether a step claims to add checks. Any other must leave their list as it is. */
  static boolean covers(Rewrite step) {
    return step.pass().equals(PASS)
        || !step.after().parityChecks().equals(step.before().parityChecks());
  }

  /** Checks a step, whose given qubits may start in any state. */
  public static Verdict check(Rewrite step, BitSet unknown) {
    var proof = new ParityCheckProof(step, unknown);
    String fault = proof.declarationFault(step);
    fault = fault != null ? fault : proof.shapeFault();
    fault = fault != null ? fault : proof.parityFault();
    return fault == null ? Verdict.proved(PASS) : Verdict.different(step.pass() + ": " + fault);
  }

  /** Checks that the parities which a circuit lists are even, whatever else it does. */
  static Verdict ofListed(Circuit circuit, BitSet unknown) {
    for (List<Integer> parity : circuit.parityChecks()) {
      var detector = new Detector(parity, circuit.qubitCount());
      String name = "the parity check of bits " + parity;
      for (int i = circuit.size() - 1; i >= 0; i--) {
        if (!detector.stepBack(circuit.ops().get(i))) {
          return Verdict.unknown(name + " cannot be followed through " + circuit.ops().get(i));
        }
      }
      if (!detector.isEven(unknown)) {
        return Verdict.different(name + " can fail without any fault");
      }
    }
    return Verdict.proved(PASS);
  }

  private @Nullable String declarationFault(Rewrite step) {
    List<Register> registers = after.bitRegisters();
    if (!startsWith(registers, before.bitRegisters())
        || !registers.stream().skip(before.bitRegisters().size()).allMatch(Register::isOwn)
        || !startsWith(after.parityChecks(), before.parityChecks())
        || !after.stores().equals(before.stores())
        || after.qubitCount() != before.qubitCount()) {
      return "the declarations changed";
    }
    BitSet used = Operations.activeQubits(before.ops());
    for (int q = 0; q < before.qubitCount(); q++) {
      boolean free = step.initial().place(q) == Layout.NOWHERE && !used.get(q) && !unknown.get(q);
      ancillas.set(q, free);
      if (!free && step.initial().place(q) != q) {
        return "qubit " + q + " is not where the layout had it";
      }
    }
    return step.finalLayout().equals(step.initial()) ? null : "a qubit moved";
  }

  /** The old operations must all be there, in order, with only harmless kinds between them. */
  private @Nullable String shapeFault() {
    var justRead = new BitSet();
    var finished = new BitSet();
    int next = 0;
    for (int i = 0; i < after.size(); i++) {
      Operation op = after.ops().get(i);
      if (next < before.size() && op.equals(before.ops().get(next))) {
        next++;
      } else if (isCoupling(op) && !finished.get(op.qubit(0))) {
        couplings[op.qubit(0)].set(i);
      } else if (isOnAncillaAlone(op)) {
        finished.set(op.qubit(0), !couplings[op.qubit(0)].isEmpty());
      } else if (!isNewReading(op) || !justRead.get(op.qubit(0))) {
        return op + " may disturb the data";
      }
      for (int k = 0; k < op.arity() && !(op instanceof Barrier); k++) {
        justRead.set(op.qubit(k), op instanceof Measure);
      }
    }
    return next == before.size() ? null : before.ops().get(next) + " was lost";
  }

  private boolean isCoupling(Operation op) {
    return op instanceof GateOp gate
        && gate.isControlledPauli()
        && ancillas.get(gate.qubit(0))
        && !ancillas.get(gate.target());
  }

  private boolean isOnAncillaAlone(Operation op) {
    return op.arity() == 1
        && ancillas.get(op.qubit(0))
        && (op instanceof GateOp || isNewReading(op));
  }

  private boolean isNewReading(Operation op) {
    return op instanceof Measure measure && measure.bit() >= before.bitCount();
  }

  private @Nullable String parityFault() {
    var all = new BitSet();
    Arrays.stream(couplings).forEach(all::or);
    var unexplained = (BitSet) all.clone();
    for (List<Integer> parity : after.detectors()) {
      if (before.detectors().contains(parity)) {
        continue;
      }
      BitSet crossed = crossings(parity, all);
      if (crossed == null) {
        return "the parity of bits " + parity + " is not always even";
      }
      if (Arrays.asList(couplings).contains(crossed)) {
        unexplained.andNot(crossed);
      }
    }
    return unexplained.isEmpty()
        ? null
        : after.ops().get(unexplained.nextSetBit(0)) + " belongs to no check";
  }

  /**
   * Returns those of some gates at whose control a parity has X or Y, or null if it is not shown to
   * be even.
   */
  private @Nullable BitSet crossings(List<Integer> parity, BitSet gates) {
    var detector = new Detector(parity, after.qubitCount());
    var crossed = new BitSet();
    for (int i = after.size() - 1; i >= 0; i--) {
      Operation op = after.ops().get(i);
      crossed.set(i, gates.get(i) && detector.flips(op.qubit(0)));
      if (!detector.stepBack(op)) {
        return null;
      }
    }
    boolean overwritten = after.stores().stream().anyMatch(store -> parity.contains(store.bit()));
    return detector.isEven(unknown) && !overwritten ? crossed : null;
  }

  private static boolean startsWith(List<?> list, List<?> start) {
    return list.size() >= start.size() && list.subList(0, start.size()).equals(start);
  }
}
