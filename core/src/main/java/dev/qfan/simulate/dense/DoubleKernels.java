package dev.qfan.simulate.dense;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * The inner loops in double precision. Only this class and its twin name the Vector API. The
 * arithmetic is written out in full, because HotSpot 17 boxes a vector that enters an inner loop or
 * a call it does not inline, which is ten times slower.
 *
 * <p>A loop visits {@code first} plus each subset of {@code free}, as places in the array. Its
 * inputs are a to d; {@code ax + i ay} is the matrix entry that multiplies a.
 */
final class DoubleKernels {
  private static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > 8
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final int IM = SPECIES.length();

  /** For each set of lane bits, the order that flips them. */
  private static final int[][] FLIPS = new int[IM][IM];

  static {
    for (int bits = 0; bits < IM; bits++) {
      for (int lane = 0; lane < IM; lane++) {
        FLIPS[bits][lane] = lane ^ bits;
      }
    }
  }

  private DoubleKernels() {}

  static int lanes() {
    return IM;
  }

  /** Applies a 4 by 4 matrix to registers that lie {@code low} and {@code high} apart. */
  static void acrossRegisters(double[] data, int first, int free, int low, int high, double[] m) {
    int subset = 0;
    do {
      int at = first + subset;
      var aRe = fromArray(SPECIES, data, at);
      var aIm = fromArray(SPECIES, data, at + IM);
      var bRe = fromArray(SPECIES, data, at + low);
      var bIm = fromArray(SPECIES, data, at + low + IM);
      var cRe = fromArray(SPECIES, data, at + high);
      var cIm = fromArray(SPECIES, data, at + high + IM);
      var dRe = fromArray(SPECIES, data, at + high + low);
      var dIm = fromArray(SPECIES, data, at + high + low + IM);

      var ax = broadcast(SPECIES, m[0]);
      var ay = broadcast(SPECIES, m[1]);
      var bx = broadcast(SPECIES, m[2]);
      var by = broadcast(SPECIES, m[3]);
      var cx = broadcast(SPECIES, m[4]);
      var cy = broadcast(SPECIES, m[5]);
      var dx = broadcast(SPECIES, m[6]);
      var dy = broadcast(SPECIES, m[7]);
      aRe.fma(ax, bRe.fma(bx, cRe.fma(cx, dRe.mul(dx))))
          .sub(aIm.fma(ay, bIm.fma(by, cIm.fma(cy, dIm.mul(dy)))))
          .intoArray(data, at);
      aIm.fma(ax, bIm.fma(bx, cIm.fma(cx, dIm.mul(dx))))
          .add(aRe.fma(ay, bRe.fma(by, cRe.fma(cy, dRe.mul(dy)))))
          .intoArray(data, at + IM);

      ax = broadcast(SPECIES, m[8]);
      ay = broadcast(SPECIES, m[9]);
      bx = broadcast(SPECIES, m[10]);
      by = broadcast(SPECIES, m[11]);
      cx = broadcast(SPECIES, m[12]);
      cy = broadcast(SPECIES, m[13]);
      dx = broadcast(SPECIES, m[14]);
      dy = broadcast(SPECIES, m[15]);
      aRe.fma(ax, bRe.fma(bx, cRe.fma(cx, dRe.mul(dx))))
          .sub(aIm.fma(ay, bIm.fma(by, cIm.fma(cy, dIm.mul(dy)))))
          .intoArray(data, at + low);
      aIm.fma(ax, bIm.fma(bx, cIm.fma(cx, dIm.mul(dx))))
          .add(aRe.fma(ay, bRe.fma(by, cRe.fma(cy, dRe.mul(dy)))))
          .intoArray(data, at + low + IM);

      ax = broadcast(SPECIES, m[16]);
      ay = broadcast(SPECIES, m[17]);
      bx = broadcast(SPECIES, m[18]);
      by = broadcast(SPECIES, m[19]);
      cx = broadcast(SPECIES, m[20]);
      cy = broadcast(SPECIES, m[21]);
      dx = broadcast(SPECIES, m[22]);
      dy = broadcast(SPECIES, m[23]);
      aRe.fma(ax, bRe.fma(bx, cRe.fma(cx, dRe.mul(dx))))
          .sub(aIm.fma(ay, bIm.fma(by, cIm.fma(cy, dIm.mul(dy)))))
          .intoArray(data, at + high);
      aIm.fma(ax, bIm.fma(bx, cIm.fma(cx, dIm.mul(dx))))
          .add(aRe.fma(ay, bRe.fma(by, cRe.fma(cy, dRe.mul(dy)))))
          .intoArray(data, at + high + IM);

      ax = broadcast(SPECIES, m[24]);
      ay = broadcast(SPECIES, m[25]);
      bx = broadcast(SPECIES, m[26]);
      by = broadcast(SPECIES, m[27]);
      cx = broadcast(SPECIES, m[28]);
      cy = broadcast(SPECIES, m[29]);
      dx = broadcast(SPECIES, m[30]);
      dy = broadcast(SPECIES, m[31]);
      aRe.fma(ax, bRe.fma(bx, cRe.fma(cx, dRe.mul(dx))))
          .sub(aIm.fma(ay, bIm.fma(by, cIm.fma(cy, dIm.mul(dy)))))
          .intoArray(data, at + high + low);
      aIm.fma(ax, bIm.fma(bx, cIm.fma(cx, dIm.mul(dx))))
          .add(aRe.fma(ay, bRe.fma(by, cRe.fma(cy, dRe.mul(dy)))))
          .intoArray(data, at + high + low + IM);
      subset = (subset - free) & free;
    } while (subset != 0);
  }

