package dev.qfan.protocol;

import dev.qfan.circuit.GateOp;
import java.util.ArrayList;
import java.util.List;

/**
 * Gates between distant qubits, run on copies of them that meet. With one qubit spread to many
 * ports this is a fan-out or a shared control; with two, a long-range gate; with three, a Toffoli.
 * The spreads must not share a node, though one may hop over the nodes of another.
 */
public final class RemoteGates {
  private RemoteGates() {}

  /**
   * Returns CZ gates, which need only one round of feed-forward: a copy that is flipped leaves a Z
   * on its partner, and that can be mended afterwards.
   *
   * @param contacts for each gate, the qubits from one port, or qubit that stays, to the other
   */
  public static Gadget controlledZ(List<CopyPlan> spreads, List<List<Integer>> contacts) {
    var out = new Gadget.Builder();
    List<RootCopies> all = open(spreads, out);
    for (List<Integer> contact : contacts) {
      out.addAll(Bridge.cz(contact));
      int near = contact.get(0);
      int far = contact.get(contact.size() - 1);
      for (RootCopies copies : all) {
        out.oweZ(owner(all, far), copies.offset(near));
        out.oweZ(owner(all, near), copies.offset(far));
      }
    }
    all.forEach(RootCopies::close);
    return out.build();
  }

  /**
   * Returns any gates, on exact copies.
   *
   * @param body gates on the ports and on qubits that stay, which together commute with Z on each
   *     port; on the port of a {@link CopyPlan#moving} qubit they may do anything
   */
  public static Gadget gates(List<CopyPlan> spreads, List<GateOp> body) {
    var out = new Gadget.Builder();
    List<RootCopies> all = open(spreads, out);
    all.forEach(RootCopies::settle);
    out.addAll(body);
    all.forEach(RootCopies::close);
    return out.build();
  }

  private static List<RootCopies> open(List<CopyPlan> spreads, Gadget.Builder out) {
    var all = new ArrayList<RootCopies>();
    for (CopyPlan spread : spreads) {
      all.add(RootCopies.open(spread, out));
    }
    return all;
  }

  private static int owner(List<RootCopies> all, int qubit) {
    for (RootCopies copies : all) {
      if (copies.hasPort(qubit)) {
        return copies.root();
      }
    }
    return qubit;
  }
}
