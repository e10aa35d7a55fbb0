package dev.qfan.compile;

import java.util.ArrayList;
import dev.qfan.circuit.Circuit;
import java.util.function.Function;
import java.util.List;
import org.jspecify.annotations.Nullable;
import dev.qfan.circuit.Operation;
import java.util.Optional;
import dev.qfan.circuit.Rewrite;

/** A growing chain of rewrites, each of the circuit that the last one left. */
public final class Steps {
  private final List<Rewrite> rewrites = new ArrayList<>();
  private Circuit circuit;

  public Steps(Circuit input) { circuit = input; }

  public Circuit circuit() { return circuit; }

  public List<Rewrite> rewrites() { return List.copyOf(rewrites); }

  /** Runs a pass, and returns whether it changed anything. */
  public boolean apply(Function<Circuit, Optional<Rewrite>> pass) {
    Optional<Rewrite> step = pass.apply(circuit);
    step.ifPresent(rewrite -> {
      rewrites.add(rewrite);
      circuit = rewrite.after();
    });
    return step.isPresent();
  }

  /** As {@link #apply}, for a rule that replaces single operations, or gives null to keep one. */
  public boolean replaceEach(String pass, Function<Operation, @Nullable List<? extends Operation>> rule) {
    return apply(input -> Rewrite.opByOp(Rewrite.inPlace(pass, input), rule));
  }
}