  /** As {@link #acrossRegisters}, where the low qubit is a bit of the lane. */
  static void acrossLanesAndRegisters(
      double[] data, int first, int free, int low, int high, double[] m) {
    var flip = VectorShuffle.fromArray(SPECIES, FLIPS[low], 0);
    var ax = fromArray(SPECIES, m, 0);
    var ay = fromArray(SPECIES, m, IM);
    var bx = fromArray(SPECIES, m, 2 * IM);
    var by = fromArray(SPECIES, m, 3 * IM);
    var cx = fromArray(SPECIES, m, 4 * IM);
    var cy = fromArray(SPECIES, m, 5 * IM);
    var dx = fromArray(SPECIES, m, 6 * IM);
    var dy = fromArray(SPECIES, m, 7 * IM);
    var au = fromArray(SPECIES, m, 8 * IM);
    var av = fromArray(SPECIES, m, 9 * IM);
    var bu = fromArray(SPECIES, m, 10 * IM);
    var bv = fromArray(SPECIES, m, 11 * IM);
    var cu = fromArray(SPECIES, m, 12 * IM);
    var cv = fromArray(SPECIES, m, 13 * IM);
    var du = fromArray(SPECIES, m, 14 * IM);
    var dv = fromArray(SPECIES, m, 15 * IM);
    int subset = 0;
    do {
      int at = first + subset;
      var aRe = fromArray(SPECIES, data, at);
      var aIm = fromArray(SPECIES, data, at + IM);
      var cRe = fromArray(SPECIES, data, at + high);
      var cIm = fromArray(SPECIES, data, at + high + IM);
      var bRe = aRe.rearrange(flip);
      var bIm = aIm.rearrange(flip);
      var dRe = cRe.rearrange(flip);
      var dIm = cIm.rearrange(flip);
      aRe.fma(ax, bRe.fma(bx, cRe.fma(cx, dRe.mul(dx))))
          .sub(aIm.fma(ay, bIm.fma(by, cIm.fma(cy, dIm.mul(dy)))))
          .intoArray(data, at);
      aIm.fma(ax, bIm.fma(bx, cIm.fma(cx, dIm.mul(dx))))
          .add(aRe.fma(ay, bRe.fma(by, cRe.fma(cy, dRe.mul(dy)))))
          .intoArray(data, at + IM);
      aRe.fma(au, bRe.fma(bu, cRe.fma(cu, dRe.mul(du))))
          .sub(aIm.fma(av, bIm.fma(bv, cIm.fma(cv, dIm.mul(dv)))))
          .intoArray(data, at + high);
      aIm.fma(au, bIm.fma(bu, cIm.fma(cu, dIm.mul(du))))
          .add(aRe.fma(av, bRe.fma(bv, cRe.fma(cv, dRe.mul(dv)))))
          .intoArray(data, at + high + IM);
      subset = (subset - free) & free;
    } while (subset != 0);
  }

