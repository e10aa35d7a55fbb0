package dev.qfan.synthesis;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.PauliString;
import dev.qfan.algebra.Tableau;
import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.PauliForm;
import dev.qfan.circuit.PauliRotation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A unitary, up to global phase, as rotations about Pauli strings followed by one Clifford gate.
 * Every circuit has this form. Treat the strings and the tableau as read-only.
 */
public record PauliNetwork(List<Term> rotations, Tableau clifford) {
  /** The rotation {@code exp(-i angle axis / 2)}, about a string without a sign. */
  public record Term(PauliString axis, Angle angle) {
    /** Returns the rotation about a string that may be negative. */
    public static Term signed(PauliString axis, Angle angle) {
      return axis.isNegative()
          ? new Term(axis.copy().negate(), angle.negated())
          : new Term(axis, angle);
    }

    /** Returns the rotation exactly: as one gate, or between ladders of CNOTs as in textbooks. */
    public List<GateOp> gates() {
      int first = axis.nextQubit(0);
      int second = axis.nextQubit(first + 1);
      Pauli letter = axis.get(first);
      if (second < 0) {
        return List.of(Gate.rotation(letter).by(angle, first));
      }
      if (axis.weight() == 2 && axis.get(second) == letter) {
        Gate pair = letter == Pauli.X ? Gate.RXX : letter == Pauli.Y ? Gate.RYY : Gate.RZZ;
        return List.of(pair.by(angle, first, second));
      }
      var gather = new ArrayList<GateOp>();
      int last = first;
      for (int q = first; q >= 0; last = q, q = axis.nextQubit(q + 1)) {
        if (axis.hasX(q)) {
          gather.add((axis.hasZ(q) ? Gate.SX : Gate.H).on(q));
        }
        if (q != first) {
          gather.add(GateOp.cx(last, q));
        }
      }
      return Operations.conjugated(gather, List.of(Gate.RZ.by(angle, last)));
    }
  }

  /**
   * Moves the Clifford gates of a circuit to its end. Rotations about one string become one if all
   * between them commute with it.
   */
  public static PauliNetwork of(List<GateOp> gates, int qubits) {
    var asWritten = new Merger(qubits, false);
    PauliNetwork network = asWritten.read(gates);
    if (!asWritten.sawLargeAngle) {
      return network;
    }
    // A transpiler may have merged an S into a rotation, and so left a ladder that is never undone.
    PauliNetwork reduced = new Merger(qubits, true).read(gates);
    return reduced.totalWeight() < network.totalWeight() ? reduced : network;
  }

  public int qubits() {
    return clifford.qubits();
  }

  /** Returns the same unitary with each qubit q at {@code places[q]}, among so many qubits. */
  public PauliNetwork placed(int[] places, int qubits) {
    return new PauliNetwork(
        rotations.stream()
            .map(term -> new Term(term.axis.placed(places, qubits), term.angle))
            .toList(),
        clifford.placed(places, qubits));
  }

  private long totalWeight() {
    return rotations.stream().mapToLong(term -> term.axis.weight()).sum();
  }

  private static final class Merger {
    /** How far back a rotation looks for its twin, which keeps the time linear. */
    private static final int REACH = 4096;

    /** A little more than the angle of a T gate. */
    private static final double LARGE = 0.79;

    private final Tableau clifford;

    /** Null where a rotation has merged into a Clifford gate. */
    private final List<@Nullable Term> terms = new ArrayList<>();

    private final Map<PauliString, List<Integer>> positions = new HashMap<>();

    /** Whether the nearest multiple of a right angle in each rotation counts as a Clifford gate. */
    private final boolean reduces;

    boolean sawLargeAngle;

    Merger(int qubits, boolean reduces) {
      this.reduces = reduces;
      clifford = new Tableau(qubits);
    }

    PauliNetwork read(List<GateOp> gates) {
      var form = new PauliForm(clifford, this::add);
      gates.forEach(form::spell);
      return new PauliNetwork(terms.stream().filter(Objects::nonNull).toList(), clifford);
    }

    private void add(PauliRotation rotation) {
      Angle angle = rotation.angle();
      PauliString axis = rotation.axisBefore(clifford);
      if (Math.abs(angle.constant()) > LARGE) {
        sawLargeAngle = true;
        if (reduces) {
          long quarters = Math.round(angle.constant() / (Math.PI / 2));
          rotation.turn((int) (quarters & 3), clifford);
          angle = angle.plus(-quarters * Math.PI / 2);
        }
      }
      merge(Term.signed(axis, angle));
    }

    private void merge(Term term) {
      List<Integer> twins = positions.computeIfAbsent(term.axis, unused -> new ArrayList<>());
      if (twins.isEmpty() || !reaches(term.axis, twins.get(twins.size() - 1))) {
        twins.add(terms.size());
        terms.add(term);
        return;
      }
      int twin = twins.get(twins.size() - 1);
      Angle sum = Objects.requireNonNull(terms.get(twin)).angle.plus(term.angle);
      int quarters = PauliRotation.quarterTurns(sum);
      if (quarters == PauliRotation.NOT_CLIFFORD) {
        terms.set(twin, new Term(term.axis, sum));
      } else {
        terms.set(twin, null);
        twins.remove(twins.size() - 1);
        clifford.prependTurn(term.axis, quarters);
      }
    }

    private boolean reaches(PauliString axis, int position) {
      if (terms.size() - position > REACH) {
        return false;
      }
      for (int i = terms.size() - 1; i > position; i--) {
        Term between = terms.get(i);
        if (between != null && !between.axis.commutesWith(axis)) {
          return false;
        }
      }
      return true;
    }
  }
}
