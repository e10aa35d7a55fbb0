package dev.qfan.protocol.checks;

import dev.qfan.circuit.Circuit;
import dev.qfan.protocol.flags.FaultTally;
import dev.qfan.protocol.flags.Terminals;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The checks that need no gate on the data: sets of the user's bits whose parity is the same in
 * every shot without faults, such as that of the electrons of one spin.
 *
 * @param witness a spare qubit that is set to 1 and read, so that an odd parity can be listed as an
 *     even one; or -1 if all are even
 */
public record ConservedParities(List<List<Integer>> parities, int witness) {
  /**
   * Finds those worth checking.
   *
   * @param spare a qubit that is free to be the witness, or -1
   */
  static ConservedParities find(Wires wires, Terminals terminals, int spare, double minKept) {
    Circuit circuit = wires.circuit;
    List<List<Integer>> found =
        new CheckEquations(wires, terminals.inputs(), List.of()).conservedParities();
    if (found.isEmpty()) {
      return new ConservedParities(found, Wires.NONE);
    }
    var run = new CliffordRun(wires.device.size(), circuit.ops());
    List<List<Integer>> all = spare == Wires.NONE ? evenOnly(found, run) : found;
    int fixed = circuit.detectors().size();
    double misread = spare == Wires.NONE ? 0 : wires.device.qubit(spare).readout().flipFaults();
    List<List<Integer>> worthwhile =
        FaultTally.of(new ConservedParities(all, spare).listedIn(circuit), wires.device, terminals)
            .bestFlags(fixed, Integer.MAX_VALUE, minKept * Math.exp(2 * misread))
            .stream()
            .filter(detector -> detector >= fixed)
            .mapToObj(detector -> all.get(detector - fixed))
            .toList();
    return new ConservedParities(
        worthwhile, worthwhile.stream().anyMatch(run::isOdd) ? spare : Wires.NONE);
  }

  /** Returns a circuit that lists these, odd or not. It serves only to count what they see. */
  Circuit listedIn(Circuit circuit) {
    Circuit.Builder listed = circuit.emptyCopy().addAll(circuit.ops());
    parities.forEach(listed::addParityCheck);
    return listed.build();
  }

  /** Gives up the first odd parity, and adds it to each of the other odd ones. */
  private static List<List<Integer>> evenOnly(List<List<Integer>> parities, CliffordRun run) {
    var even = new ArrayList<List<Integer>>();
    List<Integer> firstOdd = null;
    for (List<Integer> parity : parities) {
      if (!run.isOdd(parity)) {
        even.add(parity);
      } else if (firstOdd == null) {
        firstOdd = parity;
      } else {
        var sum = new BitSet();
        parity.forEach(sum::flip);
        firstOdd.forEach(sum::flip);
        even.add(sum.stream().boxed().toList());
      }
    }
    return even;
  }
}
