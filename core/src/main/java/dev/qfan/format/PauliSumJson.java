package dev.qfan.format;

import com.fasterxml.jackson.databind.JsonNode;
import dev.qfan.algebra.PauliString;
import dev.qfan.algebra.PauliSum;
import dev.qfan.algebra.PauliSum.Summand;
import dev.qfan.error.InputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Reads a Hamiltonian: an object from Pauli string to coefficient, or a list of such pairs. Strings
 * are written as in Qiskit, with qubit 0 on the right.
 */
public final class PauliSumJson {
  public static final int MOST_QUBITS = 1000;
  public static final int MOST_TERMS = 200_000;

  private static final String EXAMPLE = "write it as {\"ZZ\": 1.0, \"IX\": 0.5}";

  private final String source;
  private final Map<String, Double> coefficients = new LinkedHashMap<>();
  private int qubits;

  private PauliSumJson(String source) {
    this.source = source;
  }

  /** Reads a tree that came from {@code source}, which errors name. Equal strings add up. */
  public static PauliSum read(JsonNode root, String source) {
    if (!root.isContainerNode() || root.isEmpty()) {
      throw new InputException(source, "it has no Pauli terms", EXAMPLE);
    }
    if (root.size() > MOST_TERMS) {
      throw new InputException(
          source, "it has " + root.size() + " terms", "keep to " + MOST_TERMS + " or fewer");
    }
    var reader = new PauliSumJson(source);
    root.properties().forEach(term -> reader.add(term.getKey(), term.getValue()));
    for (int i = 0; root.isArray() && i < root.size(); i++) {
      JsonNode pair = root.get(i);
      if (!pair.isArray() || pair.size() != 2 || !pair.get(0).isTextual()) {
        throw new InputException(
            source, "entry " + i + " is not a Pauli string and its coefficient", EXAMPLE);
      }
      reader.add(pair.get(0).asText(), pair.get(1));
    }
    return reader.sum();
  }

  private void add(String label, JsonNode coefficient) {
    String term =
        "the term " + Json.quoted(label.length() > 40 ? label.substring(0, 40) + "..." : label);
    if (label.isEmpty() || !label.chars().allMatch(letter -> "IXYZ".indexOf(letter) >= 0)) {
      throw new InputException(
          source, term + " is not a Pauli string", "use one of I, X, Y and Z for each qubit");
    }
    if (label.length() > MOST_QUBITS) {
      throw new InputException(
          source,
          term + " has " + label.length() + " qubits",
          "keep to " + MOST_QUBITS + " or fewer");
    }
    if (qubits > 0 && label.length() != qubits) {
      throw new InputException(
          source,
          term + " has " + label.length() + " qubits, but the first has " + qubits,
          "write an I for each qubit that a term leaves alone");
    }
    qubits = label.length();
    if (!coefficient.isNumber()
        || !Double.isFinite(coefficients.merge(label, coefficient.asDouble(), Double::sum))) {
      throw new InputException(
          source,
          "the coefficient of " + term + " is not a finite real number",
          "give a number, such as -0.5; a Hamiltonian has no imaginary part");
    }
  }

  private PauliSum sum() {
    Double constant = coefficients.remove("I".repeat(qubits));
    var terms = new ArrayList<Summand>();
    coefficients.forEach(
        (label, coefficient) -> {
          if (coefficient != 0) {
            String lowestFirst = new StringBuilder(label).reverse().toString();
            terms.add(new Summand(PauliString.parse(lowestFirst), coefficient));
          }
        });
    return new PauliSum(qubits, constant == null ? 0 : constant, terms);
  }
}
