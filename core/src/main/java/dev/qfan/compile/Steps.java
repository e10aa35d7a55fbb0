package dev.qfan.compile;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Rewrite;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A growing chain of rewrites, each of the circuit that the last one left. */
public final class Steps {
  private final List<Rewrite> rewrites = new ArrayList<>();
  private Circuit circuit;

  public Steps(Circuit input) {
    circuit = input;
  }

  public Circuit circuit() {
    return circuit;
  }

  public List<Rewrite> rewrites() {
    return List.copyOf(rewrites);
  }

  /** Runs a pass, and returns whether it changed anything. */
  public boolean apply(Function<Circuit, Optional<Rewrite>> pass) {
    Optional<Rewrite> step = pass.apply(circuit);
    step.ifPresent(
        rewrite -> {
          rewrites.add(rewrite);
          circuit = rewrite.after();
        });
    return step.isPresent();
  }

  /** As {@link #apply}, for a rule that replaces single operations, or gives null to keep one. */
  public boolean replaceEach(
      String pass, Function<Operation, @Nullable List<? extends Operation>> rule) {
    return apply(input -> Rewrite.opByOp(Rewrite.inPlace(pass, input), rule));
  }
}