  /** As {@link #acrossRegisters}, where both qubits are bits of the lane. */
  static void acrossLanes(double[] data, int first, int free, int low, int high, double[] m) {
    var flipLow = VectorShuffle.fromArray(SPECIES, FLIPS[low], 0);
    var flipHigh = VectorShuffle.fromArray(SPECIES, FLIPS[high], 0);
    var ax = fromArray(SPECIES, m, 0);
    var ay = fromArray(SPECIES, m, IM);
    var bx = fromArray(SPECIES, m, 2 * IM);
    var by = fromArray(SPECIES, m, 3 * IM);
    var cx = fromArray(SPECIES, m, 4 * IM);
    var cy = fromArray(SPECIES, m, 5 * IM);
    var dx = fromArray(SPECIES, m, 6 * IM);
    var dy = fromArray(SPECIES, m, 7 * IM);
    int subset = 0;
    do {
      int at = first + subset;
      var aRe = fromArray(SPECIES, data, at);
      var aIm = fromArray(SPECIES, data, at + IM);
      var bRe = aRe.rearrange(flipLow);
      var bIm = aIm.rearrange(flipLow);
      var cRe = aRe.rearrange(flipHigh);
      var cIm = aIm.rearrange(flipHigh);
      var dRe = bRe.rearrange(flipHigh);
      var dIm = bIm.rearrange(flipHigh);
      aRe.fma(ax, bRe.fma(bx, cRe.fma(cx, dRe.mul(dx))))
          .sub(aIm.fma(ay, bIm.fma(by, cIm.fma(cy, dIm.mul(dy)))))
          .intoArray(data, at);
      aIm.fma(ax, bIm.fma(bx, cIm.fma(cx, dIm.mul(dx))))
          .add(aRe.fma(ay, bRe.fma(by, cRe.fma(cy, dRe.mul(dy)))))
          .intoArray(data, at + IM);
      subset = (subset - free) & free;
    } while (subset != 0);
  }

  /** Multiplies a row of amplitudes by the sum of two tables, each times a complex factor. */
  static void multiply(double[] data, int first, double[] zero, double[] one, double[] factors) {
    var x0 = broadcast(SPECIES, factors[0]);
    var y0 = broadcast(SPECIES, factors[1]);
    var x1 = broadcast(SPECIES, factors[2]);
    var y1 = broadcast(SPECIES, factors[3]);
    for (int k = 0; k < zero.length; k += 2 * IM) {
      var zeroRe = fromArray(SPECIES, zero, k);
      var zeroIm = fromArray(SPECIES, zero, k + IM);
      var oneRe = fromArray(SPECIES, one, k);
      var oneIm = fromArray(SPECIES, one, k + IM);
      var factorRe = zeroRe.fma(x0, oneRe.mul(x1)).sub(zeroIm.fma(y0, oneIm.mul(y1)));
      var factorIm = zeroRe.fma(y0, oneRe.mul(y1)).add(zeroIm.fma(x0, oneIm.mul(x1)));
      var aRe = fromArray(SPECIES, data, first + k);
      var aIm = fromArray(SPECIES, data, first + k + IM);
      aRe.mul(factorRe).sub(aIm.mul(factorIm)).intoArray(data, first + k);
      aRe.fma(factorIm, aIm.mul(factorRe)).intoArray(data, first + k + IM);
    }
  }
}
