package dev.qfan;

import dev.qfan.error.InputException;
import dev.qfan.format.Json;
import dev.qfan.format.TextFiles;
import dev.qfan.simulate.Sampler;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The simulated counts of each circuit of an experiment. Immutable. */
public final class ExperimentRun {
  /** Marks counts as simulated. It is white space, since every key of the JSON names a circuit. */
  static final String SIGNATURE = "\n\t\n";

  private final Map<String, Simulation> simulations;

  ExperimentRun(Map<String, Simulation> simulations) {
    this.simulations = simulations;
  }

  /** Returns the run of one circuit. */
  public Simulation simulation(String name) {
    Simulation found = simulations.get(name);
    if (found == null) {
      throw new InputException(
          name, "this run has no such circuit", "simulate the experiment that is analysed");
    }
    return found;
  }

  /** Returns a JSON object with each circuit's counts under its name. */
  public String toText() {
    return simulations.entrySet().stream()
        .map(each -> Json.quoted(each.getKey()) + ": " + each.getValue().toText().strip())
        .collect(Collectors.joining(",\n", "{\n", "\n}" + SIGNATURE));
  }

  /** Writes {@link #toText} to a file, whole or not at all. */
  public void write(Path file) {
    TextFiles.write(file, toText());
  }

  /** Returns what was assumed or approximated. */
  public List<String> warnings() {
    return simulations.values().stream()
        .flatMap(each -> each.warnings().stream())
        .distinct()
        .toList();
  }

  /** Returns a line for a terminal. */
  public String summary() {
    return "Simulated %s circuits, %s shots each; engines: %s"
        .formatted(
            simulations.size(),
            simulations.values().iterator().next().tally().shots(),
            simulations.values().stream()
                .map(each -> Sampler.Kind.valueOf(each.engine().name()).label())
                .distinct()
                .collect(Collectors.joining(", ")));
  }
}
