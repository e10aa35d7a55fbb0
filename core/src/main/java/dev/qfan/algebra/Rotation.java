package dev.qfan.algebra;

/**
 * A one-qubit gate up to global phase, as the unit quaternion {@code w - i(xX + yY + zZ)}. That is
 * a rotation of the Bloch sphere.
 */
public record Rotation(double w, double x, double y, double z) {
  public static final Rotation IDENTITY = new Rotation(1, 0, 0, 0);
  public static final Rotation HADAMARD = new Rotation(0, Math.sqrt(0.5), 0, Math.sqrt(0.5));

  /**
   * An angle this near to a special value may be taken for it. A million such roundings, all in one
   * direction, still stay within what the checker allows a circuit.
   */
  public static final double ROUNDING = 2e-9;

  /** The infidelity of such a rounding. Compare it with sums of squares, not with differences. */
  public static final double NEGLIGIBLE = ROUNDING * ROUNDING / 4;

  public static Rotation about(Pauli axis, double angle) {
    double cos = Math.cos(angle / 2);
    double sin = Math.sin(angle / 2);
    return switch (axis) {
      case I -> IDENTITY;
      case X -> new Rotation(cos, sin, 0, 0);
      case Y -> new Rotation(cos, 0, sin, 0);
      case Z -> new Rotation(cos, 0, 0, sin);
    };
  }

  /** Returns the rotation of a multiple of a unitary 2 by 2 matrix. */
  public static Rotation of(Matrix m) {
    // Each component comes out times the same complex factor, which the largest one shows.
    double[] re = {
      m.re(0, 0) + m.re(1, 1),
      -m.im(0, 1) - m.im(1, 0),
      m.re(1, 0) - m.re(0, 1),
      m.im(1, 1) - m.im(0, 0)
    };
    double[] im = {
      m.im(0, 0) + m.im(1, 1),
      m.re(0, 1) + m.re(1, 0),
      m.im(1, 0) - m.im(0, 1),
      m.re(0, 0) - m.re(1, 1)
    };
    int top = 0;
    for (int i = 1; i < 4; i++) {
      top = re[i] * re[i] + im[i] * im[i] > re[top] * re[top] + im[top] * im[top] ? i : top;
    }
    double a = re[top];
    double b = im[top];
    return new Rotation(
            re[0] * a + im[0] * b,
            re[1] * a + im[1] * b,
            re[2] * a + im[2] * b,
            re[3] * a + im[3] * b)
        .normalised();
  }

  /** Returns this rotation followed by another. */
  public Rotation then(Rotation next) {
    return new Rotation(
        next.w * w - next.x * x - next.y * y - next.z * z,
        next.w * x + next.x * w + next.y * z - next.z * y,
        next.w * y - next.x * z + next.y * w + next.z * x,
        next.w * z + next.x * y - next.y * x + next.z * w);
  }

  public Rotation then(Pauli axis, double angle) {
    return then(about(axis, angle));
  }

  public Rotation inverse() {
    return new Rotation(w, -x, -y, -z);
  }

  public Rotation normalised() {
    double norm = Math.sqrt(w * w + x * x + y * y + z * z);
    return new Rotation(w / norm, x / norm, y / norm, z / norm);
  }

  public Matrix matrix() {
    return Matrix.of(w, -z, -y, -x, y, -x, w, z);
  }

  /** Returns the phase by which a matrix of this rotation is ahead of {@link #matrix}. */
  public double phaseOf(Matrix m) {
    Matrix ratio = m.times(inverse().matrix());
    return Math.atan2(ratio.im(0, 0), ratio.re(0, 0));
  }

  public double infidelity(Rotation other) {
    return then(other.inverse()).offAxis(Pauli.I);
  }

  public boolean isIdentity() {
    return isAbout(Pauli.I);
  }

  /** Returns whether this only turns about an axis; about I, whether it does nothing. */
  public boolean isAbout(Pauli axis) {
    return offAxis(axis) < NEGLIGIBLE;
  }

  /** Returns the angle of a rotation that {@link #isAbout is about} an axis, from -pi to pi. */
  public double angleAbout(Pauli axis) {
    double sin = axis == Pauli.X ? x : axis == Pauli.Y ? y : z;
    return 2 * (w < 0 ? Math.atan2(-sin, -w) : Math.atan2(sin, w));
  }

  /** Returns the angle about this rotation's own axis, from 0 to 2 pi. */
  public double angle() {
    return 2 * Math.atan2(Math.sqrt(x * x + y * y + z * z), w);
  }

  /** Returns the rotation about the same axis by another angle. The identity's axis is Z. */
  public Rotation withAngle(double angle) {
    double norm = Math.sqrt(x * x + y * y + z * z);
    double scale = Math.sin(angle / 2) / norm;
    return norm == 0
        ? about(Pauli.Z, angle)
        : new Rotation(Math.cos(angle / 2), x * scale, y * scale, z * scale);
  }

  /** Returns one component of the Bloch vector to which this takes |0>. */
  public double pole(Pauli component) {
    return switch (component) {
      case I -> 1;
      case X -> 2 * (x * z + w * y);
      case Y -> 2 * (y * z - w * x);
      case Z -> w * w + z * z - x * x - y * y;
    };
  }

  /** Returns the tilt theta in {@code Rz(phi) Ry(theta) Rz(lambda)}, from 0 to pi. */
  public double theta() {
    return 2 * Math.atan2(Math.sqrt(x * x + y * y), Math.sqrt(w * w + z * z));
  }

  /** Returns the Z rotation after the tilt. */
  public double phi() {
    return halfSum() + halfDifference();
  }

  /** Returns the Z rotation before the tilt. */
  public double lambda() {
    return halfSum() - halfDifference();
  }

  /** Returns (phi + lambda) / 2. */
  public double halfSum() {
    return Math.atan2(z, w);
  }

  /** Returns (phi - lambda) / 2. */
  public double halfDifference() {
    return Math.atan2(-x, y);
  }

  /** Returns the infidelity to the nearest rotation about an axis; for I, to no rotation. */
  public double offAxis(Pauli axis) {
    return (axis == Pauli.X ? 0 : x * x)
        + (axis == Pauli.Y ? 0 : y * y)
        + (axis == Pauli.Z ? 0 : z * z);
  }
}
