package dev.qfan.synthesis.memory;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;

/** Classical data. Addresses past the last word hold 0. */
public record Words(List<BigInteger> values, int width) {
  public int addressBits() {
    return Math.max(1, 32 - Integer.numberOfLeadingZeros(values.size() - 1));
  }

  public int cells() {
    return 1 << addressBits();
  }

  public BigInteger at(int address) {
    return address < values.size() ? values.get(address) : BigInteger.ZERO;
  }

  /** Returns the same data with each run of words joined into one. */
  Words inBlocks(int block) {
    return new Words(
        IntStream.range(0, cells() / block)
            .mapToObj(
                high ->
                    IntStream.range(0, block)
                        .mapToObj(low -> at(high * block + low).shiftLeft(low * width))
                        .reduce(BigInteger.ZERO, BigInteger::or))
            .toList(),
        block * width);
  }

  /** Returns the qubits, of a register as wide as a word, on which a word has a 1. */
  IntStream ones(int address, int[] register) {
    return IntStream.range(0, width).filter(at(address)::testBit).map(bit -> register[bit]);
  }
}
