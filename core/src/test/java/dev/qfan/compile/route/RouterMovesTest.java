package dev.qfan.compile.route;

import static dev.qfan.circuit.GateOp.cx;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Operation;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Options;
import dev.qfan.compile.Task;
import dev.qfan.simulate.Exact;
import dev.qfan.simulate.StateVector;
import dev.qfan.testing.RandomDevices;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Each way of moving must keep the circuit's action, and cost what it is said to. */
class RouterMovesTest {
  private static final GateOp ZZ = Gate.RZZ.by(0.7, 0, 1);

  @Test
  void aBridgeTakesFourCnotsAHopForARotationAndTwoOverAnEmptyPlace() {
    assertThat(pairs(route(List.of(ZZ), RoutingStyle.IN_PLACE, 0, 4, 1, 2, 3)))
        .isEqualTo(1 + 3 * 4);
    assertThat(pairs(route(List.of(ZZ), RoutingStyle.IN_PLACE, 0, 4))).isEqualTo(1 + 3 * 2);
    assertThat(pairs(route(List.of(cx(0, 1)), RoutingStyle.IN_PLACE, 0, 2, 1))).isEqualTo(4);
  }

  @Test
  void aSwapMergesWithAnEarlierGateThatCommutesWithThoseAfterIt() {
    var triangle = List.of(ZZ, Gate.RZZ.by(0.3, 1, 2), Gate.RZZ.by(0.5, 0, 2));
    Graph graph = graph(triangle, 3, true);
    var moves =
        List.of(
            new SwapScript.Move(List.of(0, 1), true, false),
            new SwapScript.Move(List.of(1, 2), true, false),
            new SwapScript.Move(List.of(0, 1), false, true));

    Route route =
        Router.follow(
            graph,
            new Chip(graph.task()),
            new Start(new int[] {0, 1, 2}, null),
            new SwapScript(moves));

    assertSameAction(route.rewrite(), true);
    assertThat(route.usage().depth()).isEqualTo(2 + 3 + 2);
  }

  @Test
  void aScriptPlayedBackwardsRoutesTheNextRound() {
    var round = Circuit.builder(5);
    for (int a = 0; a < 5; a++) {
      round.add(Gate.RZZ.by(0.2 + a, a, (a + 1) % 5)).add(Gate.RZZ.by(0.1 + a, a, (a + 2) % 5));
    }
    var twice = Circuit.builder(5).addAll(round.build().ops());
    for (int q = 0; q < 5; q++) {
      twice.add(Gate.RX.by(0.4, q));
    }
    Graph graph = graph(twice.addAll(round.build().ops()).build().ops(), 5, true);
    CommutingRounds rounds = CommutingRounds.of(graph).orElseThrow();
    var chip = new Chip(graph.task());
    var start = new Start(Layout.identity(5).places(), null);
    Route once =
        new Router(new Graph(rounds.round(), false), chip, start, RoutingStyle.USUAL, true)
            .finish();

    Route both = Router.follow(graph, chip, start, SwapScript.of(once).toAndFro(2));

    assertThat(rounds.count()).isEqualTo(2);
    assertSameAction(both.rewrite(), true);
    assertThat(both.steps.length).isLessThanOrEqualTo(2 * once.steps.length);
  }

  @Test
  void theFirstRotationOnAFreshQubitTakesOneCz() {
    var gates =
        List.of(
            Gate.RY.by(0.4, 0), Gate.RY.by(1.1, 1), Gate.RY.by(2, 2), ZZ, Gate.RXX.by(0.9, 1, 2));
    Graph graph = graph(gates, 3, false);

    Rewrite routed =
        new Router(
                graph,
                new Chip(graph.task()),
                new Start(new int[] {0, 1, 2}, null),
                RoutingStyle.USUAL,
                true)
            .finish()
            .rewrite();

    assertSameAction(routed, false);
    assertThat(routed.after().ops())
        .filteredOn(op -> op.arity() == 2)
        .containsExactly(GateOp.cz(1, 0), GateOp.cz(1, 2));
  }

  @Test
  void randomCircuitsKeepTheirActionInAnyStyleAndOrder() {
    for (int seed = 0; seed < 60; seed++) {
      var random = new Random(seed);
      var circuit = Circuit.builder(5);
      for (int i = 0; i < 25; i++) {
        int[] pair = random.ints(0, 5).distinct().limit(2).toArray();
        Gate gate = List.of(Gate.RZZ, Gate.RZZ, Gate.P, Gate.RYY, Gate.RX).get(random.nextInt(5));
        circuit.add(
            random.nextInt(6) == 0 ? cx(pair[0], pair[1]) : gate.by(random.nextDouble(3), pair));
        if (random.nextInt(3) == 0 || i < 5) {
          circuit.add(Gate.RY.by(random.nextDouble(3), i < 5 ? i : pair[0]));
        }
      }
      boolean anyInput = seed % 3 == 0;
      Graph graph = graph(circuit.build().ops(), 5, anyInput);
      var splittable = new SplittableRandom(seed);
      RoutingStyle style = seed % 2 == 0 ? RoutingStyle.IN_PLACE : RoutingStyle.random(splittable);
      var start = new Start(random.ints(0, 7).distinct().limit(5).toArray(), null);

      Route route = new Router(graph, new Chip(graph.task()), start, style, true).finish();
      Route reordered = Rescheduling.polished(Rescheduling.packed(route), 5_000, splittable);

      assertSameAction(reordered.rewrite(), anyInput);
      assertThat(reordered.cost()).isLessThanOrEqualTo(route.cost());
    }
  }

  private static Rewrite route(List<GateOp> gates, RoutingStyle style, int... places) {
    Graph graph = graph(gates, places.length, true);
    Rewrite routed =
        new Router(graph, new Chip(graph.task()), new Start(places, null), style, true)
            .finish()
            .rewrite();
    assertSameAction(routed, true);
    return routed;
  }

  private static long pairs(Rewrite routed) {
    return routed.after().ops().stream().filter(op -> op.arity() == 2).count();
  }

  private static Graph graph(List<? extends Operation> ops, int width, boolean anyInput) {
    var all = new BitSet();
    all.set(0, width);
    Circuit circuit = Circuit.builder(width).addAll(ops).build();
    return new Graph(
        new Task(
            circuit,
            RandomDevices.named("line:7"),
            Options.DEFAULT,
            all,
            anyInput ? all : new BitSet(),
            null),
        false);
  }

  private static void assertSameAction(Rewrite rewrite, boolean anyInput) {
    int qubits = rewrite.before().qubitCount();
    StateVector input = anyInput ? StateVector.random(qubits, 1) : StateVector.zero(qubits);
    int width = rewrite.after().qubitCount();
    StateVector got =
        Exact.run(rewrite.after().ops(), input.spread(width, rewrite.initial().places()));
    StateVector wanted =
        Exact.run(rewrite.before().ops(), input).spread(width, rewrite.finalLayout().places());
    assertThat(got.fidelity(wanted)).isCloseTo(1, within(1e-10));
  }
}
