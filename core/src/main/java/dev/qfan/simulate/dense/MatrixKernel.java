package dev.qfan.simulate.dense;

/** Any operator, in scalar arithmetic. */
final class MatrixKernel implements Kernel {
  private final Storage data;
  private final double[] entries;
  private final int controls;
  private final int targets;

  /** Where the amplitude of each matrix column lies, from that of the first. */
  private final int[] offsets;

  MatrixKernel(QubitOperator operator, Storage data) {
    this.data = data;
    entries = operator.matrix().parts();
    controls = Masks.of(operator.controls());
    targets = Masks.of(operator.targets());
    offsets = new int[operator.matrix().size()];
    for (int i = 1; i < offsets.length; i++) {
      int qubit = operator.targets()[Integer.numberOfTrailingZeros(i)];
      offsets[i] = offsets[i & (i - 1)] | data.at(1 << qubit);
    }
  }

  @Override
  public int mixed() {
    return targets;
  }

  @Override
  public int qubits() {
    return controls | targets;
  }

  @Override
  public void apply(int base, int span) {
    if ((controls & ~span & ~base) != 0) {
      return;
    }
    int first = data.at(base | controls);
    int free = data.at(span & ~qubits());
    switch (offsets.length) {
      case 2 -> applyToOne(first, free);
      case 4 -> applyToTwo(first, free);
      default -> applyToAny(first, free);
    }
  }

  private void applyToOne(int first, int free) {
    double[] m = entries;
    int subset = 0;
    do {
      int a = first + subset;
      int b = a + offsets[1];
      double aRe = data.get(a);
      double aIm = data.get(a + data.lanes);
      double bRe = data.get(b);
      double bIm = data.get(b + data.lanes);
      data.set(a, m[0] * aRe - m[1] * aIm + (m[2] * bRe - m[3] * bIm));
      data.set(a + data.lanes, m[0] * aIm + m[1] * aRe + (m[2] * bIm + m[3] * bRe));
      data.set(b, m[4] * aRe - m[5] * aIm + (m[6] * bRe - m[7] * bIm));
      data.set(b + data.lanes, m[4] * aIm + m[5] * aRe + (m[6] * bIm + m[7] * bRe));
      subset = Masks.next(subset, free);
    } while (subset != 0);
  }

  private void applyToTwo(int first, int free) {
    double[] m = entries;
    int subset = 0;
    do {
      int at = first + subset;
      double aRe = data.get(at);
      double aIm = data.get(at + data.lanes);
      double bRe = data.get(at + offsets[1]);
      double bIm = data.get(at + offsets[1] + data.lanes);
      double cRe = data.get(at + offsets[2]);
      double cIm = data.get(at + offsets[2] + data.lanes);
      double dRe = data.get(at + offsets[3]);
      double dIm = data.get(at + offsets[3] + data.lanes);
      for (int row = 0, k = 0; row < 4; row++, k += 8) {
        data.set(
            at + offsets[row],
            (m[k] * aRe - m[k + 1] * aIm + (m[k + 2] * bRe - m[k + 3] * bIm))
                + (m[k + 4] * cRe - m[k + 5] * cIm + (m[k + 6] * dRe - m[k + 7] * dIm)));
        data.set(
            at + offsets[row] + data.lanes,
            (m[k] * aIm + m[k + 1] * aRe + (m[k + 2] * bIm + m[k + 3] * bRe))
                + (m[k + 4] * cIm + m[k + 5] * cRe + (m[k + 6] * dIm + m[k + 7] * dRe)));
      }
      subset = Masks.next(subset, free);
    } while (subset != 0);
  }

  private void applyToAny(int first, int free) {
    double[] old = new double[2 * offsets.length];
    int subset = 0;
    do {
      int at = first + subset;
      for (int column = 0; column < offsets.length; column++) {
        old[2 * column] = data.get(at + offsets[column]);
        old[2 * column + 1] = data.get(at + offsets[column] + data.lanes);
      }
      for (int row = 0, k = 0; row < offsets.length; row++) {
        double re = 0;
        double im = 0;
        for (int j = 0; j < old.length; j += 2, k += 2) {
          re += entries[k] * old[j] - entries[k + 1] * old[j + 1];
          im += entries[k] * old[j + 1] + entries[k + 1] * old[j];
        }
        data.set(at + offsets[row], re);
        data.set(at + offsets[row] + data.lanes, im);
      }
      subset = Masks.next(subset, free);
    } while (subset != 0);
  }
}
