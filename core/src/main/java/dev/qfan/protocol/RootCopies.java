package dev.qfan.protocol;

import dev.qfan.circuit.Gate;
import dev.qfan.protocol.GhzPatch.Step;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A {@link CopyPlan} being carried out. Once open, each port holds the root's value, flipped by the
 * parity of the outcomes in its {@link #offset}.
 */
final class RootCopies {
  private final CopyPlan plan;
  private final QubitTree tree;
  private final Gadget.Builder out;
  private final List<Integer> nodes;

  /** Nodes that must keep their copy: ports, entries and the parents of entries. */
  private final BitSet needed = new BitSet();

  /** Nodes that hold a copy, apart from those of a home patch that returns. */
  private final BitSet live = new BitSet();

  private final Map<Integer, BitSet> offsets = new HashMap<>();
  private final List<Step> outbound = new ArrayList<>();
  private final List<Step> reversible = new ArrayList<>();

  private RootCopies(CopyPlan plan, Gadget.Builder out) {
    this.plan = plan;
    this.tree = plan.tree();
    this.out = out;
    this.nodes = tree.nodes();
    needed.or(plan.ports());
    needed.or(plan.entries());
    plan.entries().stream().forEach(entry -> needed.set(tree.parent(entry)));
  }

  /** Copies the root onto the ports. */
  static RootCopies open(CopyPlan plan, Gadget.Builder out) {
    var copies = new RootCopies(plan, out);
    copies.growHome(copies.tree.root());
    copies.growAndJoinPatches();
    return copies;
  }

  /** Puts a root in |0> and the ports into a cat state, which may grow from anywhere. */
  static RootCopies openCat(CopyPlan plan, Gadget.Builder out) {
    var copies = new RootCopies(plan, out);
    int seed = copies.patch(copies.tree.root()).centre();
    out.h(seed);
    copies.growHome(seed);
    copies.growAndJoinPatches();
    return copies;
  }

  int root() {
    return tree.root();
  }

  boolean hasPort(int qubit) {
    return plan.ports().get(qubit);
  }

  BitSet offset(int node) {
    return offsets.getOrDefault(node, new BitSet());
  }

  /** Waits for the outcomes so far, and makes every port an exact copy. */
  void settle() {
    if (offsets.isEmpty()) {
      return;
    }
    if (plan.clearing() != Uncomputation.PAIRED) {
      // These copies have done their work: they are read in this round, not kept for the next.
      BitSet outcomes = measureLive(plan.ports());
      out.correct(Gate.Z, plan.ports().nextSetBit(0), outcomes);
    }
    live.stream().forEach(node -> out.correct(Gate.X, node, offset(node)));
    offsets.clear();
  }

  /** Takes every copy out of the state. */
  void close() {
    if (plan.clearing() == Uncomputation.PAIRED) {
      settle();
      clearChecks();
    }
    out.oweZ(tree.root(), measureLive(new BitSet()));
    for (int i = outbound.size() - 1; i >= 0; i--) {
      send(outbound.get(i));
    }
  }

  /** Takes all copies but the ports out of the state, and leaves those exact. */
  void leavePorts() {
    out.oweZ(tree.root(), measureLive(plan.ports()));
    live.stream().forEach(node -> out.correct(Gate.X, node, offset(node)));
  }

  private GhzPatch patch(int top) {
    return new GhzPatch(tree, plan.entries(), top);
  }

  private void growHome(int seed) {
    List<Step> growth = patch(tree.root()).growth(seed);
    if (!plan.returns()) {
      grow(seed, growth);
      return;
    }
    outbound.addAll(growth);
    outbound.addAll(trailing(growth, plan.parked()));
    outbound.forEach(this::send);
    growth.forEach(step -> out.markCleared(step.to()));
  }

  private void grow(int seed, List<Step> growth) {
    live.set(seed);
    for (Step step : growth) {
      send(step);
      live.set(step.to());
    }
    live.clear(tree.root());
    if (plan.clearing() == Uncomputation.TRAILING) {
      trailing(growth, live).forEach(this::clear);
    } else if (plan.clearing() == Uncomputation.REVERSED) {
      reversible.addAll(growth);
    }
  }

  /** Returns CNOTs by which the first node that each of these has served clears it in turn. */
  private List<Step> trailing(List<Step> growth, BitSet candidates) {
    var steps = new ArrayList<Step>();
    var done = (BitSet) needed.clone();
    for (Step step : growth) {
      if (candidates.get(step.from()) && !done.get(step.from())) {
        done.set(step.from());
        steps.add(new Step(step.to(), step.from()));
      }
    }
    return steps;
  }

  private void growAndJoinPatches() {
    List<Integer> entries = nodes.stream().filter(plan.entries()::get).toList();
    for (int entry : entries) {
      GhzPatch patch = patch(entry);
      int seed = patch.centre();
      out.h(seed);
      grow(seed, patch.growth(seed));
    }
    // Deepest first: an entry may have to pass on its patch's value before it is overwritten.
    var rejoins = new BitSet();
    for (int i = entries.size() - 1; i >= 0; i--) {
      int entry = entries.get(i);
      out.cx(tree, tree.parent(entry), entry);
      if (rejoins.get(entry) || hasPort(entry) || plan.clearing() == Uncomputation.PAIRED) {
        rejoins.set(entry);
        rejoins.set(tree.parent(entry));
      }
    }
    for (int entry : entries) {
      measureEntry(entry, rejoins.get(entry));
    }
    undoGrowth();
  }

  private void measureEntry(int entry, boolean rejoins) {
    var offset = (BitSet) offset(tree.parent(entry)).clone();
    offset.set(out.measureZ(entry));
    patch(entry).nodes().forEach(node -> offsets.put(node, offset));
    if (rejoins) {
      out.cx(tree, tree.parent(entry), entry);
      out.markLive(entry);
    } else {
      live.clear(entry);
    }
  }

  private void undoGrowth() {
    for (int i = reversible.size() - 1; i >= 0; i--) {
      Step step = reversible.get(i);
      if (live.get(step.to()) && live(step.from()) && !hasPort(step.to())) {
        clear(step);
      }
    }
  }

  private boolean live(int node) {
    return node == tree.root() || live.get(node);
  }

  /**
   * Leaves about every other copy to be measured. The checks straddle each entry, so that they also
   * see a faulty fusion.
   */
  private void clearChecks() {
    var checks = new BitSet();
    for (int node : nodes) {
      if (live.get(node)) {
        int parent = tree.parent(node);
        boolean fusion = plan.entries().get(node) || plan.entries().get(parent);
        checks.set(node, fusion || !checks.get(parent));
      }
    }
    for (int i = nodes.size() - 1; i > 0; i--) {
      if (checks.get(nodes.get(i))) {
        clear(new Step(tree.parent(nodes.get(i)), nodes.get(i)));
      }
    }
  }

  /** Measures copies in the X basis; the parity of the outcomes is a Z on those that remain. */
  private BitSet measureLive(BitSet spared) {
    var outcomes = new BitSet();
    for (int node : nodes) {
      if (live.get(node) && !spared.get(node)) {
        outcomes.set(out.measureX(node));
        live.clear(node);
      }
    }
    return outcomes;
  }

  private void clear(Step step) {
    send(step);
    live.clear(step.to());
    out.markCleared(step.to());
  }

  private void send(Step step) {
    out.cx(tree, step.from(), step.to());
  }
}
