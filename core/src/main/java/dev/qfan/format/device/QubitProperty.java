package dev.qfan.format.device;

import dev.qfan.device.Qubit;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A figure of one qubit, with its key in qfan's device JSON and the value assumed without it. That
 * is NaN for the figures that stay unknown.
 */
enum QubitProperty {
  T1("t1_us", 100, q -> q.t1() / 1000),
  T2("t2_us", 100, q -> q.t2() / 1000),
  SX_ERROR("sx_error", 3e-4, q -> q.sx().error()),
  SX_NS("sx_ns", 32, q -> q.sx().durationNs()),
  X_ERROR("x_error", 3e-4, q -> q.x().error()),
  X_NS("x_ns", 32, q -> q.x().durationNs()),
  READOUT_ERROR("readout_error", 0.01, q -> q.readout().error()),
  READOUT_NS("readout_ns", 1560, q -> q.readout().durationNs()),
  ZERO_GIVEN_ONE("read_0_given_1", 0.01, Qubit::readZeroGivenOne),
  ONE_GIVEN_ZERO("read_1_given_0", 0.01, Qubit::readOneGivenZero),
  RESET_NS("reset_ns", 1600, Qubit::resetNs),
  DETUNING("detuning_khz", Double.NaN, q -> q.extraNoise().detuningKhz()),
  DRIFT("drift_khz", Double.NaN, q -> q.extraNoise().driftKhz()),
  PREPARATION_ERROR("preparation_error", Double.NaN, q -> q.extraNoise().preparationError()),
  READOUT_RELAXATION("readout_relaxation", Double.NaN, q -> q.extraNoise().readoutRelaxation());

  final String key;
  final double typical;

  @SuppressWarnings("ImmutableEnumChecker") // The functions only read a record.
  private final ToDoubleFunction<Qubit> reader;

  QubitProperty(String key, double typical, ToDoubleFunction<Qubit> reader) {
    this.key = key;
    this.typical = typical;
    this.reader = reader;
  }

  double of(Qubit qubit) {
    return reader.applyAsDouble(qubit);
  }

  boolean isChance() {
    return !key.endsWith("_ns") && !key.endsWith("_us") && !key.endsWith("_khz");
  }

  boolean isOptional() {
    return Double.isNaN(typical);
  }

  /** Returns the figure that best stands in for this one, or null. */
  @Nullable QubitProperty standIn() {
    return switch (this) {
      case X_ERROR -> SX_ERROR;
      case X_NS -> SX_NS;
      case ZERO_GIVEN_ONE, ONE_GIVEN_ZERO -> READOUT_ERROR;
      case RESET_NS -> READOUT_NS;
      default -> null;
    };
  }
}
