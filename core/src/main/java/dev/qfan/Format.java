package dev.qfan;

import dev.qfan.circuit.Circuit;
import dev.qfan.compile.Options;
import dev.qfan.device.Device;
import dev.qfan.format.IonqWriter;
import dev.qfan.format.Written;
import dev.qfan.format.qasm.BraketWriter;
import dev.qfan.format.qasm.Qasm2Writer;
import dev.qfan.format.qasm.Qasm3Writer;

/** The languages in which a circuit can be written. */
public enum Format {
  /** OpenQASM 3 that Qiskit loads: each {@code if} tests one bit or one register. */
  QASM3,
  /**
   * OpenQASM 3 with parity conditions, {@code measure_2} and stretches. IBM's hardware runs these
   * in a Qiskit circuit, but neither Qiskit's reader nor IBM's service takes the text.
   */
  QASM3_XOR,
  /** OpenQASM 2. */
  QASM2,
  /** OpenQASM 2 in Quantinuum's native gates, for circuits compiled for an ion device. */
  QUANTINUUM,
  /** IonQ's native JSON, for circuits compiled for an ion device. */
  IONQ,
  /** Amazon Braket's OpenQASM 3: a verbatim box in the native gates of IQM or of IonQ. */
  BRAKET;

  /** Returns the usual ending of a file in this format, with its dot. */
  public String extension() {
    return this == IONQ ? ".json" : ".qasm";
  }

  Options.Tests tests() {
    return this == QASM3_XOR
        ? Options.Tests.PARITIES
        : this == QASM2 ? Options.Tests.REGISTERS : Options.Tests.BITS;
  }

  boolean hasDelays() {
    return this == QASM3 || this == QASM3_XOR;
  }

  /** Returns a device with its instructions narrowed to what this format can say. */
  Device narrow(Device device) {
    return this == IONQ || this == BRAKET
        ? device.withPositiveAngles().withoutFeedForward()
        : device;
  }

  Written write(Circuit circuit, String source) {
    return switch (this) {
      case QASM3, QASM3_XOR -> Qasm3Writer.write(circuit, source, this == QASM3_XOR);
      case QASM2, QUANTINUUM -> Qasm2Writer.write(circuit, source, this == QUANTINUUM);
      case IONQ -> IonqWriter.write(circuit, source);
      case BRAKET -> BraketWriter.write(circuit, source);
    };
  }
}
