package dev.qfan.compile.lift;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Layout;
import dev.qfan.circuit.Rewrite;
import dev.qfan.compile.Commutation;
import dev.qfan.compile.route.Caterpillar;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;

/** A circuit's sequences of phase stars, and their forms as networks of CNOTs on a tree. */
public final class ParityChains {
  /** The most CNOTs for each pair that meets; SWAP routing needs about five. */
  private static final int MOST_CNOTS_PER_PAIR = 9;

  private final CircuitForm base;
  private final Commutation commutation;
  private final List<PhaseStars> sequences;
  private final PhaseStars widest;

  /** The two networks. */
  public enum Form {
    TWINE,
    LADDER
  }

  /**
   * A form for one shape.
   *
   * @param qubits the qubit that starts on each vertex of the shape
   */
  public record Shaped(CircuitForm spelling, List<Integer> qubits) {}

  private ParityChains(CircuitForm base, Commutation commutation, List<PhaseStars> sequences) {
    this.base = base;
    this.commutation = commutation;
    this.sequences = sequences;
    widest = Collections.max(sequences, Comparator.comparingInt(PhaseStars::size));
  }

  /** Returns the sequences of a form, if it has any. */
  public static Optional<ParityChains> in(CircuitForm spelling) {
    Circuit circuit = spelling.task().circuit();
    if (circuit.ops().stream().allMatch(op -> PairPhases.of(op) == null)) {
      return Optional.empty();
    }
    var written = new Commutation(circuit);
    Optional<Rewrite> turns = EulerAngles.respell(circuit, written);
    Commutation commutation = turns.map(step -> new Commutation(step.after())).orElse(written);
    List<PhaseStars> sequences = PhaseStarFinder.find(commutation);
    return sequences.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new ParityChains(turns.map(spelling::then).orElse(spelling), commutation, sequences));
  }

  /** Returns the qubits of the widest sequence, for which a shape is needed. */
  public int width() {
    return widest.size();
  }

  /** Returns how many later qubits a hub of the widest sequence must reach, on average. */
  public double band() {
    return ParityLadder.cnots(widest) / (2.0 * width());
  }

  /** Returns whether a form has few enough gates to stand a chance. */
  public boolean suits(Form form) {
    return sequences.stream().anyMatch(stars -> suits(form, stars));
  }

  /** Rewrites the widest sequence, and those on the same qubits, on a shape; the rest on lines. */
  public Optional<Shaped> respell(Form form, Caterpillar shape) {
    Circuit circuit = base.task().circuit();
    var regions = new ArrayList<Region>();
    List<Integer> start = form == Form.TWINE ? twineStart(widest, shape) : widest.qubits;
    List<Integer> current = start;
    var onShape = new HashSet<>(start);
    for (PhaseStars stars : sequences) {
      if (!suits(form, stars)) {
        continue;
      }
      boolean fits = shape.hasLegs() && onShape.equals(new HashSet<>(stars.qubits));
      Caterpillar own = fits ? shape : Caterpillar.line(stars.size());
      if (form == Form.LADDER) {
        regions.add(ParityLadder.of(stars, own));
      } else {
        List<Integer> wires = fits && stars.isDiagonal() ? current : twineStart(stars, own);
        Region region = ParityTwine.of(stars, own, wires);
        regions.add(region);
        current = fits ? region.moves().stream().map(Rewrite.Move::qubit).toList() : current;
      }
    }
    String name = form == Form.TWINE ? "parity chains" : "parity ladders";
    String protocol = shape.hasLegs() ? name + " with side branches" : name;
    return Region.replaceAll(Rewrite.inPlace(name, circuit), circuit, commutation, regions)
        .map(step -> new Shaped(base.then(step).asUnitary(protocol, false), start));
  }

  private static boolean suits(Form form, PhaseStars stars) {
    long cnots =
        form == Form.TWINE ? (long) stars.size() * stars.size() : ParityLadder.cnots(stars);
    return cnots <= (long) MOST_CNOTS_PER_PAIR * stars.pairs();
  }

  private static List<Integer> twineStart(PhaseStars stars, Caterpillar shape) {
    int[] vertices = ParityTwine.startingVertices(shape);
    int[] wires = Layout.identity(vertices.length).places();
    for (int i = 0; i < vertices.length; i++) {
      wires[vertices[i]] = stars.qubits.get(i);
    }
    return Arrays.stream(wires).boxed().toList();
  }
}
