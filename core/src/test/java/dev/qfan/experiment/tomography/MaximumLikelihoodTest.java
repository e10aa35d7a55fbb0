package dev.qfan.experiment.tomography;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.qfan.algebra.Matrix;
import dev.qfan.algebra.Pauli;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MaximumLikelihoodTest {
  private static final double ROOT_HALF = Math.sqrt(0.5);

  @ParameterizedTest
  @CsvSource({"1,1", "1,2", "2,1", "2,4", "3,2", "4,1"})
  void recoversARandomStateThroughReadoutErrors(int qubits, int rank) {
    var random = new Random(qubits + 10L * rank);
    Matrix rho = randomState(1 << qubits, rank, random);
    var bases =
        new PauliBases(
            random.doubles(qubits, 0, 0.03).toArray(), random.doubles(qubits, 0, 0.1).toArray());

    DensityMatrix found = MaximumLikelihood.estimate(bases, bases.probabilities(rho));

    assertThat(found.matrix().distance(rho)).isLessThan(1e-4);
  }

  @Test
  void productOperatorsAgreeWithListedOnes() {
    var listed = new ArrayList<Matrix>();
    for (int k = 0; k < 36; k++) {
      listed.add(projector(k / 6).tensor(projector(k % 6)));
    }
    var random = new Random(1);
    Matrix rho = randomState(4, 3, random);
    double[] weights = random.doubles(36).toArray();
    PauliBases bases = PauliBases.ideal(2);

    assertThat(bases.probabilities(rho))
        .containsExactly(Measurements.of(listed).probabilities(rho), within(1e-12));
    assertThat(bases.weightedSum(weights).distance(Measurements.of(listed).weightedSum(weights)))
        .isLessThan(1e-12);
    assertThat(PauliBases.index(List.of(Pauli.Y, Pauli.Z), 0b01)).isEqualTo(4 * 6 + 3);
  }

  @Test
  void readoutErrorsGoTheRightWay() {
    var bases = new PauliBases(new double[] {0.01}, new double[] {0.2});

    assertThat(bases.probabilities(DensityMatrix.pure(0, 0, 1, 0).matrix())[4])
        .isCloseTo(0.2, within(1e-12));
  }

  @Test
  void impossibleCountsGiveTheNearestPureState() {
    double[] allPlus = {100, 0, 100, 0, 100, 0};

    DensityMatrix found = MaximumLikelihood.estimate(PauliBases.ideal(1), allPlus);

    assertThat(found.purity()).isCloseTo(1, within(1e-6));
    assertThat(found.matrix().re(0, 0)).isCloseTo((1 + 1 / Math.sqrt(3)) / 2, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3, 0.5, 0.9, 1})
  void concurrenceOfAWernerState(double share) {
    Matrix bell = DensityMatrix.pure(ROOT_HALF, 0, 0, 0, 0, 0, 0.5, 0.5).matrix();
    var werner =
        new DensityMatrix(bell.times(share, 0).plus(Matrix.identity(4).times((1 - share) / 4, 0)));

    assertThat(werner.concurrence()).isCloseTo(Math.max(0, (3 * share - 1) / 2), within(1e-6));
  }

  @Test
  void concurrenceOfAPureStateIsTwiceItsDeterminant() {
    assertThat(DensityMatrix.pure(0.5, 0, 0, 0.5, 0.5, 0, 0.5, 0).concurrence())
        .isCloseTo(ROOT_HALF, within(1e-6));
  }

  private static Matrix projector(int outcome) {
    Matrix pauli = PauliBases.BASES.get(outcome / 2).matrix();
    return Matrix.identity(2).plus(pauli.times(outcome % 2 == 0 ? 1 : -1, 0)).times(0.5, 0);
  }

  private static Matrix randomState(int size, int rank, Random random) {
    double[] parts = new double[2 * size * size];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = i / 2 % size < rank ? random.nextGaussian() : 0;
    }
    Matrix root = Matrix.of(parts);
    return root.times(root.adjoint()).times(1 / Lbfgs.dot(parts, parts), 0);
  }
}
