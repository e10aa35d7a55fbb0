package dev.qfan.compile;

import java.util.Locale;

/** The long-range protocols that a user can insist on by name, to get them as published. */
public enum NamedProtocol {
  BRIDGE,
  COPY_AND_UNCOPY,
  ENTANGLE_DISENTANGLE,
  PIPELINED,
  MEET_AND_MEASURE,
  FUSED_BLOCKS,
  MEASUREMENT_BASED;

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
