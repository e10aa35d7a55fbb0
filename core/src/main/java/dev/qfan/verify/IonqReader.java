package dev.qfan.verify;

import static java.lang.Math.PI;

import com.fasterxml.jackson.databind.JsonNode;
import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.error.InputException;
import dev.qfan.format.Json;
import java.util.Arrays;
import java.util.List;

/** Reads the native gates of an IonQ job, whose angles are in turns. */
final class IonqReader {
  private static final String NAME = "the written text";

  private IonqReader() {}

  static Circuit parse(String text) {
    JsonNode job = Json.parse(text, NAME);
    int qubits = job.path("qubits").asInt();
    Circuit.Builder circuit = Circuit.builder().physicalQubits(qubits);
    for (JsonNode entry : job.path("circuit")) {
      GateOp gate = gate(entry);
      if (Arrays.stream(gate.qubits()).anyMatch(q -> q < 0 || q >= qubits)) {
        throw new InputException(NAME, entry + " is outside the job's qubits", "report this");
      }
      circuit.add(gate);
    }
    return circuit.build();
  }

  private static GateOp gate(JsonNode entry) {
    String name = entry.path("gate").asText();
    return switch (name) {
      case "gpi", "gpi2" ->
          GateOp.of(
              Gate.R,
              List.of(Angle.of(name.equals("gpi") ? PI : PI / 2), radians(entry.path("phase"))),
              entry.path("target").asInt(-1));
      case "zz" ->
          Gate.RZZ.by(
              radians(entry.path("angle")),
              entry.path("targets").path(0).asInt(-1),
              entry.path("targets").path(1).asInt(-2));
      default -> throw new InputException(NAME, name + " is not a native gate", "report this");
    };
  }

  private static Angle radians(JsonNode turns) {
    return Angle.of(2 * PI * turns.asDouble());
  }
}
