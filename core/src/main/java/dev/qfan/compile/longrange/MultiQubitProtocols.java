package dev.qfan.compile.longrange;

import dev.qfan.circuit.GateOp;
import dev.qfan.compile.NamedProtocol;
import dev.qfan.compile.Options.Family;
import dev.qfan.protocol.BasisChange;
import dev.qfan.protocol.CatState;
import dev.qfan.protocol.ConstantDepthFanOut;
import dev.qfan.protocol.ConstantDepthLadder;
import dev.qfan.protocol.CopyPlan;
import dev.qfan.protocol.Gadget;
import dev.qfan.protocol.QubitTree;
import dev.qfan.protocol.RemoteToffoli;
import dev.qfan.protocol.TreeFanOut;
import dev.qfan.protocol.Uncomputation;
import dev.qfan.protocol.UnitaryFanOut;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/**
 * The plans for each kind of structure but a single two-qubit gate. Gates are given on physical
 * qubits.
 */
final class MultiQubitProtocols {
  private final PathFinder pathFinder;
  private final GadgetCosts costs;
  private final List<ProtocolPlan> plans = new ArrayList<>();

  MultiQubitProtocols(PathFinder pathFinder, GadgetCosts costs) {
    this.pathFinder = pathFinder;
    this.costs = costs;
  }

  /** Weighs controlled Paulis that share a hub. */
  List<ProtocolPlan> fanOut(int hub, List<GateOp> gates) {
    var targets = new BitSet();
    var bases =
        new ArrayList<>(
            BasisChange.toZ(gates.get(0).axis(gates.get(0).qubit(0) == hub ? 0 : 1), hub));
    for (GateOp gate : gates) {
      int end = gate.qubit(0) == hub ? 1 : 0;
      targets.set(gate.qubit(end));
      bases.addAll(BasisChange.toZ(gate.axis(end), gate.qubit(end)));
    }
    QubitTree tree = pathFinder.tree(hub, targets);
    if (tree == null) {
      return plans;
    }
    var copies = new TreeFanOut(tree, targets, pathFinder.occupied());
    for (int reach : new TreeSet<>(List.of(0, copies.depth() / 2, copies.depth()))) {
      add(
          reach == 0 ? "CNOT tree" : "CNOT tree with the control copied to depth " + reach,
          Family.UNITARY,
          NamedProtocol.COPY_AND_UNCOPY,
          UnitaryFanOut.on(tree, targets, pathFinder.occupied(), reach).inBasis(bases));
    }
    if (costs.canMeasure() && copies.depth() > 0) {
      var bystanders = (BitSet) pathFinder.occupied().clone();
      bystanders.andNot(targets);
      add(
          "constant-depth fan-out",
          Family.MEASURED,
          NamedProtocol.MEASUREMENT_BASED,
          ConstantDepthFanOut.on(tree.skipping(bystanders), targets).inBasis(bases));
      for (int size : patchSizes(copies.depth())) {
        add(
            size >= copies.depth() ? "entangle-disentangle" : "fused blocks of depth " + size,
            Family.HYBRID,
            size >= copies.depth()
                ? NamedProtocol.ENTANGLE_DISENTANGLE
                : NamedProtocol.FUSED_BLOCKS,
            copies.controlledZ(copies.inPatches(size, Uncomputation.TRAILING)).inBasis(bases));
      }
    }
    return plans;
  }

  /** Weighs CNOTs onto qubits in |0>, which make a GHZ state. */
  List<ProtocolPlan> catState(int hub, List<GateOp> gates) {
    var targets = new BitSet();
    gates.forEach(gate -> targets.set(gate.target()));
    QubitTree whole = pathFinder.tree(hub, targets);
    if (whole == null) {
      return plans;
    }
    var bystanders = (BitSet) pathFinder.occupied().clone();
    bystanders.andNot(targets);
    QubitTree tree = whole.skipping(bystanders);
    int depth = tree.nodes().stream().mapToInt(tree::depth).max().orElse(0);
    if (costs.canMeasure()) {
      add(
          "constant-depth cat state",
          Family.MEASURED,
          NamedProtocol.MEASUREMENT_BASED,
          CatState.copyRoot(
              CopyPlan.patched(
                  tree, targets, CopyPlan.entriesEvery(tree, 2, 3), Uncomputation.MEASURED)));
      for (int size : patchSizes(depth)) {
        add(
            "GHZ blocks of depth " + size + ", fused",
            Family.HYBRID,
            NamedProtocol.FUSED_BLOCKS,
            CatState.copyRoot(
                CopyPlan.patched(
                    tree,
                    targets,
                    CopyPlan.entriesEvery(tree, (size + 1) / 2, size),
                    Uncomputation.TRAILING)));
      }
    }
    if (tree.size() > targets.cardinality() + 1) {
      return fanOut(hub, gates);
    }
    add(
        "GHZ tree",
        Family.UNITARY,
        CatState.copyRoot(CopyPlan.patched(tree, targets, new BitSet(), Uncomputation.TRAILING)));
    return plans;
  }

