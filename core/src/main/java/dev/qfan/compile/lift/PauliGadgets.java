package dev.qfan.compile.lift;

import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.PauliString;
import dev.qfan.algebra.Tableau;
import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.PauliForm;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Commutation;
import dev.qfan.compile.route.ControlledPauli;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds Clifford gates that only gather parities for some rotations and then undo themselves,
 * whether as ladders, as trees or half cancelled. Each rotation is respelt as a star of CNOTs,
 * which the router may lay on any tree.
 */
public final class PauliGadgets {
  private static final int FEWEST_QUBITS = 4;

  /** Gates that serve many rotations at once are better kept than repeated for each. */
  private static final double MOST_GROWTH = 2;

  /** With a Pauli after it, each of these is one of the 24 one-qubit Clifford gates. */
  private static final List<List<Gate>> TURNS =
      List.of(
          List.of(),
          List.of(Gate.H),
          List.of(Gate.S),
          List.of(Gate.SX),
          List.of(Gate.H, Gate.S),
          List.of(Gate.S, Gate.H));

  private final Tableau frame;
  private final List<GateOp> respelt = new ArrayList<>();
  private int widest;
  private int cnots;

  private PauliGadgets(int qubits) {
    frame = new Tableau(qubits);
  }

  /** Returns the circuit with its wide Pauli rotations spelt as stars, if it has any. */
  public static Optional<Rewrite> respell(Circuit circuit) {
    List<Region> regions = find(circuit);
    if (regions.isEmpty()) {
      return Optional.empty();
    }
    var rewrite = Rewrite.inPlace("lift Pauli rotations", circuit);
    return Region.replaceAll(rewrite, circuit, new Commutation(circuit), regions);
  }

  static List<Region> find(Circuit circuit) {
    List<Operation> ops = circuit.ops();
    int[] ends = unentangledAgain(circuit);
    var regions = new ArrayList<Region>();
    for (int first = 0; first < ops.size(); first = Math.max(first, ends[first]) + 1) {
      if (ends[first] >= first + FEWEST_QUBITS) {
        List<Integer> sources =
            IntStream.rangeClosed(first, ends[first])
                .filter(i -> ops.get(i) instanceof GateOp)
                .boxed()
                .toList();
        replacement(sources.stream().map(i -> (GateOp) ops.get(i)).toList())
            .ifPresent(gates -> regions.add(new Region(sources, gates, List.of())));
      }
    }
    return regions;
  }

  /** Returns for each entangling Clifford gate the first gate by which it is undone, or 0. */
  private static int[] unentangledAgain(Circuit circuit) {
    List<Operation> ops = circuit.ops();
    BitSet closing = Operations.finalMeasurements(ops);
    var hash = new FrameHash(circuit.qubitCount());
    var form = new PauliForm(hash, rotation -> {});
    var leftAt = new HashMap<Long, Integer>();
    int lastCut = -1;
    int[] ends = new int[ops.size()];
    for (int i = 0; i < ops.size(); i++) {
      long before = hash.value();
      if (ops.get(i) instanceof GateOp gate && gate.arity() <= 2) {
        form.spell(gate);
      } else if (!closing.get(i)) {
        lastCut = i;
      }
      if (hash.value() != before) {
        leftAt.put(before, i);
        int start = leftAt.getOrDefault(hash.value(), -1);
        if (start > lastCut) {
          ends[start] = i;
        }
      }
    }
    return ends;
  }

  private static Optional<List<GateOp>> replacement(List<GateOp> gates) {
    int[] qubits = Operations.qubits(gates);
    if (qubits.length < FEWEST_QUBITS) {
      return Optional.empty();
    }
    var gadgets = new PauliGadgets(qubits.length);
    var form =
        new PauliForm(
            gadgets.frame,
            rotation -> gadgets.rotate(rotation.axisBefore(gadgets.frame), rotation.angle()));
    double allowed = MOST_GROWTH * gates.stream().filter(gate -> gate.arity() == 2).count();
    for (int i = 0; i < gates.size() && gadgets.cnots <= allowed; i++) {
      form.spell(gates.get(i).mapQubits(q -> Arrays.binarySearch(qubits, q)));
    }
    boolean pays = gadgets.cnots <= allowed && gadgets.widest >= FEWEST_QUBITS;
    return pays && IntStream.range(0, qubits.length).allMatch(gadgets::finishFrame)
        ? Optional.of(gadgets.respelt.stream().map(gate -> gate.mapQubits(q -> qubits[q])).toList())
        : Optional.empty();
  }

  private void rotate(PauliString axis, Angle angle) {
    var bases = new ArrayList<GateOp>();
    var star = new ArrayList<GateOp>();
    int root = axis.nextQubit(0);
    for (int q = root; q >= 0; q = axis.nextQubit(q + 1)) {
      bases.addAll(ControlledPauli.asControl(axis.get(q), q));
      if (q != root) {
        star.add(GateOp.cx(q, root));
      }
    }
    widest = Math.max(widest, axis.weight());
    cnots += 2 * star.size();
    List<GateOp> gather = Operations.concat(bases, star);
    respelt.addAll(gather);
    respelt.add(Gate.RZ.by(axis.isNegative() ? angle.negated() : angle, root));
    respelt.addAll(Operations.inverse(gather));
  }

  /** Adds the gates that the frame leaves on a qubit. Returns false if it entangles that qubit. */
  private boolean finishFrame(int qubit) {
    for (List<Gate> turn : TURNS) {
      for (List<Gate> flip :
          List.of(List.<Gate>of(), List.of(Gate.X), List.of(Gate.Y), List.of(Gate.Z))) {
        List<Gate> gates = Operations.concat(turn, flip);
        var alone = new Tableau(1);
        gates.forEach(gate -> PauliForm.applyClifford(gate.on(0), alone));
        if (agrees(alone, qubit, Pauli.X) && agrees(alone, qubit, Pauli.Z)) {
          gates.forEach(gate -> respelt.add(gate.on(qubit)));
          return true;
        }
      }
    }
    return false;
  }

  private boolean agrees(Tableau alone, int qubit, Pauli pauli) {
    PauliString wanted = frame.pullBack(qubit, pauli);
    PauliString found = alone.pullBack(0, pauli);
    return wanted.weight() == 1
        && wanted.get(qubit) == found.get(0)
        && wanted.isNegative() == found.isNegative();
  }
}
