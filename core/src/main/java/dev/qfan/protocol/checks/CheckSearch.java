package dev.qfan.protocol.checks;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Operations;
import dev.qfan.circuit.Rewrite;
import dev.qfan.device.Device;
import dev.qfan.protocol.flags.FaultTally;
import dev.qfan.protocol.flags.Terminals;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** The checks that one native circuit can have where it lies on a device. */
public final class CheckSearch {
  /** Past this size, a circuit is only searched for conserved parities. */
  private static final int MOST_WIRES = 20_000;

  private final Wires wires;
  private final Terminals terminals;
  private final int mostBits;
  private final double minKept;
  private final List<Integer> spares;
  private final ConservedParities conserved;

  /**
   * Finds the conserved parities of a circuit that is in {@link TimeOrder}.
   *
   * @param taken the qubits that may not serve a check, besides those that the circuit uses
   * @param mostBits how many bits may be added
   */
  public CheckSearch(
      Circuit circuit,
      Device device,
      Terminals terminals,
      BitSet taken,
      int mostBits,
      double minKept) {
    this.terminals = terminals;
    this.mostBits = mostBits;
    this.minKept = minKept;
    wires = new Wires(circuit, device);
    BitSet active = Operations.activeQubits(circuit.ops());
    List<Integer> free =
        IntStream.range(0, mostBits > 0 ? device.size() : 0)
            .filter(q -> device.qubit(q).working() && !active.get(q) && !taken.get(q))
            .boxed()
            .sorted(Comparator.comparingDouble(q -> device.qubit(q).readout().error()))
            .toList();
    List<Integer> beside =
        free.stream()
            .filter(q -> Arrays.stream(device.neighbours(q)).anyMatch(active::get))
            .toList();
    int witness = free.stream().min(Comparator.comparing(beside::contains)).orElse(Wires.NONE);
    conserved = ConservedParities.find(wires, terminals, witness, minKept);
    spares =
        beside.stream()
            .filter(q -> q != conserved.witness() && wires.size() <= MOST_WIRES)
            .limit(CheckedFaults.MOST_ANCILLAS)
            .toList();
  }

  /** Returns the plan with the conserved parities alone. */
  public CheckPlan conservedOnly() {
    return new CheckPlan(conserved, List.of(), List.of());
  }

  /** Starts a search for the ancillas' checks. */
  public CheckAnnealer annealer(boolean mayReadTwice, long seed) {
    var listed = new Wires(conserved.listedIn(wires.circuit), wires.device);
    List<Window> windows =
        new CheckEquations(listed, terminals.inputs(), Reaches.of(listed, spares, new Random(seed)))
            .windows();
    double discarded =
        FaultTally.of(listed.circuit, wires.device, terminals).flagForecast().discarded();
    boolean witnessed = conserved.witness() != Wires.NONE;
    if (witnessed) {
      discarded += 2 * wires.device.qubit(conserved.witness()).readout().flipFaults();
    }
    var limits =
        new CheckAnnealer.Limits(
            mostBits - (witnessed ? 1 : 0), -Math.log(minKept) - discarded, mayReadTwice);
    return new CheckAnnealer(listed, terminals, windows, conserved, limits, seed);
  }

  /** Returns the rewrite that adds a plan's checks, in gates that are still to be lowered. */
  public Rewrite insert(String pass, CheckPlan plan) {
    return CheckInsertion.run(pass, wires.circuit, plan);
  }
}
