package dev.qfan.physics.crossresonance;

import dev.qfan.algebra.Matrix;
import dev.qfan.algebra.Pauli;
import dev.qfan.physics.crossresonance.EchoedGate.Tone;
import dev.qfan.physics.solver.Density;
import dev.qfan.physics.solver.Hamiltonian;
import dev.qfan.physics.solver.Ket;
import dev.qfan.physics.solver.MasterEquation;
import dev.qfan.physics.solver.Operator;
import dev.qfan.physics.solver.Phase;
import dev.qfan.physics.solver.Space;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * Plays echoed gates on a chip. Between pulses, states are in the dressed basis, and one-qubit
 * gates are ideal and instantaneous.
 */
final class PulseSimulator {
  /** The populations of |0...0> and |1...1>, and the coherence between them. */
  record Ghz(double zeros, double ones, Complex coherence) {
    /** Returns the fidelity once a virtual Z has taken this phase away. */
    double fidelity(double virtualZ) {
      return (zeros + ones) / 2 + coherence.multiply(Phase.of(-virtualZ)).getReal();
    }

    double phase() {
      return coherence.getArgument();
    }
  }

  /** How a kind of state, pure or mixed, evolves. */
  private interface Dynamics<S> {
    S evolve(S state, Hamiltonian hamiltonian, double from, double to);

    S apply(S state, Operator unitary);
  }

  private static final class Pure implements Dynamics<Ket> {
    @Override
    public Ket evolve(Ket state, Hamiltonian hamiltonian, double from, double to) {
      return hamiltonian.flow().evolve(state, from, to);
    }

    @Override
    public Ket apply(Ket state, Operator unitary) {
      return state.after(unitary);
    }
  }

  private record Mixed(List<Operator> jumps) implements Dynamics<Density> {
    @Override
    public Density evolve(Density state, Hamiltonian hamiltonian, double from, double to) {
      return new MasterEquation(hamiltonian, jumps).evolve(state, from, to);
    }

    @Override
    public Density apply(Density state, Operator unitary) {
      return state.after(unitary);
    }
  }

  private final DressedTransmons model;
  private final CoupledTransmons chip;
  private final Space space;

  PulseSimulator(DressedTransmons model) {
    this.model = model;
    chip = model.chip();
    space = model.space();
  }

  /**
   * Measures how each tone turns its targets, over the first half of a gate and over all of it. A
   * turn is its angle times exp(i azimuth of its axis).
   */
  Turns turns(EchoedGate gate, int controlLevel) {
    var pure = new Pure();
    Ket midway = half(pure, model.controlAt(controlLevel), gate, 0, 1);
    Ket end = half(pure, midway, gate, gate.half(), -1);
    return new Turns(
        gate.tones().stream().map(tone -> turn(midway, tone, gate.half())).toList(),
        gate.tones().stream().map(tone -> turn(end, tone, gate.duration())).toList());
  }

  /** One turn for each tone of a gate. */
  record Turns(List<Complex> half, List<Complex> whole) {}

  Ghz ghz(List<EchoedGate> gates) {
    return ghz(Density.of(fanOut(new Pure(), plus(), gates)), gates);
  }

  Ghz noisyGhz(List<EchoedGate> gates) {
    return ghz(fanOut(new Mixed(model.noise()), Density.of(plus()), gates), gates);
  }

  private Ghz ghz(Density state, List<EchoedGate> gates) {
    int[] levels = new int[space.modes()];
    Arrays.fill(levels, 1);
    int ones = space.index(levels);
    double time = gates.stream().mapToDouble(EchoedGate::duration).sum();
    double frames = IntStream.range(0, space.modes()).mapToDouble(model::frame).sum();
    Complex coherence = state.entry(ones, 0).multiply(Phase.ofTurns(frames * time));
    return new Ghz(state.population(0), state.population(ones), coherence);
  }

  private Ket plus() {
    Complex weight = new Complex(Math.sqrt(0.5));
    return Ket.zero(space.size()).plus(weight, model.controlAt(0)).plus(weight, model.controlAt(1));
  }

