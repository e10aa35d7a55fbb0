package dev.qfan.compile.longrange;

import dev.qfan.circuit.GateOp;
import dev.qfan.compile.NamedProtocol;
import dev.qfan.compile.Options.Family;
import dev.qfan.protocol.Basis;
import dev.qfan.protocol.CatState;
import dev.qfan.protocol.Clearing;
import dev.qfan.protocol.ConstantDepthFanOut;
import dev.qfan.protocol.ConstantDepthLadder;
import dev.qfan.protocol.Gadget;
import dev.qfan.protocol.RemoteToffoli;
import dev.qfan.protocol.Spread;
import dev.qfan.protocol.Tree;
import dev.qfan.protocol.TreeFanOut;
import dev.qfan.protocol.UnitaryFanOut;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/**
 * The plans for each kind of structure but a single two-qubit gate. Gates are given on their
 * places.
 */
final class Protocols {
  private final Ways ways;
  private final Appraiser appraiser;
  private final List<Plan> plans = new ArrayList<>();

  Protocols(Ways ways, Appraiser appraiser) {
    this.ways = ways;
    this.appraiser = appraiser;
  }

  /** Weighs controlled Paulis that share a hub. */
  List<Plan> fanOut(int hub, List<GateOp> gates) {
    var targets = new BitSet();
    var bases =
        new ArrayList<>(Basis.toZ(gates.get(0).axis(gates.get(0).qubit(0) == hub ? 0 : 1), hub));
    for (GateOp gate : gates) {
      int end = gate.qubit(0) == hub ? 1 : 0;
      targets.set(gate.qubit(end));
      bases.addAll(Basis.toZ(gate.axis(end), gate.qubit(end)));
    }
    Tree tree = ways.tree(hub, targets);
    if (tree == null) {
      return plans;
    }
    var copies = new TreeFanOut(tree, targets, ways.occupied());
    for (int reach : new TreeSet<>(List.of(0, copies.depth() / 2, copies.depth()))) {
      add(
          "tree of CNOTs, copied " + reach + " deep",
          Family.UNITARY,
          NamedProtocol.COPY_AND_UNCOPY,
          UnitaryFanOut.on(tree, targets, ways.occupied(), reach).inBasis(bases));
    }
    if (appraiser.canMeasure() && copies.depth() > 0) {
      var bystanders = (BitSet) ways.occupied().clone();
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
            copies.controlledZ(copies.inPatches(size, Clearing.TRAILING)).inBasis(bases));
      }
    }
    return plans;
  }

  /** Weighs CNOTs onto qubits in |0>, which make a GHZ state. */
  List<Plan> catState(int hub, List<GateOp> gates) {
    var targets = new BitSet();
    gates.forEach(gate -> targets.set(gate.target()));
    Tree whole = ways.tree(hub, targets);
    if (whole == null) {
      return plans;
    }
    var bystanders = (BitSet) ways.occupied().clone();
    bystanders.andNot(targets);
    Tree tree = whole.skipping(bystanders);
    int depth = tree.nodes().stream().mapToInt(tree::depth).max().orElse(0);
    if (appraiser.canMeasure()) {
      add(
          "constant-depth cat state",
          Family.MEASURED,
          NamedProtocol.MEASUREMENT_BASED,
          CatState.copyRoot(
              Spread.patched(tree, targets, Spread.entriesEvery(tree, 2, 3), Clearing.MEASURED)));
      for (int size : patchSizes(depth)) {
        add(
            "GHZ blocks of depth " + size + ", fused",
            Family.HYBRID,
            NamedProtocol.FUSED_BLOCKS,
            CatState.copyRoot(
                Spread.patched(
                    tree,
                    targets,
                    Spread.entriesEvery(tree, (size + 1) / 2, size),
                    Clearing.TRAILING)));
      }
    }
    if (tree.size() > targets.cardinality() + 1) {
      return fanOut(hub, gates);
    }
    add(
        "GHZ tree",
        Family.UNITARY,
        CatState.copyRoot(Spread.patched(tree, targets, new BitSet(), Clearing.TRAILING)));
    return plans;
  }

  /** Weighs gates on separate operands that all commute with Z on a hub. */
  List<Plan> sharedControl(int hub, List<GateOp> gates) {
    var targets = new BitSet();
    gates.forEach(gate -> targets.set(gate.qubit(gate.qubit(0) == hub ? 1 : 0)));
    Tree tree = ways.tree(hub, targets);
    var copies = tree == null ? null : new TreeFanOut(tree, targets, ways.occupied());
    if (copies == null || copies.depth() == 0) {
      return plans;
    }
    add(
        "control copied and uncopied",
        Family.UNITARY,
        NamedProtocol.COPY_AND_UNCOPY,
        copies.sharedControl(copies.unitary(), gates));
    if (appraiser.canMeasure()) {
      add(
          "control on a constant-depth cat state",
          Family.MEASURED,
          NamedProtocol.MEASUREMENT_BASED,
          copies.sharedControl(copies.inPatches(3, Clearing.MEASURED), gates));
      add(
          "control on a cat state with paired checks",
          Family.MEASURED,
          copies.sharedControl(copies.inPatches(3, Clearing.PAIRED), gates));
      add(
          "control copied, then measured away",
          Family.HYBRID,
          copies.sharedControl(copies.inPatches(copies.depth() + 1, Clearing.TRAILING), gates));
    }
    return plans;
  }

  /** Weighs CNOTs of which each target is the next control. */
  List<Plan> ladder(List<GateOp> rungs) {
    var used = new BitSet();
    var paths = new ArrayList<Tree>();
    for (GateOp rung : rungs) {
      var barred = (BitSet) ways.occupied().clone();
      barred.or(used);
      barred.clear(rung.target());
      List<Integer> path = ways.path(rung.qubit(0), rung.target(), barred, 500, 1);
      if (path.isEmpty() || !appraiser.canMeasure()) {
        return plans;
      }
      path.forEach(used::set);
      paths.add(Tree.path(path));
    }
    add(
        "constant-depth ladder",
        paths.stream().allMatch(path -> path.size() > 2) ? Family.MEASURED : Family.HYBRID,
        NamedProtocol.MEASUREMENT_BASED,
        ConstantDepthLadder.on(paths));
    return plans;
  }

  /** Weighs a Toffoli or CCZ, with each of its qubits in turn as the one that stays. */
  List<Plan> toffoli(GateOp gate) {
    for (int stays = 0; stays < 3; stays++) {
      int end = gate.qubit(stays);
      int a = gate.qubit((stays + 1) % 3);
      int b = gate.qubit((stays + 2) % 3);
      List<Integer> first = ways.path(a, end, Ways.only(b), 500, 0);
      var barred = new BitSet();
      first.forEach(place -> barred.set(place, place != end));
      List<Integer> second = first.isEmpty() ? List.of() : ways.path(b, end, barred, 500, 0);
      if (!second.isEmpty()) {
        toffoli(
            "from opposite sides",
            plan ->
                RemoteToffoli.fromOppositeSides(
                    gate, ways.overAncillas(first), ways.overAncillas(second), plan));
      }
      for (int behind : new int[] {a, b}) {
        List<Integer> path = ways.path(behind, end, new BitSet(), 500, 0);
        if (path.size() > 2
            && path.get(1) == a + b - behind
            && path.stream().filter(ways.occupied()::get).count() == 3) {
          toffoli("from one side", plan -> RemoteToffoli.fromOneSide(gate, path, plan));
        }
      }
    }
    return plans;
  }

  private void toffoli(String geometry, Function<Function<Tree, Spread>, Gadget> build) {
    add(
        "controls copied " + geometry,
        Family.UNITARY,
        NamedProtocol.COPY_AND_UNCOPY,
        build.apply(path -> Spread.copying(path, Spread.end(path))));
    if (appraiser.canMeasure()) {
      add(
          "controls teleported " + geometry,
          Family.MEASURED,
          NamedProtocol.MEASUREMENT_BASED,
          build.apply(
              path ->
                  Spread.patched(
                      path, Spread.end(path), Spread.entriesEvery(path, 1, 2), Clearing.MEASURED)));
      add(
          "controls on Bell pairs " + geometry,
          Family.HYBRID,
          NamedProtocol.PIPELINED,
          build.apply(
              path ->
                  Spread.patched(
                      path,
                      Spread.end(path),
                      Spread.entriesEvery(path, 1, path.size()),
                      Clearing.TRAILING)));
    }
  }

  private static Set<Integer> patchSizes(int depth) {
    return new TreeSet<>(
        List.of(Math.max(2, depth), Math.max(4, depth / 2), Math.max(4, depth / 4)));
  }

  private void add(String protocol, Family family, NamedProtocol name, Gadget gadget) {
    plans.add(appraiser.plan(protocol, family, name, gadget));
  }

  private void add(String protocol, Family family, Gadget gadget) {
    plans.add(appraiser.plan(protocol, family, gadget));
  }
}
