package dev.qfan.verify;

import dev.qfan.algebra.Matrix;
import dev.qfan.algebra.Rotation;
import dev.qfan.algebra.Weyl;
import dev.qfan.circuit.Angle;
import dev.qfan.circuit.Gate;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A gate that a {@link Miter} has not cancelled yet. Immutable, and equal only to itself. */
final class MiterGate {
  /**
   * A gate this near to the identity is what an approximate synthesis leaves; it can be dropped.
   */
  private static final double WEAK = 3e-4;

  private static final Matrix IDENTITY = Matrix.identity(4);
  private static final Matrix SWAP = Gate.SWAP.matrix();

  final int low;

  /** The second wire, or for a rotation by an input the first again. */
  final int high;

  /** The gate on two wires or, for a rotation by an input, its generator on one. */
  final Matrix matrix;

  /** The angle of a rotation by an input. */
  final @Nullable Angle angle;

  /** Grows with each gate, so that it gives an order in which they can run. */
  final int serial;

  /** The distance from the identity. */
  final double strength;

  private final Axis onLow;
  private final Axis onHigh;

  MiterGate(int low, int high, Matrix matrix, @Nullable Angle angle, int serial) {
    this.low = low;
    this.high = high;
    this.matrix = matrix;
    this.angle = angle;
    this.serial = serial;
    strength = angle == null ? matrix.operatorDistance(IDENTITY) : Proof.NONE;
    onLow = Axis.of(matrix, 1);
    onHigh = angle == null ? Axis.of(matrix, 2) : onLow;
  }

  boolean isWeak() {
    return strength < WEAK;
  }

  boolean isOn(int a, int b) {
    return (low == a && high == b) || (low == b && high == a);
  }

  int[] wires() {
    return low == high ? new int[] {low} : new int[] {low, high};
  }

  int other(int wire) {
    return wire == low ? high : low;
  }

  /** Returns the matrix with the given wire as its low bit. */
  Matrix matrixFrom(int wire) {
    return wire == low ? matrix : SWAP.times(matrix).times(SWAP);
  }

  /** Returns a bound on the commutator with a gate that shares only this wire. */
  double commutator(MiterGate other, int wire) {
    return 4 * (wire == low ? onLow : onHigh).cross(wire == other.low ? other.onLow : other.onHigh);
  }

  /** Returns the gate that, followed by a rotation of a wire, is that rotation and then this. */
  MiterGate before(Rotation rotation, int wire) {
    Matrix turn =
        angle != null
            ? rotation.matrix()
            : wire == low ? local(rotation, Rotation.IDENTITY) : local(Rotation.IDENTITY, rotation);
    return new MiterGate(low, high, turn.adjoint().times(matrix).times(turn), angle, serial);
  }

  static Matrix local(Rotation low, Rotation high) {
    return high.matrix().tensor(low.matrix());
  }

  /** Returns whether a gate is simpler with a SWAP after it: a product, or a controlled gate. */
  static boolean isMirrored(Matrix gate) {
    return !hasAxes(gate) && onlyAxis(Weyl.of(gate).withSwap()) != null;
  }

  /**
   * Returns the rotations with which a gate ends, if what is left without them is nearly the
   * identity, or nearly diagonal in some basis and so may commute with others. Else null.
   */
  static Rotation @Nullable [] lastRotations(Matrix gate) {
    Rotation[] factors = factors(gate);
    if (factors != null || hasAxes(gate)) {
      return factors;
    }
    Weyl form = Weyl.of(gate);
    Gate interaction = onlyAxis(form);
    if (interaction == null) {
      return null;
    }
    Matrix basis = local(form.low(), form.high());
    Matrix undone = interaction.matrix(-form.angle(interaction.axis()));
    return factors(gate.times(basis.adjoint()).times(undone).times(basis));
  }

  /** Returns the one of the three interactions that is needed, or null if more are. */
  private static @Nullable Gate onlyAxis(Weyl form) {
    double sum = Math.abs(form.xx()) + Math.abs(form.yy()) + Math.abs(form.zz());
    return Stream.of(Gate.RXX, Gate.RYY, Gate.RZZ)
        .max(Comparator.comparingDouble(gate -> Math.abs(form.angle(gate.axis()))))
        .filter(gate -> sum - Math.abs(form.angle(gate.axis())) < 2 * WEAK)
        .orElse(null);
  }