  private <S> S fanOut(Dynamics<S> dynamics, S initial, List<EchoedGate> gates) {
    S state = initial;
    double time = 0;
    for (EchoedGate gate : gates) {
      state = half(dynamics, half(dynamics, state, gate, time, 1), gate, time + gate.half(), -1);
      time += gate.duration();
      // The echo gives exp(i pi/4 ZX) on each target; Rx(pi/2) and S make that a CNOT.
      for (Tone tone : gate.tones()) {
        for (int mode : chip.modesOf(tone.index())) {
          state = dynamics.apply(state, gate(mode, Pauli.X.matrix().rotation(Math.PI / 2), time));
          state = dynamics.apply(state, gate(0, Matrix.phases(0, Math.PI / 2), time));
        }
      }
    }
    return state;
  }

  private <S> S half(Dynamics<S> dynamics, S state, EchoedGate gate, double start, int sign) {
    double end = start + gate.half();
    S bare = dynamics.apply(state, model.toBare());
    bare = dynamics.evolve(bare, hamiltonian(gate, start, sign), start, end);
    return dynamics.apply(dynamics.apply(bare, model.toDressed()), gate(0, Pauli.X.matrix(), end));
  }

  private Hamiltonian hamiltonian(EchoedGate gate, double start, int sign) {
    DoubleUnaryOperator envelope = t -> sign * gate.envelope(t - start) / 2;
    Hamiltonian hamiltonian = Hamiltonian.of(model.hamiltonian());
    for (int mode = 0; mode < space.modes(); mode++) {
      Complex[] amplitudes = amplitudesAt(mode, gate);
      if (Arrays.stream(amplitudes).anyMatch(amplitude -> amplitude.norm() > 0)) {
        DoubleFunction<Complex> signal = signal(gate, amplitudes);
        hamiltonian =
            hamiltonian.driven(
                space.lowering(mode), t -> signal.apply(t).multiply(envelope.applyAsDouble(t)));
      }
    }
    return hamiltonian;
  }

  /** Returns each tone's complex amplitude as one qubit feels it, after the wiring. */
  private Complex[] amplitudesAt(int mode, EchoedGate gate) {
    var amplitudes = new Complex[gate.tones().size()];
    for (int k = 0; k < amplitudes.length; k++) {
      Tone tone = gate.tones().get(k);
      Complex felt =
          Phase.of(tone.phase() + chip.target(chip.modesOf(tone.index())[0]).linePhase());
      if (mode > 0) {
        CoupledTransmons.Target target = chip.target(mode);
        felt = felt.multiply(target.crosstalk());
        felt = target.tone() == tone.index() ? felt.add(tone.cancellation()) : felt;
      }
      amplitudes[k] = felt.multiply(tone.amplitude());
    }
    return amplitudes;
  }

  private DoubleFunction<Complex> signal(EchoedGate gate, Complex[] amplitudes) {
    double[] frequencies =
        gate.tones().stream().mapToDouble(tone -> model.toneFrequency(tone.index())).toArray();
    return t -> {
      Complex sum = Complex.ZERO;
      for (int k = 0; k < amplitudes.length; k++) {
        sum = sum.add(amplitudes[k].multiply(Phase.ofTurns(frequencies[k] * t)));
      }
      return sum;
    };
  }

  /** Returns a gate in its qubit's own frame. */
  private Operator gate(int mode, Matrix gate, double time) {
    Matrix frame = Matrix.phases(0, -2 * Math.PI * model.frame(mode) * time);
    return space.gate(mode, frame.times(gate).times(frame.adjoint()));
  }

  private Complex turn(Ket state, Tone tone, double time) {
    int[] modes = chip.modesOf(tone.index());
    Complex equator = Complex.ZERO;
    double z = 0;
    for (int mode : modes) {
      equator = equator.add(state.expectation(space.transition(mode, 0, 1)).multiply(2));
      z += 1 - 2 * state.expectation(space.number(mode)).getReal();
    }
    // A turn from the north pole ends a quarter circle clockwise of its axis.
    double azimuth =
        equator.getArgument() + 2 * Math.PI * model.frame(modes[0]) * time + Math.PI / 2;
    return Phase.of(azimuth).multiply(Math.atan2(equator.norm(), z));
  }
}
