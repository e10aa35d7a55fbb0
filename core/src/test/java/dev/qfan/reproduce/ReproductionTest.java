package dev.qfan.reproduce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.qfan.Backend;
import dev.qfan.Results;
import dev.qfan.Simulator;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.Operation;
import dev.qfan.experiment.design.CircuitUnderTest;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReproductionTest {
  @ParameterizedTest
  @ValueSource(strings = {"001-table1", "002-fanout"})
  void theseClaimsHold(String claim) {
    assertThat(Reproduction.run(claim, null, share -> {}).summary())
        .contains("agrees")
        .doesNotContain("differs");
  }

  @Test
  void verdictsFollowTheNumbers() {
    var ledger = new ClaimTable("claim");
    IntStream.rangeClosed(1, 3).forEach(ours -> ledger.cost("depth", 2, ours, "a reason"));
    ledger.same("count", 14, 13, "");
    DoubleStream.of(2.74, 2.76, Double.NaN)
        .forEach(ours -> ledger.rounded("value", "2.7", ours, ""));
    DoubleStream.of(-3, 1, 3)
        .forEach(
            ours ->
                ledger.trend(
                    "gain", ClaimTable.Sign.NEGATIVE, new ClaimTable.Difference(ours, 1), "why"));
    assertThat(ledger.rows)
        .extracting(ClaimTable.Row::verdict)
        .containsExactly(
            "better",
            "agrees",
            "differs: a reason",
            "differs",
            "agrees",
            "differs",
            "differs",
            "agrees",
            "differs: no effect beyond two standard errors",
            "differs: why");
  }

  @Test
  void theCatStateIsMeasuredAndNotAssumed() {
    List<Operation> cat = PublishedCircuits.catFromTriplets(2);
    assertThat(PublishedCircuits.ghzSize(cat, 6)).isEqualTo(5);
    assertThat(PublishedCircuits.ghzSize(cat.subList(0, cat.size() - 1), 6)).isZero();
  }

  @Test
  void aSwapFlagIsQuietWithoutFaultsAndSeesAFlipOfEitherQubit() {
    var chip = new Simulations(Backend.of("grid:4x4"));
    BreadthFirstGhz tree = BreadthFirstGhz.on(chip.device, 5, 0);
    List<SwapFlag> flags = tree.swapFlags(1);
    CircuitUnderTest whole = tree.with(flags);
    Function<CircuitUnderTest, Results> ghz =
        subject ->
            Simulations.run(
                chip.designer(false).mqc(subject, tree.inverse()), Simulator.ideal(), false);
    assertThat(ghz.apply(whole).value("kept")).isEqualTo(1);
    assertThat(ghz.apply(whole).value("fidelity")).isGreaterThan(0.98);
    for (int qubit : new int[] {flags.get(0).near(), flags.get(0).far()}) {
      var ops = new ArrayList<>(whole.ops());
      ops.add(ops.size() - flags.get(0).gates().size(), Gate.RX.by(Math.PI / 2, qubit));
      Results half =
          ghz.apply(
              new CircuitUnderTest(
                  ops, whole.inputs(), whole.outputs(), List.of(), whole.flags(), ""));
      assertThat(half.value("kept")).isBetween(0.47, 0.53);
      assertThat(half.value("fidelity")).isGreaterThan(0.97);
    }

    List<Integer> path = List.of(0, 1, 2, 3, 7, 11, 15, 14);
    CircuitUnderTest pair =
        PublishedCircuits.bellPair(path, SwapFlag.beside(path.subList(1, 7), path, chip.device, 2));
    assertThat(pair.flags()).hasSize(5);
    Results bell = Simulations.run(chip.designer(false).bell(pair), Simulator.ideal(), false);
    assertThat(bell.value("kept")).isEqualTo(1);
    assertThat(bell.value("fidelity")).isCloseTo(1, within(1e-9));
  }
}
