package dev.qfan.compile.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Operations;
import dev.qfan.compile.Options;
import dev.qfan.compile.Task;
import dev.qfan.device.Metrics;
import dev.qfan.error.InputException;
import dev.qfan.testing.RandomDevices;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class CandidateSearchTest {
  @Test
  void aLongCircuitKeepsAtMostOneLoweredFormAndTheOthersCanBeRestored() {
    Task task = task(CandidateSearch.LONG_CIRCUIT, 2);
    var lowering = new CandidateLowering(task, "test");
    List<LoweredCandidate> entries = run(new CandidateSearch(task, lowering), task).entries();

    assertThat(entries).hasSizeGreaterThan(1);
    assertThat(entries.stream().filter(entry -> !entry.steps().isEmpty())).hasSizeLessThan(2);
    assertThat(entries.get(0).steps()).isEmpty();
    assertThat(Metrics.of(lowering.restored(entries.get(0)).circuit(), task.device()))
        .isEqualTo(entries.get(0).metrics());

    Task serial = task(CandidateSearch.LONG_CIRCUIT, 1);
    assertThat(run(search(serial), serial).entries())
        .map(LoweredCandidate::metrics)
        .isEqualTo(entries.stream().map(LoweredCandidate::metrics).toList());
  }

  @Test
  void aSearchThatFailsLeavesAWarningAndTheOtherCandidates() {
    Task task = task(20, 1);
    CandidateSearch search = search(task);
    assertThat(search.attempt("luck", () -> fail(new IllegalStateException("none")))).isEmpty();

    CandidateSearch.Field field = run(search, task);
    assertThat(field.entries()).isNotEmpty();
    assertThat(field.warnings())
        .singleElement()
        .asString()
        .contains("a better circuit may exist", "luck", "IllegalStateException: none");
  }

  @Test
  void aRefusalOfTheInputIsNotTakenForABug() {
    var refusal = new InputException("here", "it is wrong", "mend it");
    assertThatThrownBy(() -> search(task(20, 1)).attempt("luck", () -> fail(refusal)))
        .isSameAs(refusal);
  }

  private static List<LoweredCandidate> fail(RuntimeException failure) {
    throw failure;
  }

  private static CandidateSearch search(Task task) {
    return new CandidateSearch(task, new CandidateLowering(task, "test"));
  }

  private static CandidateSearch.Field run(CandidateSearch search, Task task) {
    return search.run(new DeviceFit("test", task.circuit(), task.device()), share -> {});
  }

  /** Mostly rotations, which are quick to lower, and some CNOTs that need routing. */
  private static Task task(int gates, int threads) {
    var random = new SplittableRandom(0);
    Circuit.Builder builder = Circuit.builder(5);
    for (int i = 0; i < gates; i++) {
      int qubit = random.nextInt(5);
      builder.add(
          i % 100 < 5
              ? GateOp.cx(qubit, (qubit + 1 + random.nextInt(4)) % 5)
              : Gate.RY.by(random.nextDouble(), qubit));
    }
    Circuit circuit = builder.build();
    Options options =
        Options.DEFAULT.with(
            next -> {
              next.effort = 1;
              next.threads = threads;
            });
    BitSet used = Operations.activeQubits(circuit.ops());
    return new Task(circuit, RandomDevices.named("line:5"), options, used, new BitSet(), null);
  }
}
