package dev.qfan.simulate.dense;

/** Any operator, in scalar arithmetic. */
final class MatrixKernel implements Kernel {
  private static final int IM = Lanes.COUNT;

  private final double[] entries;
  private final int controls;
  private final int targets;

  /** Where the amplitude of each matrix column lies, from that of the first. */
  private final int[] offsets;

  MatrixKernel(Operator operator) {
    entries = operator.matrix().parts();
    controls = Lanes.mask(operator.controls());
    targets = Lanes.mask(operator.targets());
    offsets = new int[operator.matrix().size()];
    for (int i = 1; i < offsets.length; i++) {
      int qubit = operator.targets()[Integer.numberOfTrailingZeros(i)];
      offsets[i] = offsets[i & (i - 1)] | Lanes.at(1 << qubit);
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
  public void apply(double[] data, int base, int span) {
    if ((controls & ~span & ~base) != 0) {
      return;
    }
    int first = Lanes.at(base | controls);
    int free = Lanes.at(span & ~qubits());
    switch (offsets.length) {
      case 2 -> applyToOne(data, first, free);
      case 4 -> applyToTwo(data, first, free);
      default -> applyToAny(data, first, free);
    }
  }

  private void applyToOne(double[] data, int first, int free) {
    double[] m = entries;
    int subset = 0;
    do {
      int a = first + subset;
      int b = a + offsets[1];
      double aRe = data[a];
      double aIm = data[a + IM];
      double bRe = data[b];
      double bIm = data[b + IM];
      data[a] = m[0] * aRe - m[1] * aIm + (m[2] * bRe - m[3] * bIm);
      data[a + IM] = m[0] * aIm + m[1] * aRe + (m[2] * bIm + m[3] * bRe);
      data[b] = m[4] * aRe - m[5] * aIm + (m[6] * bRe - m[7] * bIm);
      data[b + IM] = m[4] * aIm + m[5] * aRe + (m[6] * bIm + m[7] * bRe);
      subset = Lanes.next(subset, free);
    } while (subset != 0);
  }

  private void applyToTwo(double[] data, int first, int free) {
    double[] m = entries;
    int subset = 0;
    do {
      int at = first + subset;
      double aRe = data[at];
      double aIm = data[at + IM];
      double bRe = data[at + offsets[1]];
      double bIm = data[at + offsets[1] + IM];
      double cRe = data[at + offsets[2]];
      double cIm = data[at + offsets[2] + IM];
      double dRe = data[at + offsets[3]];
      double dIm = data[at + offsets[3] + IM];
      for (int row = 0, k = 0; row < 4; row++, k += 8) {
        data[at + offsets[row]] =
            (m[k] * aRe - m[k + 1] * aIm + (m[k + 2] * bRe - m[k + 3] * bIm))
                + (m[k + 4] * cRe - m[k + 5] * cIm + (m[k + 6] * dRe - m[k + 7] * dIm));
        data[at + offsets[row] + IM] =
            (m[k] * aIm + m[k + 1] * aRe + (m[k + 2] * bIm + m[k + 3] * bRe))
                + (m[k + 4] * cIm + m[k + 5] * cRe + (m[k + 6] * dIm + m[k + 7] * dRe));
      }
      subset = Lanes.next(subset, free);
    } while (subset != 0);
  }

  private void applyToAny(double[] data, int first, int free) {
    double[] old = new double[2 * offsets.length];
    int subset = 0;
    do {
      int at = first + subset;
      for (int column = 0; column < offsets.length; column++) {
        old[2 * column] = data[at + offsets[column]];
        old[2 * column + 1] = data[at + offsets[column] + IM];
      }
      for (int row = 0, k = 0; row < offsets.length; row++) {
        double re = 0;
        double im = 0;
        for (int j = 0; j < old.length; j += 2, k += 2) {
          re += entries[k] * old[j] - entries[k + 1] * old[j + 1];
          im += entries[k] * old[j + 1] + entries[k + 1] * old[j];
        }
        data[at + offsets[row]] = re;
        data[at + offsets[row] + IM] = im;
      }
      subset = Lanes.next(subset, free);
    } while (subset != 0);
  }
}