  /** Weighs gates on separate operands that all commute with Z on a hub. */
  List<ProtocolPlan> sharedControl(int hub, List<GateOp> gates) {
    var targets = new BitSet();
    gates.forEach(gate -> targets.set(gate.qubit(gate.qubit(0) == hub ? 1 : 0)));
    QubitTree tree = pathFinder.tree(hub, targets);
    var copies = tree == null ? null : new TreeFanOut(tree, targets, pathFinder.occupied());
    if (copies == null || copies.depth() == 0) {
      return plans;
    }
    add(
        "control copied and uncopied",
        Family.UNITARY,
        NamedProtocol.COPY_AND_UNCOPY,
        copies.sharedControl(copies.unitary(), gates));
    if (costs.canMeasure()) {
      add(
          "control on a constant-depth cat state",
          Family.MEASURED,
          NamedProtocol.MEASUREMENT_BASED,
          copies.sharedControl(copies.inPatches(3, Uncomputation.MEASURED), gates));
      add(
          "control on a cat state with paired checks",
          Family.MEASURED,
          copies.sharedControl(copies.inPatches(3, Uncomputation.PAIRED), gates));
      add(
          "control copied, then measured away",
          Family.HYBRID,
          copies.sharedControl(
              copies.inPatches(copies.depth() + 1, Uncomputation.TRAILING), gates));
    }
    return plans;
  }

  /** Weighs CNOTs of which each target is the next control. */
  List<ProtocolPlan> ladder(List<GateOp> rungs) {
    var used = new BitSet();
    var paths = new ArrayList<QubitTree>();
    for (GateOp rung : rungs) {
      var barred = (BitSet) pathFinder.occupied().clone();
      barred.or(used);
      barred.clear(rung.target());
      List<Integer> path = pathFinder.path(rung.qubit(0), rung.target(), barred, 500, 1);
      if (path.isEmpty() || !costs.canMeasure()) {
        return plans;
      }
      path.forEach(used::set);
      paths.add(QubitTree.path(path));
    }
    add(
        "constant-depth ladder",
        paths.stream().allMatch(path -> path.size() > 2) ? Family.MEASURED : Family.HYBRID,
        NamedProtocol.MEASUREMENT_BASED,
        ConstantDepthLadder.on(paths));
    return plans;
  }

  /** Weighs a Toffoli or CCZ, with each of its qubits in turn as the one that stays. */
  List<ProtocolPlan> toffoli(GateOp gate) {
    for (int stays = 0; stays < 3; stays++) {
      int end = gate.qubit(stays);
      int a = gate.qubit((stays + 1) % 3);
      int b = gate.qubit((stays + 2) % 3);
      List<Integer> first = pathFinder.path(a, end, PathFinder.only(b), 500, 0);
      var barred = new BitSet();
      first.forEach(place -> barred.set(place, place != end));
      List<Integer> second = first.isEmpty() ? List.of() : pathFinder.path(b, end, barred, 500, 0);
      if (!second.isEmpty()) {
        toffoli(
            "from opposite sides",
            plan ->
                RemoteToffoli.fromOppositeSides(
                    gate, pathFinder.overAncillas(first), pathFinder.overAncillas(second), plan));
      }
      for (int behind : new int[] {a, b}) {
        List<Integer> path = pathFinder.path(behind, end, new BitSet(), 500, 0);
        if (path.size() > 2
            && path.get(1) == a + b - behind
            && path.stream().filter(pathFinder.occupied()::get).count() == 3) {
          toffoli("from one side", plan -> RemoteToffoli.fromOneSide(gate, path, plan));
        }
      }
    }
    return plans;
  }

  private void toffoli(String geometry, Function<Function<QubitTree, CopyPlan>, Gadget> build) {
    add(
        "controls copied " + geometry,
        Family.UNITARY,
        NamedProtocol.COPY_AND_UNCOPY,
        build.apply(path -> CopyPlan.copying(path, CopyPlan.end(path))));
    if (costs.canMeasure()) {
      add(
          "controls teleported " + geometry,
          Family.MEASURED,
          NamedProtocol.MEASUREMENT_BASED,
          build.apply(
              path ->
                  CopyPlan.patched(
                      path,
                      CopyPlan.end(path),
                      CopyPlan.entriesEvery(path, 1, 2),
                      Uncomputation.MEASURED)));
      add(
          "controls on Bell pairs " + geometry,
          Family.HYBRID,
          NamedProtocol.PIPELINED,
          build.apply(
              path ->
                  CopyPlan.patched(
                      path,
                      CopyPlan.end(path),
                      CopyPlan.entriesEvery(path, 1, path.size()),
                      Uncomputation.TRAILING)));
    }
  }

  private static Set<Integer> patchSizes(int depth) {
    return new TreeSet<>(
        List.of(Math.max(2, depth), Math.max(4, depth / 2), Math.max(4, depth / 4)));
  }

  private void add(String protocol, Family family, NamedProtocol name, Gadget gadget) {
    plans.add(costs.plan(protocol, family, name, gadget));
  }

  private void add(String protocol, Family family, Gadget gadget) {
    plans.add(costs.plan(protocol, family, gadget));
  }
}
