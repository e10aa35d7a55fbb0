package dev.qfan.cli.pipe;

import com.fasterxml.jackson.databind.JsonNode;
import dev.qfan.Program;
import java.util.BitSet;

/** Which qubits a program acts on and which it measures, and whether it branches. */
record Outline(BitSet active, BitSet measured, boolean branches) {
  static Outline of(Program program) {
    JsonNode operations = PipeServer.tree(program.toJson()).path("operations");
    var active = new BitSet();
    var measured = new BitSet();
    boolean branches = note(operations, active, measured);
    return new Outline(active, measured, branches);
  }

  private static boolean note(JsonNode operations, BitSet active, BitSet measured) {
    boolean branches = false;
    for (JsonNode operation : operations) {
      String name = operation.path("name").asText();
      for (JsonNode qubit : operation.path("qubits")) {
        if (!name.equals("barrier")) {
          active.set(qubit.asInt());
        }
        if (name.equals("measure")) {
          measured.set(qubit.asInt());
        }
      }
      branches |= name.equals("if");
      for (String block : new String[] {"then", "else", "body"}) {
        branches |= note(operation.path(block), active, measured);
      }
    }
    return branches;
  }
}
