package dev.qfan.simulate.frame;

import dev.qfan.algebra.CliffordSink;
import dev.qfan.algebra.Pauli;
import dev.qfan.algebra.PauliString;
import dev.qfan.circuit.Condition;
import dev.qfan.circuit.PauliForm;
import dev.qfan.circuit.PauliRotation;
import dev.qfan.simulate.noise.NoisyCircuit;
import dev.qfan.simulate.noise.NoisyStep;
import dev.qfan.simulate.shot.UnsuitableException;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs a noisy circuit once, as the reference, and writes down what each batch of shots must do.
 */
final class FrameCompiler implements CliffordSink {
  /** Each control doubles the rotations that spell a gate. */
  private static final int MOST_CONTROLS = 4;

  final List<Instruction> program = new ArrayList<>();
  final ReferenceRun reference;
  private final int qubits;
  private final PauliForm form = new PauliForm(this, this::rotate);

  FrameCompiler(NoisyCircuit circuit, int mostInRegister) {
    qubits = circuit.qubits();
    reference = new ReferenceRun(qubits, mostInRegister, program);
  }

  void add(NoisyStep step) {
    if (step instanceof NoisyStep.Apply apply) {
      if (apply.gate().controls() > MOST_CONTROLS) {
        throw new UnsuitableException("it has gates with many controls");
      }
      form.spell(apply.gate());
    } else if (step instanceof NoisyStep.Read read) {
      read(read);
    } else if (step instanceof NoisyStep.Clear clear) {
      reference.gates.turn(Pauli.X, clear.qubit(), reference.measure(clear.qubit()) ? 2 : 0);
      program.add(batch -> batch.frames.clear(clear.qubit()));
    } else if (step instanceof NoisyStep.Turn turn) {
      PauliString axis = PauliString.identity(qubits);
      turn.qubits().forEach(q -> axis.set(q, Pauli.Z));
      reference.precess(axis, turn.angle(), turn.spread(), turn.qubits().get(0));
    } else {
      addPauli(step, program);
    }
  }

  @Override
  public void h(int qubit) {
    reference.gates.h(qubit);
    program.add(batch -> batch.frames.h(qubit));
  }

  @Override
  public void s(int qubit) {
    turn(Pauli.Z, qubit, 1);
  }

  @Override
  public void turn(Pauli axis, int qubit, int quarters) {
    reference.gates.turn(axis, qubit, quarters);
    if (quarters % 2 != 0) {
      program.add(
          switch (axis) {
            case X -> batch -> Frames.xor(batch.frames.x[qubit], batch.frames.z[qubit]);
            case Y -> batch -> batch.frames.h(qubit);
            case Z, I -> batch -> Frames.xor(batch.frames.z[qubit], batch.frames.x[qubit]);
          });
    }
  }

  @Override
  public void cx(int control, int target) {
    reference.gates.cx(control, target);
    program.add(
        batch -> {
          Frames.xor(batch.frames.x[target], batch.frames.x[control]);
          Frames.xor(batch.frames.z[control], batch.frames.z[target]);
        });
  }

  private void rotate(PauliRotation rotation) {
    PauliString axis = PauliString.identity(qubits);
    for (int k = 0; k < rotation.weight(); k++) {
      axis.set(rotation.qubit(k), rotation.axis(k));
    }
    reference.rotate(axis, rotation.angle().value());
  }

  private void read(NoisyStep.Read read) {
    boolean value = reference.measure(read.qubit());
    if (read.earlyDecay() > 0) {
      program.add(Faults.decay(read.qubit(), value, read.earlyDecay()));
    }
    program.add(
        batch -> {
          Frames frames = batch.frames;
          System.arraycopy(frames.x[read.qubit()], 0, frames.bits[read.bit()], 0, frames.words);
          if (value) {
            Frames.invert(frames.bits[read.bit()]);
          }
          frames.scramble(read.qubit());
        });
    if (read.oneGivenZero() + read.zeroGivenOne() > 0) {
      program.add(Faults.misread(read));
    }
    if (read.lateDecay() > 0) {
      program.add(Faults.decay(read.qubit(), value, read.lateDecay()));
    }
  }

  /** Adds a step that changes the frames alone. */
  private void addPauli(NoisyStep step, List<Instruction> into) {
    if (step instanceof NoisyStep.Depolarize depolarize) {
      into.add(Faults.depolarize(depolarize));
    } else if (step instanceof NoisyStep.Flip flip) {
      if (flip.chance() > 0) {
        into.add(Faults.flip(flip));
      }
    } else if (step instanceof NoisyStep.Branch branch) {
      into.add(branch(branch.condition(), true, branch.then()));
      if (!branch.otherwise().isEmpty()) {
        into.add(branch(branch.condition(), false, branch.otherwise()));
      }
    } else {
      throw new UnsuitableException(
          step instanceof NoisyStep.Decay
              ? "amplitude damping is not a Pauli channel"
              : NoisyStep.Branch.NOT_PAULI);
    }
  }

  private Instruction branch(Condition condition, boolean holds, List<NoisyStep> steps) {
    PauliString correction = NoisyStep.Branch.pauli(steps, qubits);
    var body = new ArrayList<Instruction>();
    steps.stream()
        .filter(step -> !(step instanceof NoisyStep.Apply))
        .forEach(step -> addPauli(step, body));
    return batch -> {
      long[] outer = batch.frames.active;
      batch.frames.active = batch.frames.where(condition, holds);
      batch.frames.apply(correction, batch.frames.active);
      body.forEach(instruction -> instruction.run(batch));
      batch.frames.active = outer;
    };
  }
}
