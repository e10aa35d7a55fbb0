package dev.qfan.protocol.checks;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Rewrite;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Writes a plan's checks into a circuit whose final measurements come last. A check of one new bit
 * alone becomes an ordinary flag.
 */
final class CheckInsertion {
  private final Circuit circuit;
  private final CheckPlan plan;
  private final Rewrite.Builder rewrite;
  private final Circuit.Builder output;

  /** The gates that go before the operation at each position. */
  private final Map<Integer, List<Operation>> added = new TreeMap<>();

  /** The final measurements so far. */
  private final List<Measure> readings = new ArrayList<>();

  private CheckInsertion(String pass, Circuit circuit, CheckPlan plan) {
    this.circuit = circuit;
    this.plan = plan;
    int[] places = Layout.identity(circuit.qubitCount()).places();
    plan.checks().forEach(check -> places[check.ancilla()] = Layout.NOWHERE);
    if (plan.conserved().witness() != Wires.NONE) {
      places[plan.conserved().witness()] = Layout.NOWHERE;
    }
    rewrite = Rewrite.onto(pass, circuit, places.length, Layout.of(places));
    output = rewrite.output();
  }

  static Rewrite run(String pass, Circuit circuit, CheckPlan plan) {
    return new CheckInsertion(pass, circuit, plan).write();
  }

  private Rewrite write() {
    int body = Wires.bodySize(circuit);
    for (CheckPlan.AncillaCheck check : plan.checks()) {
      at(check.gates().get(0).position()).add(Gate.H.on(check.ancilla()));
      check.gates().forEach(gate -> at(gate.position()).add(controlled(check.ancilla(), gate)));
    }
    var run = new CliffordRun(circuit.qubitCount(), withAddedGates());
    for (CheckPlan.AncillaCheck check : plan.checks()) {
      int quarters = (run.isOdd(check.bits()) ? 2 : 0) - run.quartersFromPlus(check.ancilla());
      at(body).add(Gate.RZ.by(quarters * Math.PI / 2, check.ancilla()));
      at(body).add(Gate.H.on(check.ancilla()));
    }
    if (plan.conserved().witness() != Wires.NONE) {
      at(body).add(Gate.X.on(plan.conserved().witness()));
    }
    for (int i = 0; i <= circuit.size(); i++) {
      if (added.containsKey(i)) {
        rewrite.replace(at(i));
      }
      if (i < circuit.size()) {
        rewrite.keep(i);
      }
    }
    circuit.ops().subList(body, circuit.size()).forEach(op -> readings.add((Measure) op));
    rewrite.replace(readChecks(run));
    return rewrite.build();
  }

  /** Returns the new measurements, and lists the parities that they take part in. */
  private List<Measure> readChecks(CliffordRun run) {
    int known = readings.size();
    int witness = plan.conserved().witness();
    List<Integer> one = witness == Wires.NONE ? List.of() : List.of(output.newCheckBit());
    one.forEach(bit -> readings.add(new Measure(witness, bit)));
    for (List<Integer> parity : plan.conserved().parities()) {
      output.addParityCheck(run.isOdd(parity) ? Operations.concat(one, parity) : parity);
    }
    plan.checks().forEach(check -> read(check.ancilla(), check.bits()));
    // A qubit that was read only once would be read in the second round, and decay until then.
    List<Measure> firsts = plan.compared().isEmpty() ? List.of() : List.copyOf(readings);
    var lastInto = new HashMap<Integer, Measure>();
    firsts.forEach(first -> lastInto.put(first.bit(), first));
    for (Measure first : firsts) {
      if (plan.compared().contains(first.bit()) && first.equals(lastInto.get(first.bit()))) {
        read(first.qubit(), List.of(first.bit()));
      } else {
        readings.add(new Measure(first.qubit(), output.newCheckBit()));
      }
    }
    return readings.subList(known, readings.size());
  }

  /** Reads a qubit whose outcome is the parity of some bits. */
  private void read(int qubit, List<Integer> bits) {
    int bit = bits.isEmpty() ? output.newFlagBit() : output.newCheckBit();
    readings.add(new Measure(qubit, bit));
    if (!bits.isEmpty()) {
      output.addParityCheck(Operations.concat(List.of(bit), bits));
    }
  }

  private List<Operation> withAddedGates() {
    var ops = new ArrayList<Operation>();
    for (int i = 0; i <= circuit.size(); i++) {
      ops.addAll(added.getOrDefault(i, List.of()));
      ops.addAll(circuit.ops().subList(i, Math.min(i + 1, circuit.size())));
    }
    return ops;
  }

  private List<Operation> at(int position) {
    return added.computeIfAbsent(position, none -> new ArrayList<>());
  }

  private static GateOp controlled(int ancilla, CheckPlan.Coupling gate) {
    return Gate.valueOf(gate.pauli().name()).on(ancilla, gate.qubit());
  }
}
