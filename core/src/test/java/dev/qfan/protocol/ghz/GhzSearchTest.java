package dev.qfan.protocol.ghz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Options;
import dev.qfan.compile.lower.Lowering;
import dev.qfan.device.Device;
import dev.qfan.simulate.noise.UnechoedWaits;
import dev.qfan.testing.RandomDevices;
import java.util.BitSet;
import java.util.Collections;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class GhzSearchTest {
  private final Device chip =
      RandomDevices.uneven(RandomDevices.named("heavyhex:3x12"), new SplittableRandom(1));

  @Test
  void withoutDelaysNoQubitRests() {
    assertThat(search(false, 0).steps()).allMatch(step -> step.restNs() == 0);
  }

  @Test
  void aLargeDetuningTradesCalibratedFidelityForShorterWaits() {
    GhzPlan steady = search(true, 0);
    GhzPlan drifting = search(true, 300);

    assertThat(drifting.unseenFaults()).isGreaterThan(steady.unseenFaults());
    assertThat(unechoedFaults(drifting)).isLessThan(0.5 * unechoedFaults(steady));
  }

  private GhzPlan search(boolean mayRest, double kilohertz) {
    var waits = new GhzRequest.Waits(mayRest, Collections.nCopies(chip.size(), kilohertz));
    return GhzSearch.run(
            new GhzRequest(chip, 24, 20, 0.2, GhzRequest.UNLIMITED, false, false, waits), 1, 0, 1)
        .orElseThrow();
  }

  private double unechoedFaults(GhzPlan plan) {
    Circuit routed =
        Circuit.builder()
            .physicalQubits(chip.size())
            .add(Gate.H.on(plan.root()))
            .addAll(plan.copying(chip))
            .build();
    var steps = Lowering.run(routed, chip, new BitSet(), Options.Tests.BITS, "test");
    return UnechoedWaits.faults(Rewrite.result(routed, steps), chip);
  }
}
