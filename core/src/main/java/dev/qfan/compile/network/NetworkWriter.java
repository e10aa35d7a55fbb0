package dev.qfan.compile.network;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.PauliString;
import dev.qfan.algebra.Tableau;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.PauliForm;
import dev.qfan.synthesis.PauliNetwork;
import dev.qfan.synthesis.PauliNetwork.Term;
import dev.qfan.synthesis.clifford.CliffordSynthesis;
import dev.qfan.synthesis.clifford.CliffordSynthesis.Problem;
import dev.qfan.synthesis.clifford.CliffordSynthesis.Solution;
import dev.qfan.synthesis.clifford.FourPulses;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Turns the steps of a search into gates, with their signs, and pays for the frame they leave. */
final class NetworkWriter {
  /**
   * A network as gates on the couplers.
   *
   * @param ends for each node, where its qubit ends
   */
  record Written(List<GateOp> gates, List<Integer> ends) {}

  private final PauliNetwork network;

  /** The inverse of the network's Clifford gate, followed by the Clifford gates written so far. */
  private final Tableau frame;

  /** The axis of the search that each node now has turned to Z. */
  private final Pauli[] bases;

  private final List<GateOp> gates = new ArrayList<>();

  NetworkWriter(PauliNetwork network, List<NetworkStep> steps) {
    this.network = network;
    frame = network.clifford().inverse();
    bases = new Pauli[network.qubits()];
    Arrays.fill(bases, Pauli.Z);
    for (NetworkStep step : steps) {
      if (step instanceof NetworkStep.Entangle gate) {
        turnToZ(gate.a(), gate.onA());
        turnToZ(gate.b(), gate.onB());
        addClifford(GateOp.cz(gate.a(), gate.b()));
      } else if (step instanceof NetworkStep.Rotate rotation) {
        rotate(network.rotations().get(rotation.index()));
      }
    }
  }

  /**
   * Writes a network for global pulses, on qubits that are all coupled. Each rotation is gathered
   * by one star of CZs, which is one pulse.
   *
   * @param undo whether each star is undone at once, and not left to the four pulses of the frame
   */
  static Written inStars(PauliNetwork network, Subgraph graph, boolean undo) {
    var writer = new NetworkWriter(network, List.of());
    for (Term term : network.rotations()) {
      PauliString axis = writer.current(term);
      int root = axis.nextQubit(0);
      var star = new ArrayList<GateOp>();
      for (int q = axis.nextQubit(root + 1); q >= 0; q = axis.nextQubit(q + 1)) {
        if (axis.get(q) != Pauli.Z) {
          writer.addClifford(turn(axis.get(q), q));
        }
        star.add(GateOp.cz(root, q));
      }
      if (axis.get(root) == Pauli.Z && !star.isEmpty()) {
        writer.addClifford(Gate.H.on(root));
      }
      star.forEach(writer::addClifford);
      writer.rotate(term);
      if (undo) {
        star.forEach(writer::addClifford);
      }
    }
    return undo
        ? writer.finish(graph, false, 0)
        : new Written(
            Operations.concat(writer.gates, FourPulses.of(writer.frame.inverse(), false)),
            IntStream.range(0, graph.size()).boxed().toList());
  }

  /**
   * Returns the gates with those that undo the frame.
   *
   * @param permute whether the qubits may end on other nodes than their own
   * @param work how hard to search beyond a greedy synthesis, which 0 asks for
   */
  Written finish(Subgraph graph, boolean permute, long work) {
    var problem = new Problem(frame, new BitSet(), graph.forCliffords(), permute, false);
    var synthesis = new CliffordSynthesis(problem, 0);
    synthesis.survey(Double.POSITIVE_INFINITY);
    if (work > 0) {
      synthesis.deepen(work);
    }
    Solution solution = synthesis.solution().orElseThrow();
    return new Written(
        Operations.concat(gates, Operations.inverse(solution.gates())), solution.starts());
  }

  /** Returns a rotation's string as it is after the gates so far. */
  private PauliString current(Term term) {
    return frame.pushForward(network.clifford().pushForward(term.axis()));
  }

  private void rotate(Term term) {
    PauliString axis = current(term);
    int node = axis.nextQubit(0);
    Term signed = Term.signed(axis, term.angle());
    gates.add(Gate.rotation(axis.get(node)).by(signed.angle(), node));
  }

  /** Changes of basis are not undone until the next, so gates about one axis need no pulse. */
  private void turnToZ(int node, Pauli axis) {
    if (bases[node] != axis) {
      if (bases[node] != Pauli.Z) {
        addClifford(turn(bases[node], node).inverse());
      }
      if (axis != Pauli.Z) {
        addClifford(turn(axis, node));
      }
      bases[node] = axis;
    }
  }

  private static GateOp turn(Pauli axis, int node) {
    return (axis == Pauli.X ? Gate.H : Gate.SX).on(node);
  }

  private void addClifford(GateOp gate) {
    gates.add(gate);
    PauliForm.applyClifford(gate, frame);
  }
}
