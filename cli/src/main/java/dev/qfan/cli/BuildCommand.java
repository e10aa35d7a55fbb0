package dev.qfan.cli;

import dev.qfan.Backend;
import dev.qfan.Construction;
import dev.qfan.Evolution;
import dev.qfan.Format;
import dev.qfan.Memory;
import dev.qfan.Program;
import dev.qfan.Results;
import dev.qfan.Style;
import dev.qfan.error.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code qfan build}. */
@Command(
    name = "build",
    description = "Writes a device-free circuit, ready to compile or simulate.",
    footer = {
      "",
      "Examples:",
      "  qfan build controlled examples/ansatz.qasm -o controlled.qasm",
      "  qfan build evolution examples/ising.json --time 0.5 --steps 2 --order 2 -o evolution.qasm",
      "  qfan build memory examples/primes.csv --address all --device heron -o lookup.qasm"
    })
final class BuildCommand extends Subcommand {
  /** What can be built, from how many files, and with which options. */
  enum Kind {
    CONTROLLED(1, 1, "--open"),
    SWAP_TEST(2, 2, ""),
    INTERFERENCE(2, 2, "--imaginary"),
    HADAMARD_TEST(1, 2, "--imaginary"),
    EVOLUTION(1, 1, "--time --steps --order --controlled"),
    GHZ(0, 0, "--qubits"),
    FANOUT(0, 0, "--qubits"),
    VQLS(0, 0, "--qubits --seed"),
    QFT_ELEMENT(0, 0, "--qubits"),
    SPECTROSCOPY(0, 0, "--qubits"),
    DME(0, 0, "--qubits --seed"),
    MEMORY(1, 1, "--design --width --block --address --device");

    final int least;
    final int most;
    final String options;

    Kind(int least, int most, String options) {
      this.least = least;
      this.most = most;
      this.options = options;
    }
  }

  @Parameters(
      index = "0",
      paramLabel = "KIND",
      description =
          "controlled U, swap-test A B, interference A B, hadamard-test U [STATE], evolution H, memory DATA; or, with --qubits, ghz, fanout, vqls, qft-element, spectroscopy or dme.")
  private Kind kind = Kind.GHZ;

