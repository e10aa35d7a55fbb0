package dev.qfan.physics;

import dev.qfan.error.InputException;
import dev.qfan.physics.crossresonance.GhzStudy;
import dev.qfan.physics.crossresonance.ScalingStudy;
import dev.qfan.physics.ion.CircuitStudy;
import dev.qfan.physics.ion.DeviceStudy;
import dev.qfan.physics.ion.FidelityStudy;
import dev.qfan.physics.router.BenchmarkStudy;
import dev.qfan.physics.router.Blocking;
import dev.qfan.physics.router.CalibrationStudy;
import dev.qfan.physics.router.MemoryStudy;
import dev.qfan.physics.router.ProtocolStudy;
import dev.qfan.physics.router.PulseStudy;
import dev.qfan.physics.router.SpectrumStudy;
import dev.qfan.physics.router.SwapStudy;
import dev.qfan.physics.router.TomographyStudy;
import dev.qfan.physics.study.Study;
import java.util.List;

/** The models, and the studies that each can run. */
public final class Models {
  public static final List<String> NAMES = List.of("ion", "cross-resonance", "router");

  private Models() {}

  /** Returns a model's studies, the default one first. */
  public static List<Study> studies(String model) {
    return switch (model) {
      case "ion" ->
          List.of(
              Study.of("fidelity", FidelityStudy::run),
              Study.exporting("device", DeviceStudy::run),
              Study.of("circuits", CircuitStudy::run));
      case "router" ->
          List.of(
              Blocking.noted(Study.of("protocol", ProtocolStudy::run)),
              Blocking.noted(Study.of("budget", ProtocolStudy::budget)),
              Blocking.noted(Study.of("amplification", ProtocolStudy::amplification)),
              Study.of("spectrum", SpectrumStudy::run),
              Study.of("swap", SwapStudy::run),
              Study.of("calibration", CalibrationStudy::run),
              Study.exporting("pulses", PulseStudy::run),
              Blocking.noted(Study.ofCounts("benchmark", BenchmarkStudy::run)),
              Blocking.noted(Study.ofCounts("tomography", TomographyStudy::run)),
              Study.of("memory", MemoryStudy::run));
      case "cross-resonance" ->
          List.of(Study.exporting("ghz", GhzStudy::run), Study.of("scaling", ScalingStudy::run));
      default ->
          throw new InputException(
              model, "there is no such model", "use one of " + String.join(", ", NAMES));
    };
  }
}
