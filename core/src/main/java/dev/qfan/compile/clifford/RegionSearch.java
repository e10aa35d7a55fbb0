package dev.qfan.compile.clifford;

import dev.qfan.synthesis.clifford.CouplingGraph.Edge;
import dev.qfan.synthesis.clifford.CouplingGraph.Vertex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds where on a device a dense Clifford circuit should run. A region lists its qubits in the
 * order in which they join the circuit, so that the first ones do the most work.
 */
final class RegionSearch {
  /** The gates on each coupler, and the layers that pass, while one more qubit joins. */
  private static final double GATES = 2;

  private static final double LAYERS = 4;

  @SuppressWarnings("ArrayRecordComponent")
  private record Region(int[] places, BitSet members, double cost) {}

  private record Growth(Region region, int place, double cost) {}

  private final int size;
  private final int[][] neighbours;

  /** What a qubit costs for each later one, by the neighbour through which it is joined. */
  private final double[][] rates;

  private final double[] ownRates;
  private final double[] readouts;
  private final int[] working;

  RegionSearch(DeviceCosts costs, int size, boolean measured) {
    this.size = size;
    int all = costs.device().size();
    working = IntStream.range(0, all).filter(q -> costs.device().qubit(q).working()).toArray();
    neighbours = new int[all][];
    rates = new double[all][];
    ownRates = new double[all];
    readouts = new double[all];
    for (int q : working) {
      Vertex vertex = costs.vertex(q);
      neighbours[q] = costs.device().neighbours(q);
      List<Edge> edges =
          Arrays.stream(neighbours[q]).mapToObj(next -> costs.edge(q, next)).toList();
      rates[q] = edges.stream().mapToDouble(edge -> GATES * edge.cost()).toArray();
      double layerNs = vertex.pulseNs() + edges.stream().mapToDouble(Edge::ns).min().orElse(0);
      ownRates[q] = GATES * vertex.pulse() + LAYERS * layerNs * vertex.perNs() / 2;
      readouts[q] = measured ? costs.device().qubit(q).readout().flipFaults() : 0;
    }
  }

  /**
   * Returns a few good regions that differ in where they start, or none if there is no room.
   *
   * @param reach a qubit joins next to one of this many latest: 1 gives a line
   */
  List<int[]> best(int reach, int count, int width) {
    List<Region> beam =
        Arrays.stream(working)
            .mapToObj(
                q ->
                    grown(
                        new Growth(
                            new Region(new int[0], new BitSet(), 0),
                            q,
                            size * ownRates[q] + readouts[q])))
            .toList();
    for (int length = 1; length < size; length++) {
      var growths = new ArrayList<Growth>();
      beam.forEach(region -> addGrowths(region, reach, growths));
      beam = cheapest(growths, width);
    }
    var starts = new HashSet<Integer>();
    return beam.stream()
        .map(Region::places)
        .filter(places -> starts.add(places[0]))
        .limit(count)
        .toList();
  }

  double readout(int place) {
    return readouts[place];
  }

  private List<Region> cheapest(List<Growth> growths, int width) {
    growths.sort(Comparator.comparingDouble(Growth::cost));
    var beam = new ArrayList<Region>();
    var seen = new HashSet<List<Object>>();
    int[] fromStart = new int[neighbours.length];
    for (int i = 0; i < growths.size() && beam.size() < width; i++) {
      Growth growth = growths.get(i);
      int start = growth.region.places[0];
      // A cheap start that leads into a dead end must not crowd out all others.
      if (fromStart[start] <= width / 16) {
        Region region = grown(growth);
        if (seen.add(List.of(region.members, growth.place))) {
          fromStart[start]++;
          beam.add(region);
        }
      }
    }
    return beam;
  }

  private void addGrowths(Region region, int reach, List<Growth> growths) {
    int length = region.places.length;
    var offered = (BitSet) region.members.clone();
    for (int k = length - 1; k >= Math.max(0, length - reach); k--) {
      for (int place : neighbours[region.places[k]]) {
        if (!offered.get(place)) {
          offered.set(place);
          growths.add(
              new Growth(
                  region,
                  place,
                  region.cost + (size - length) * rate(region, place) + readouts[place]));
        }
      }
    }
  }

  /** A second way into the region lets a fan-in go round gaps. */
  private double rate(Region region, int place) {
    double least = Double.POSITIVE_INFINITY;
    int ways = 0;
    for (int k = 0; k < neighbours[place].length; k++) {
      if (region.members.get(neighbours[place][k])) {
        least = Math.min(least, rates[place][k]);
        ways++;
      }
    }
    return ownRates[place] + (ways > 1 ? 0.85 : 1) * least;
  }

  private static Region grown(Growth growth) {
    int[] places = Arrays.copyOf(growth.region.places, growth.region.places.length + 1);
    places[places.length - 1] = growth.place;
    var members = (BitSet) growth.region.members.clone();
    members.set(growth.place);
    return new Region(places, members, growth.cost);
  }
}
