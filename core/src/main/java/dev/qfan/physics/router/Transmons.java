package dev.qfan.physics.router;

import dev.qfan.physics.solver.Coherence;
import dev.qfan.physics.study.Parameters;
import java.util.List;

/** The router's qubits, as the parameter file names them. */
final class Transmons {
  static final int SWITCH = 0;
  static final int INPUT = 1;
  static final double LONGEST_SWAP_NS = 5000;
  static final List<String> NAMES = List.of("switch", "input", "output1", "output2");

  private final Parameters root;

  Transmons(Parameters root) {
    this.root = root;
  }

  /**
   * Returns the qubit that is output 0 or 1. That number is also the state of the switch that
   * routes to it.
   */
  static int output(int which) {
    return 2 + which;
  }

  static String pair(int a, int b) {
    return NAMES.get(Math.min(a, b)) + "_" + NAMES.get(Math.max(a, b));
  }

  Parameters of(int qubit) {
    return root.section(NAMES.get(qubit));
  }

  double frequency(int qubit) {
    return of(qubit).number("frequency_mhz", 1000, 20_000);
  }

  double anharmonicity(int qubit) {
    return of(qubit).number("anharmonicity_mhz", -500, -20);
  }

  double coupling(int a, int b) {
    return root.section("coupling_mhz").number(pair(a, b), 0, 200);
  }

  double zz(int a, int b) {
    return root.section("zz_mhz").number(pair(a, b), -50, 50);
  }

  Coherence coherence(int qubit) {
    return Coherence.read(of(qubit));
  }

  Coherence upperCoherence(int which) {
    return Coherence.read(of(output(which)).section("ef"));
  }

  double pulseTime(int qubit) {
    return of(qubit).microseconds("pulse_ns", 4, 100);
  }

  double swapTime(int which) {
    return of(output(which)).microseconds("swap_ns", 20, LONGEST_SWAP_NS);
  }

  /** Returns the whole turns that the blocked transition makes during a swap. */
  int blockedTurns(int which) {
    return of(output(which)).integer("blocked_turns", 1, 4);
  }

  /**
   * Returns how far an excited switch moves the frequency of the swap to an output: by the ZZ of
   * the output's f level, less that of the input. Only the f level's ZZ beyond twice the e level's
   * is a parameter of its own.
   */
  double blockingShift(int which) {
    return 2 * zz(SWITCH, output(which))
        + of(output(which)).section("ef").number("extra_zz_mhz", -50, 50)
        - zz(SWITCH, INPUT);
  }

  /** Returns the population that a swap moves although the switch should block it. */
  double blockedLeak(int which) {
    double rabi = 0.5 / swapTime(which);
    double rate = Math.hypot(rabi, blockingShift(which));
    return Math.pow(rabi / rate * Math.sin(Math.PI * rate * swapTime(which)), 2);
  }

  /** The blocking condition: a detuning times a swap's time is this, for whole turns. */
  static double blockingProduct(int turns) {
    return Math.sqrt(4.0 * turns * turns - 1) / 2;
  }
}
