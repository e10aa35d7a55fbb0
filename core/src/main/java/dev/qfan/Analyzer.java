package dev.qfan;

import dev.qfan.circuit.Counts;
import dev.qfan.experiment.analysis.Analysis;
import dev.qfan.format.TextFiles;
import dev.qfan.format.counts.CountsReader;
import dev.qfan.format.counts.Keys;
import dev.qfan.parallel.Parallel;
import dev.qfan.report.Provenance;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Turns an experiment's counts into figures with error bars. Each setting returns this analyzer, so
 * that calls chain.
 *
 * <pre>{@code
 * double fidelity = Analyzer.of(experiment).analyze(List.of(countsFile)).value("fidelity");
 * }</pre>
 */
public final class Analyzer {
  private final Experiment experiment;
  private boolean mitigate;
  private KeyOrder keys = KeyOrder.AUTO;
  private long shots;
  private long seed;
  private int threads = Parallel.cores();

  private Analyzer(Experiment experiment) {
    this.experiment = experiment;
  }

  /** Returns an analyzer with the default settings. */
  public static Analyzer of(Experiment experiment) {
    return new Analyzer(experiment);
  }

  /**
   * Sets whether readout errors are undone: by the calibration circuits if there are any, and else
   * by the manifest's figures.
   */
  public Analyzer mitigate(boolean mitigate) {
    this.mitigate = mitigate;
    return this;
  }

  /** Says how outcomes are spelt, for files that do not show it. */
  public Analyzer keys(KeyOrder keys) {
    this.keys = keys;
    return this;
  }

  /** Gives the number of shots behind probabilities, for files that do not. */
  public Analyzer shots(long shots) {
    Require.that(shots >= 1, "--shots", shots, "use 1 or more");
    this.shots = shots;
    return this;
  }

  /** Sets the seed of the bootstrap. */
  public Analyzer seed(long seed) {
    this.seed = seed;
    return this;
  }

  /** Sets how many threads to use, which never changes the result. The default is one per core. */
  public Analyzer threads(int threads) {
    this.threads = Require.threads(threads);
    return this;
  }

  /**
   * Analyses files, or folders of files, from Qiskit, IonQ, Braket or qfan.
   *
   * @throws dev.qfan.error.InputException if a circuit's counts are missing, too wide, or could
   *     mean two things
   */
  public Results analyze(List<Path> counts) {
    CountsReader reader = reader();
    counts.forEach(reader::add);
    return of(
        reader,
        counts.size() == 1 ? String.valueOf(counts.get(0).getFileName()) : counts.size() + " files",
        counts.stream()
            .anyMatch(file -> Files.isRegularFile(file) && isSimulated(TextFiles.read(file))));
  }

  /** As {@link #analyze(List)}, for the text of one file, which messages call {@code name}. */
  public Results analyze(String text, String name) {
    return of(reader().add(text, name), name, isSimulated(text));
  }

  /** Analyses a simulation of the experiment. */
  public Results analyze(ExperimentRun run) {
    return new Results(
        analysis(experiment.names().stream().map(name -> run.simulation(name).tally()).toList())
            .run(mitigate),
        provenance().simulated());
  }

  private CountsReader reader() {
    return new CountsReader(experiment.manifest().layout(), Keys.valueOf(keys.name()), shots);
  }

  private static boolean isSimulated(String counts) {
    return counts.endsWith(ExperimentRun.SIGNATURE);
  }

  private Results of(CountsReader reader, String source, boolean simulated) {
    CountsReader.Matched matched = reader.match(experiment.names());
    Analysis analysis = analysis(matched.counts());
    List<String> unused = matched.unused();
    if (!unused.isEmpty()) {
      analysis.warn(
          unused.size()
              + " sets of counts belong to no circuit of the manifest and are left out, such as "
              + unused.get(0));
    }
    Provenance read = provenance().and("counts from " + source);
    return new Results(analysis.run(mitigate), simulated ? read.simulated() : read);
  }

  private Provenance provenance() {
    String device = experiment.manifest().device();
    Provenance seeded = Provenance.QFAN.seed(seed);
    return device.isEmpty()
        ? seeded
        : seeded.device(device, experiment.manifest().calibrationDate());
  }

  private Analysis analysis(List<Counts> counts) {
    return new Analysis(experiment.manifest(), counts, experiment.source(), seed, threads);
  }
}
