package dev.qfan.testing;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Counts;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Measure;
import dev.qfan.circuit.Operation;
import dev.qfan.compile.Options;
import dev.qfan.device.Device;
import dev.qfan.simulate.Sampler;
import dev.qfan.simulate.noise.Noise;
import dev.qfan.simulate.noise.NoisyCircuit;
import dev.qfan.simulate.noise.NoisyStep;
import dev.qfan.simulate.shot.ShotSource;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Circuits that parity checks suit, and what it takes to run them. */
public final class CheckedCircuits {
  private CheckedCircuits() {}

  public static void withChecks(Options.Draft settings) {
    settings.maxFlags = Options.ANY_FLAGS;
    settings.parityChecks = true;
  }

  /** Returns layers of CZ on a line between random one-qubit Cliffords, with some T gates. */
  public static List<GateOp> brickwork(int width, int layers, int ts, SplittableRandom random) {
    var gates = new ArrayList<GateOp>();
    for (int layer = 0; layer < layers; layer++) {
      for (int q = 0; q < width; q++) {
        gates.add((random.nextBoolean() ? Gate.H : Gate.SX).on(q));
        if (random.nextBoolean()) {
          gates.add(Gate.S.on(q));
        }
      }
      for (int q = layer % 2; q + 1 < width; q += 2) {
        gates.add(GateOp.cz(q, q + 1));
      }
    }
    for (int i = 0; i < ts; i++) {
      gates.add(random.nextInt(width, gates.size()), Gate.T.on(random.nextInt(width)));
    }
    return gates;
  }

  /**
   * Returns Trotter steps of a Hubbard chain, whose first sites hold so many electrons of each
   * spin.
   */
  public static List<GateOp> hubbard(int sites, int up, int down, int steps) {
    var gates = new ArrayList<GateOp>();
    IntStream.range(0, up).forEach(site -> gates.add(Gate.X.on(site)));
    IntStream.range(0, down).forEach(site -> gates.add(Gate.X.on(sites + site)));
    for (int step = 0; step < steps; step++) {
      for (int q = 0; q + 1 < 2 * sites; q++) {
        if (q + 1 != sites) {
          gates.addAll(List.of(Gate.RXX.by(0.7, q, q + 1), Gate.RYY.by(0.7, q, q + 1)));
        }
      }
      IntStream.range(0, sites).forEach(site -> gates.add(Gate.P.by(0.9, site, sites + site)));
    }
    return gates;
  }

  public static Circuit measured(int width, List<? extends Operation> gates) {
    Circuit.Builder circuit = Circuit.builder(width).addAll(gates);
    circuit.addBits("c", width);
    IntStream.range(0, width).forEach(q -> circuit.add(new Measure(q, q)));
    return circuit.build();
  }

  public static Counts ideal(Circuit circuit, int shots) {
    return sample(NoisyCircuit.of(circuit.withoutGlobalPhase(), Noise.NONE), shots);
  }

  /** Runs some gates without noise, and then a native circuit with its device's. */
  public static Counts noisy(List<GateOp> first, Circuit circuit, Device device, int shots) {
    NoisyCircuit noisy = NoisyCircuit.of(circuit.withoutGlobalPhase(), Noise.of(device));
    var steps = new ArrayList<NoisyStep>();
    first.forEach(gate -> steps.add(new NoisyStep.Apply(gate.mapQubits(noisy.places()::indexOf))));
    steps.addAll(noisy.steps());
    return sample(
        new NoisyCircuit(noisy.places(), noisy.registers(), steps, noisy.readout()), shots);
  }

  private static Counts sample(NoisyCircuit circuit, int shots) {
    return Sampler.of(circuit, null, "test")
        .counts(new ShotSource.Run(0, 0, shots, 1, done -> {}), "test");
  }
}
