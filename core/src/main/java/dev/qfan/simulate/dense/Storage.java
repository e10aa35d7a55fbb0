package dev.qfan.simulate.dense;

/**
 * Numbers in double or in single precision, and how amplitudes lie among them: the real parts that
 * fill one vector register, then their imaginary parts, and so on. Without the Vector API a
 * register holds one number.
 */
final class Storage {
  /** Whether the JVM was started with the incubating module. Nothing else may load its classes. */
  static final boolean VECTORS =
      ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
          && DoubleKernels.lanes() > 1;

  final boolean single;

  /** The numbers in a register, and so the distance from a real part to its imaginary part. */
  final int lanes;

  /** One of the two is empty. */
  final double[] doubles;

  final float[] floats;

  private Storage(boolean single, double[] doubles, float[] floats) {
    this.single = single;
    this.doubles = doubles;
    this.floats = floats;
    lanes = lanes(single);
  }

  static Storage ofAmplitudes(int count, boolean single) {
    int size = 2 * Math.max(count, lanes(single));
    return new Storage(single, new double[single ? 0 : size], new float[single ? size : 0]);
  }

  /** Returns some numbers in this precision. */
  Storage like(double[] numbers) {
    float[] rounded = new float[single ? numbers.length : 0];
    for (int i = 0; i < rounded.length; i++) {
      rounded[i] = (float) numbers[i];
    }
    return new Storage(single, single ? doubles : numbers, rounded);
  }

  Storage copy() {
    return new Storage(single, doubles.clone(), floats.clone());
  }

  double get(int place) {
    return single ? floats[place] : doubles[place];
  }

  void set(int place, double value) {
    if (single) {
      floats[place] = (float) value;
    } else {
      doubles[place] = value;
    }
  }

  /**
   * Returns where an amplitude's real part lies. It moves each bit on its own, so it converts masks
   * too.
   */
  int at(int index) {
    return index + (index & -lanes);
  }

  private static int lanes(boolean single) {
    return !VECTORS ? 1 : single ? FloatKernels.lanes() : DoubleKernels.lanes();
  }
}