  private static boolean hasAxes(Matrix gate) {
    return Axis.of(gate, 1).off + Axis.of(gate, 2).off < 1e-9;
  }

  /** Returns the rotations of which a two-qubit gate is nearly the product, or null. */
  private static Rotation @Nullable [] factors(Matrix gate) {
    Rotation[] factors = Weyl.factors(gate);
    Matrix rest = local(factors[0], factors[1]).adjoint().times(gate);
    if (!(rest.infidelity(IDENTITY) < 16 * WEAK * WEAK)) {
      return null;
    }
    // One slice gave the factors. The mean of all slices leaves only the entangling part.
    for (int k = 0; k < 2; k++) {
      factors[k] = Rotation.of(partialTrace(rest, 1 << k)).then(factors[k]).normalised();
    }
    return factors;
  }

  /** Returns the 2 by 2 matrix on one bit that is left when the other is traced out. */
  static Matrix partialTrace(Matrix gate, int keptBit) {
    return slice(gate, keptBit, 0, 0).plus(slice(gate, keptBit, 3 - keptBit, 3 - keptBit));
  }

  private static Matrix slice(Matrix gate, int bit, int row, int column) {
    double[] parts = new double[8];
    for (int i = 0; i < 4; i++) {
      parts[2 * i] = gate.re(row + i / 2 * bit, column + i % 2 * bit);
      parts[2 * i + 1] = gate.im(row + i / 2 * bit, column + i % 2 * bit);
    }
    return Matrix.of(parts);
  }

  /**
   * What a gate does to one wire: Bloch vectors, whose squares add up to {@code size} squared, and
   * whose parts off the unit vector (x, y, z) add up to {@code off} squared.
   */
  private record Axis(double x, double y, double z, double size, double off) {
    static Axis of(Matrix gate, int bit) {
      int slices = gate.size() == 2 ? 1 : 4;
      double[][] vectors = new double[2 * slices][];
      for (int i = 0; i < slices; i++) {
        Matrix m = slice(gate, bit, i / 2 * (3 - bit), i % 2 * (3 - bit));
        vectors[2 * i] =
            new double[] {
              m.re(1, 0) + m.re(0, 1), m.im(1, 0) - m.im(0, 1), m.re(0, 0) - m.re(1, 1)
            };
        vectors[2 * i + 1] =
            new double[] {
              m.im(1, 0) + m.im(0, 1), m.re(0, 1) - m.re(1, 0), m.im(0, 0) - m.im(1, 1)
            };
      }
      double[] longest = {0, 0, Double.MIN_NORMAL};
      double squares = 0;
      for (double[] v : vectors) {
        squares += square(v[0], v[1], v[2]);
        longest =
            square(v[0], v[1], v[2]) > square(longest[0], longest[1], longest[2]) ? v : longest;
      }
      if (squares == 0) {
        return new Axis(0, 0, 1, 0, 0);
      }
      double norm = Math.sqrt(square(longest[0], longest[1], longest[2]));
      var unit = new Axis(longest[0] / norm, longest[1] / norm, longest[2] / norm, 1, 0);
      double off = 0;
      for (double[] v : vectors) {
        off += unit.crossSquared(v[0], v[1], v[2]);
      }
      return new Axis(unit.x, unit.y, unit.z, Math.sqrt(squares) / 2, Math.sqrt(off) / 2);
    }

    /** Bounds the root of the summed squares of the cross products with another's vectors. */
    double cross(Axis other) {
      return size * other.size * Math.sqrt(crossSquared(other.x, other.y, other.z))
          + off * other.size
          + size * other.off;
    }

    private double crossSquared(double u, double v, double w) {
      return square(y * w - z * v, z * u - x * w, x * v - y * u);
    }

    private static double square(double x, double y, double z) {
      return x * x + y * y + z * z;
    }
  }
}