  @Parameters(index = "1..*", paramLabel = "IN", description = "The files that the kind takes.")
  private List<Path> inputs = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "The file to write. Default: standard output.")
  private @Nullable Path output;

  @Option(names = "--format", paramLabel = "FORMAT", description = "qasm3 (the default) or qasm2.")
  private Format format = Format.QASM3;

  @Option(
      names = "--style",
      paramLabel = "STYLE",
      description = "fanout, gates, paper or serial. Default: gates for a memory, and else fanout.")
  private @Nullable Style style;

  @Option(
      names = {"-n", "--qubits"},
      paramLabel = "N",
      description = "The size: qubits, or copies for spectroscopy and pairs for dme.")
  private @Nullable Integer qubits;

  @Option(names = "--open", description = "controlled: act when the control is 0.")
  private boolean open;

  @Option(
      names = "--imaginary",
      description = "interference, hadamard-test: read the imaginary part.")
  private boolean imaginary;

  @Option(
      names = "--time",
      paramLabel = "T",
      description = "evolution: the time, or a name to leave it open as an input. Default: 1.")
  private String time = "1";

  @Option(
      names = "--steps",
      paramLabel = "N",
      description = "evolution: the Trotter steps. Default: 1.")
  private int steps = 1;

  @Option(
      names = "--order",
      paramLabel = "K",
      description = "evolution: the order of the formula: 1 (the default), 2, 4, 6 or 8.")
  private int order = 1;

  @Option(names = "--controlled", description = "evolution: put it under qubit 0 as a control.")
  private boolean controlled;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "vqls, dme: the seed of the angles. Default: 0.")
  private long seed;

  @Option(
      names = "--design",
      paramLabel = "DESIGN",
      description =
          "memory: qrom (the default), qrom-measured, select-swap, explicit, bucket-brigade or bucket-brigade-quantum.")
  private Memory.Kind design = Memory.Kind.QROM;

  @Option(
      names = "--width",
      paramLabel = "BITS",
      description = "memory: the bits in a word. Default: as the longest needs.")
  private int width;

  @Option(
      names = "--block",
      paramLabel = "K",
      description = "memory: the words that select-swap looks up at once.")
  private @Nullable Integer block;

  @Option(
      names = "--address",
      paramLabel = "N|all",
      description = "memory: prepare this address, and measure the result.")
  private @Nullable String address;

  @Option(
      names = {"-d", "--device"},
      paramLabel = "D",
      description = "memory: the device on which the table compares the designs.")
  private @Nullable String device;

  @Mixin private final ReportOption reports = new ReportOption();

  @Override
  public Integer call() {
    checkCount(inputs, kind.least, kind.most);
    refuseOptions(
        Arrays.stream(Kind.values())
            .flatMap(each -> Stream.of(each.options.split(" ")))
            .filter(option -> !kind.options.contains(option))
            .toArray(String[]::new));
    checkOutput(output, inputs);
    reports.check(inputs);
    Construction circuit = construction();
    Results description =
        kind == Kind.MEMORY
            ? memory().compare(device == null ? null : Backend.of(device))
            : circuit.describe();
    emit(
        output,
        circuit
            .program(style != null ? style : kind == Kind.MEMORY ? Style.GATES : Style.FANOUT)
            .toText(format));
    reports.write(description);
    err().println(description.summary());
    return 0;
  }

  private Construction construction() {
    return switch (kind) {
      case CONTROLLED -> Construction.controlled(program(0), open);
      case SWAP_TEST -> Construction.swapTest(program(0), program(1));
      case INTERFERENCE -> Construction.interference(program(0), program(1), imaginary);
      case HADAMARD_TEST ->
          Construction.hadamardTest(program(0), inputs.size() > 1 ? program(1) : null, imaginary);
      case EVOLUTION -> controlled ? evolution().controlled() : evolution().construction();
      case GHZ -> Construction.ghz(size());
      case FANOUT -> Construction.fanOut(size());
      case VQLS -> Construction.linearSolver(size(), seed);
      case QFT_ELEMENT -> Construction.fourierElement(size());
      case SPECTROSCOPY -> Construction.spectroscopy(size());
      case DME -> Construction.exponentiation(size(), seed);
      case MEMORY -> memory().query(design);
    };
  }

  private int size() {
    return required(qubits, "--qubits");
  }

  private Program program(int index) {
    Program program = Program.read(inputs.get(index));
    warn(program.warnings());
    return program;
  }

  private Evolution evolution() {
    Evolution evolution = Evolution.read(inputs.get(0)).steps(steps).order(order);
    if (time.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")) {
      return evolution.time(Double.parseDouble(time));
    }
    if (!isInputName(time)) {
      throw new InputException(
          "--time",
          "'" + time + "' is neither a number nor a name that OpenQASM leaves free",
          "give a number such as 0.5, or a name such as time");
    }
    return evolution.time(time);
  }

  /** The writer would rename an input such as {@code t}, which is a gate. */
  private static boolean isInputName(String name) {
    if (!name.matches("[\\p{L}_][\\p{L}\\d_]*")) {
      return false;
    }
    Program sample =
        Evolution.parse("{\"Z\": 1}", "").time(name).construction().program(Style.GATES);
    return Program.parse(sample.toText(Format.QASM3), "").inputs().contains(name);
  }

  private Memory memory() {
    Memory data = Memory.read(inputs.get(0), width);
    Memory memory = block == null ? data : data.withBlock(block);
    if (address != null && !address.matches("all|\\d{1,9}")) {
      throw new InputException(
          "--address", address + " is not an address", "give a number, or all");
    }
    return address == null
        ? memory
        : address.equals("all")
            ? memory.atEveryAddress()
            : memory.atAddress(Integer.parseInt(address));
  }
}
