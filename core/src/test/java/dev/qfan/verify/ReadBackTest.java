package dev.qfan.verify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qfan.circuit.Circuit;
import dev.qfan.device.Device;
import dev.qfan.format.IonqWriter;
import dev.qfan.format.Written;
import dev.qfan.format.qasm.BraketWriter;
import dev.qfan.format.qasm.Qasm2Writer;
import dev.qfan.format.qasm.Qasm3Writer;
import dev.qfan.format.qasm.QasmReader;
import dev.qfan.testing.RandomDevices;
import dev.qfan.testing.Settings;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** The text of each format is read back, and a damaged text is caught. */
class ReadBackTest {
  private static final String GATES =
      "qubit[3] q; bit[3] c; ry(0.3) q[0]; rx(1.1) q[1]; h q[2]; cx q[0], q[1]; rz(0.7) q[1];"
          + " cx q[1], q[2]; ry(0.4) q; cp(-0.9) q[0], q[2]; h q; c = measure q;";
  private static final String BRANCHES =
      "qubit[3] q; bit[2] c; bit d; h q; c = measure q[0:1]; if (c[0]) { x q[2]; } else { h q[2]; }"
          + " barrier q; reset q[0]; if (c == 2) { cx q[0], q[2]; } d = measure q[2];";

  @Test
  void aChangedAngleOrQubitIsCaughtInEachFormat() {
    Device line = RandomDevices.named("line:3");
    Device ions = RandomDevices.named("ion:3");
    Circuit onLine = compiled(GATES, line);
    Circuit onIons = compiled(GATES, ions.withPositiveAngles());

    check(
        text -> ReadBack.ofQasm(onLine, text, line),
        Qasm3Writer.write(onLine, "test", false),
        "rz\\(",
        "rz(0.001 + ",
        "measure \\$0",
        "measure \\$1",
        "sx \\$1;",
        "",
        "\\z",
        "x \\$0;");
    check(
        text -> ReadBack.ofQasm(onIons, text, ions),
        Qasm2Writer.write(onIons, "test", true),
        "U1q\\(pi/2,0",
        "U1q(pi/2,0.01",
        "c\\[0\\]",
        "c[1]",
        "creg c\\[3",
        "creg c[4");
    check(
        text -> ReadBack.ofIonq(onIons, text, ions),
        IonqWriter.write(onIons, "test"),
        "gpi2",
        "gpi",
        "\"angle\" ?: 0",
        "\"angle\": -0",
        "\"target\" ?: 0",
        "\"target\": 1");
    check(
        text -> ReadBack.ofBraket(onIons, text, ions),
        BraketWriter.write(onIons, "test"),
        "gpi2\\(",
        "gpi2(0.01 + ",
        "measure \\$0",
        "measure \\$1");
  }

  @Test
  void aBranchMayBeRespeltButNotChanged() {
    Device line = RandomDevices.named("line:3");
    Circuit circuit = compiled(BRANCHES, line);
    check(
        text -> ReadBack.ofQasm(circuit, text, line),
        Qasm2Writer.write(circuit, "test", false),
        "c==3",
        "c==2",
        "if\\(c==1\\) ",
        "",
        "reset [^;]*;",
        "",
        "barrier [^;]*;",
        "");
  }

  @Test
  void aRenamedInputIsStillTheInput() {
    Device line = RandomDevices.named("line:2");
    Circuit circuit =
        compiled("input float t; input float a; qubit[2] q; rx(t) q[0]; ry(a) q[1];", line);
    check(
        text -> ReadBack.ofQasm(circuit, text, line),
        Qasm3Writer.write(circuit, "test", false),
        "rz\\(t_",
        "rz(a");
  }

  @Test
  void anInputMayBeFoldedIntoThePhasesOfLaterPulses() {
    Device line = RandomDevices.named("line:3");
    Circuit circuit =
        compiled(
            "input float a; qubit[3] q; h q; crz(a) q[0], q[1]; ccx q[1], q[2], q[0]; rx(a) q;",
            line);
    check(
        text -> ReadBack.ofBraket(circuit, text, line),
        BraketWriter.write(circuit, "test"),
        "0\\.5\\*a",
        "0.25*a");
  }

  @Test
  void aGateThatTheDeviceLacksIsCaught() {
    Device line = RandomDevices.named("line:3");
    for (String body : List.of("cz $0, $2;", "h $0;")) {
      Circuit circuit = Settings.qasm(body);
      String text = Qasm3Writer.write(circuit, "test", false).text();
      assertThat(ReadBack.ofQasm(circuit, text, line).method()).contains("not an instruction");
    }
  }

  @Test
  void textInPiecesIsTheSameCircuit() {
    Circuit circuit =
        compiled("input float a; " + GATES + "rx(a) q;", RandomDevices.named("line:3"));
    String text = Qasm3Writer.write(circuit, "test", false).text();
    Circuit whole = QasmReader.parse(text, "test").circuit();
    Circuit pieces = PiecewiseReader.parse(text, "test", 200);
    assertThat(pieces.ops()).isEqualTo(whole.ops());
    assertThat(pieces.bitRegisters()).isEqualTo(whole.bitRegisters());
    assertThat(pieces.inputs()).containsExactly("a");
  }

  private static Circuit compiled(String body, Device device) {
    return Settings.compile(Settings.qasm(body), device, s -> s.effort = 1).circuit();
  }

  /** Takes pairs of a pattern and what damages its first match. */
  private static void check(Function<String, Verdict> reader, Written written, String... damage) {
    Verdict whole = reader.apply(written.text());
    assertThat(whole.isProved()).as(whole.method()).isTrue();
    for (int i = 0; i < damage.length; i += 2) {
      String damaged = written.text().replaceFirst(damage[i], damage[i + 1]);
      assertThat(reader.apply(damaged).isDifferent()).as("%s in %s", damage[i], damaged).isTrue();
    }
  }
}
