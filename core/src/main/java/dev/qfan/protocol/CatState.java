package dev.qfan.protocol;

/**
 * Entangles a root with ports that start in |0> and keep their copies. With one port this is a
 * distant Bell pair, and with patches of three the constant-depth cat state from triplets.
 */
public final class CatState {
  private CatState() {}

  /** Returns the circuit that takes a root in |0> and the ports to |0..0> + |1..1>. */
  public static Gadget prepare(CopyPlan plan) {
    var out = new Gadget.Builder();
    RootCopies.openCat(oneWay(plan), out).leavePorts();
    return out.build();
  }

  /** Returns the circuit that takes a|0> + b|1> on the root to a|0..0> + b|1..1>. */
  public static Gadget copyRoot(CopyPlan plan) {
    var out = new Gadget.Builder();
    RootCopies.open(oneWay(plan), out).leavePorts();
    return out.build();
  }

  private static CopyPlan oneWay(CopyPlan plan) {
    if (plan.returns()) {
      throw new IllegalArgumentException("a spread that returns leaves no copies");
    }
    return plan;
  }
}
