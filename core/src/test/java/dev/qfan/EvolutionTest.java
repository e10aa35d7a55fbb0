package dev.qfan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.qfan.algebra.Matrix;
import dev.qfan.algebra.Pauli;
import dev.qfan.circuit.GateOp;
import dev.qfan.error.InputException;
import dev.qfan.simulate.Exact;
import dev.qfan.testing.RandomRotations;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EvolutionTest {
  private static final Map<String, Double> TERMS = randomTerms(new SplittableRandom(1));

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void twiceTheStepsDivideTheErrorByTwoToTheOrder(int order) {
    Evolution formula = evolution(TERMS).time(0.3).order(order);
    Matrix exact = exponential(TERMS, 0.3);

    double coarse = distance(unitary(formula.steps(4).construction(), Style.GATES), exact);
    double fine = distance(unitary(formula.steps(8).construction(), Style.GATES), exact);

    assertThat(coarse / fine).isCloseTo(1 << order, within(0.05 * (1 << order)));
  }

  @Test
  void theTrotterErrorIsTheNormOfTheDifference() {
    Construction built = evolution(TERMS).time(0.4).steps(2).construction();
    Matrix difference = unitary(built, Style.GATES).plus(exponential(TERMS, 0.4).times(-1, 0));
    Matrix power = difference.adjoint().times(difference);
    double logNorm = 0;
    for (int squarings = 0; squarings < 20; squarings++) {
      double norm = frobenius(power);
      logNorm += Math.log(norm) / (1 << squarings);
      power = power.times(power).times(1 / (norm * norm), 0);
    }

    Results summary = built.describe();

    assertThat(summary.value("trotter_error")).isCloseTo(Math.exp(logNorm / 2), within(1e-5));
    assertThat(summary.value("trotter_error_typical") / (frobenius(difference) / 4))
        .isCloseTo(1, within(0.05));
  }

  @Test
  void termsThatCommuteHaveNoError() {
    Results summary = evolution(Map.of("XX", 0.3, "YY", -1.0, "II", 2.0)).construction().describe();

    assertThat(summary.value("trotter_error")).isLessThan(1e-12);
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "1, 2", "2, 1", "2, 3", "4, 1"})
  void theControlledFormulaIsExactInEveryStyle(int order, int steps) {
    Evolution formula = evolution(TERMS).time(0.7).steps(steps).order(order);
    Matrix wanted = unitary(formula.construction(), Style.GATES).controlled(1);

    for (Style style : Style.values()) {
      assertThat(distance(unitary(formula.controlled(), style), wanted)).isLessThan(1e-10);
    }
  }

  @Test
  void anIsingChainIsControlledByTwoFanOutsHoweverLongItRuns() {
    Evolution chain = evolution(Map.of("ZZI", 1.0, "IZZ", 1.0, "XII", 0.5, "IXI", 0.5, "IIX", 0.5));
    Program written =
        Program.parse(
            chain.order(2).steps(10).construction().program(Style.GATES).toText(Format.QASM3), "u");

    Program test = Construction.hadamardTest(written, null, false).program(Style.GATES);

    assertThat(test.circuit().ops())
        .filteredOn(op -> op instanceof GateOp && op.arity() > 1 && op.qubit(0) == 0)
        .hasSize(2 * 3);
  }

  @Test
  void oppositeCoefficientsDoNotPutALadderUnderTheControl() {
    Program controlled =
        evolution(Map.of("ZII", 0.4, "ZZZ", -0.4)).steps(2).controlled().program(Style.GATES);

    assertThat(Construction.toffolis(controlled.circuit())).isZero();
  }

  @Test
  void anOpenTimeCanBeGivenLater() {
    Evolution formula = evolution(TERMS).order(2);

    Program bound =
        formula.time("time").controlled().program(Style.FANOUT).bind(Map.of("time", -0.6));

    assertThat(
            distance(
                Exact.unitary(bound.circuit()),
                unitary(formula.time(-0.6).controlled(), Style.GATES)))
        .isLessThan(1e-10);
  }

  @Test
  void aListOfPairsAddsEqualStrings() {
    Construction listed =
        Evolution.parse("[[\"XZ\", 1], [\"IY\", 0], [\"XZ\", -0.25]]", "h").construction();

    assertThat(distance(unitary(listed, Style.GATES), exponential(Map.of("XZ", 0.75), 1)))
        .isLessThan(1e-10);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {}                      | no Pauli terms
          3                       | no Pauli terms
          {"XA": 1}               | "XA" is not a Pauli string
          {"XX": 1, "Z": 1}       | "Z" has 1 qubits, but the first has 2
          {"XX": "1+2j"}          | not a finite real number
          {"XX": NaN}             | not a finite real number
          [["XX", 1], ["ZZ"]]     | entry 1 is not
          {"XX": 1e30}            | check the units
          """)
  void aBadHamiltonianIsRefusedWithItsCause(String json, String message) {
    assertThatThrownBy(() -> Evolution.parse(json, "h.json").construction())
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("h.json")
        .hasMessageContaining(message);
  }

  @Test
  void tooLongAFormulaIsRefusedBeforeItIsMade() {
    assertThatThrownBy(() -> evolution(TERMS).steps(Integer.MAX_VALUE).order(8).construction())
        .hasMessageContaining("fewer steps");
    assertThatThrownBy(() -> evolution(TERMS).order(3)).hasMessageContaining("1, 2, 4, 6 or 8");
  }

  private static Map<String, Double> randomTerms(SplittableRandom random) {
    var terms = new LinkedHashMap<>(Map.of("IIII", 0.8));
    while (terms.size() < 24) {
      terms.put(RandomRotations.string(4, random), random.nextDouble(-0.5, 0.5));
    }
    return terms;
  }

  private static Evolution evolution(Map<String, Double> terms) {
    return Evolution.parse(
        terms.entrySet().stream()
            .map(term -> "\"" + term.getKey() + "\": " + term.getValue())
            .collect(Collectors.joining(",", "{", "}")),
        "h");
  }

  private static Matrix unitary(Construction built, Style style) {
    return Exact.unitary(built.program(style).circuit());
  }

  /** A Taylor series of the dense matrix, in which the leftmost letter is the highest qubit. */
  private static Matrix exponential(Map<String, Double> terms, double time) {
    Matrix generator =
        terms.entrySet().stream()
            .map(
                term ->
                    term.getKey()
                        .chars()
                        .mapToObj(letter -> Pauli.valueOf(Character.toString(letter)).matrix())
                        .reduce(Matrix::tensor)
                        .orElseThrow()
                        .times(0, -time * term.getValue()))
            .reduce(Matrix::plus)
            .orElseThrow();
    Matrix term = Matrix.identity(generator.size());
    Matrix sum = term;
    for (int power = 1; power < 50; power++) {
      term = term.times(generator).times(1.0 / power, 0);
      sum = sum.plus(term);
    }
    return sum;
  }

  private static double distance(Matrix a, Matrix b) {
    return frobenius(a.plus(b.times(-1, 0)));
  }

  private static double frobenius(Matrix matrix) {
    double sum = 0;
    for (int row = 0; row < matrix.size(); row++) {
      for (int column = 0; column < matrix.size(); column++) {
        sum += Math.pow(Math.hypot(matrix.re(row, column), matrix.im(row, column)), 2);
      }
    }
    return Math.sqrt(sum);
  }
}
