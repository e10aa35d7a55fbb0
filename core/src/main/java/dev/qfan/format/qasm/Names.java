package dev.qfan.format.qasm;

import dev.qfan.circuit.Circuit;
import dev.qfan.circuit.Gate;
import dev.qfan.circuit.GateOp;
import dev.qfan.circuit.Opaque;
import dev.qfan.circuit.Operations;
import dev.qfan.error.InputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Gives registers and inputs names that the output language allows, changing as few as it can. */
final class Names {
  private static final Set<String> RESERVED_IN_BOTH =
      words(
          "OPENQASM include qreg creg gate opaque measure reset barrier if pi sin cos tan exp sqrt U CX"
              + " p x y z h s sdg t tdg sx rx ry rz cx cy cz cp crx cry crz ch swap ccx cswap cu id u1 u2 u3"
              + " ecr rxx ryy rzz");
  private static final Set<String> RESERVED_IN_2 =
      words("ln asin acos atan u u0 sxdg cu1 cu3 csx rccx rc3x c3x c3sqrtx c4x delay");
  private static final Set<String> RESERVED_IN_3 =
      words(
          "defcalgrammar def cal defcal extern box let break continue else end return for while in switch"
              + " case default pragma input output const readonly mutable qubit bool bit int uint float"
              + " angle complex array void duration stretch gphase inv pow ctrl negctrl durationof delay"
              + " true false im dt ns us ms tau euler phase cphase arccos arcsin arctan ceiling floor log"
              + " mod popcount rotl rotr real imag sizeof nop π τ ℇ");

  private static final int MOST_WARNINGS = 10;

  private final boolean version2;
  private final Set<String> wanted = new HashSet<>();
  private final Set<String> taken = new HashSet<>();
  private final List<String> warnings = new ArrayList<>();

  Names(boolean version2, Circuit circuit) {
    this.version2 = version2;
    circuit.bitRegisters().forEach(register -> wanted.add(register.name()));
    wanted.addAll(circuit.inputs());
    // Few circuits use these instructions, and the others may have their names.
    Operations.forEachLeaf(
        circuit.ops(),
        op -> {
          if (op instanceof Opaque own) {
            taken.add(own.name());
          } else if (op instanceof GateOp gate && gate.gate() == Gate.R) {
            taken.add(Gate.R.symbol());
          }
        });
  }

  /**
   * Returns the name for something whose name the user will look for, with a warning if it changed.
   */
  String keep(String name) {
    // Everyone writes an element of Qiskit's ParameterVector in some such way.
    String plain = name.replaceFirst("\\[(\\d+)]$", "_$1");
    String given = choose(plain, plain.equals(name));
    if (!given.equals(plain) && warnings.size() < MOST_WARNINGS) {
      warnings.add(
          "'%s' is written as '%s', because OpenQASM %s does not allow that name"
              .formatted(name, given, version2 ? 2 : 3));
    }
    return given;
  }

  /** Returns a name that is free, and that nothing kept could want. */
  String fresh(String name) {
    return choose(name, false);
  }

  /** Returns the name of a device's instruction, which no other name could stand for. */
  static String instruction(String name, String source) {
    if (!name.matches("[\\p{L}_][\\p{L}0-9_]*")) {
      throw new InputException(
          source,
          "OpenQASM does not allow an instruction to be called '" + name + "'",
          "use only letters, digits and underscores");
    }
    return name;
  }

  List<String> warnings() {
    return warnings;
  }

  private String choose(String name, boolean isOwner) {
    String legal = name.replaceAll(version2 ? "[^A-Za-z0-9_]" : "[^\\p{L}0-9_]", "_");
    if (!legal.matches(version2 ? "[a-z].*" : "[^0-9].*")) {
      legal = "r_" + legal;
    }
    while (RESERVED_IN_BOTH.contains(legal)
        || (version2 ? RESERVED_IN_2 : RESERVED_IN_3).contains(legal)
        || (wanted.contains(legal) && !(isOwner && legal.equals(name)))
        || !taken.add(legal)) {
      legal += "_";
    }
    return legal;
  }

  private static Set<String> words(String text) {
    return Set.of(text.split(" ", -1));
  }
}
