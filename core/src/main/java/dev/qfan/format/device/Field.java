package dev.qfan.format.device;

import org.jspecify.annotations.Nullable;

/** A figure of one qubit, with its key in qfan's device JSON and the value assumed without it. */
enum Field {
  T1("t1_us", 100),
  T2("t2_us", 100),
  SX_ERROR("sx_error", 3e-4),
  SX_NS("sx_ns", 32),
  X_ERROR("x_error", 3e-4),
  X_NS("x_ns", 32),
  READOUT_ERROR("readout_error", 0.01),
  READOUT_NS("readout_ns", 1560),
  ZERO_GIVEN_ONE("read_0_given_1", 0.01),
  ONE_GIVEN_ZERO("read_1_given_0", 0.01),
  RESET_NS("reset_ns", 1600);

  final String key;
  final double typical;

  Field(String key, double typical) {
    this.key = key;
    this.typical = typical;
  }

  boolean isChance() {
    return !key.endsWith("_ns") && !key.endsWith("_us");
  }

  /** Returns the figure that best stands in for this one, or null. */
  @Nullable Field standIn() {
    return switch (this) {
      case X_ERROR -> SX_ERROR;
      case X_NS -> SX_NS;
      case ZERO_GIVEN_ONE, ONE_GIVEN_ZERO -> READOUT_ERROR;
      case RESET_NS -> READOUT_NS;
      case T1, T2, SX_ERROR, SX_NS, READOUT_ERROR, READOUT_NS -> null;
    };
  }
}
