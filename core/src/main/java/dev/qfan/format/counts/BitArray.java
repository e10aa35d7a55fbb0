package dev.qfan.format.counts;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.InflaterInputStream;

/** One register's shots from SamplerV2: base64 of zlib of a NumPy file of big-endian bytes. */
final class BitArray {
  private static final int MOST_BYTES = 1 << 28;
  private static final int LONGEST_HEADER = 1 << 16;
  private static final Pattern SHAPE = Pattern.compile("'shape': \\(([\\d, ]+)\\)");

  private final byte[] bytes;
  private final int width;
  private final int runs;
  private final int shots;
  private final boolean columnMajor;
  private final int[] shape;

  private BitArray(DataInputStream file, int width) throws IOException {
    String header = header(file);
    Matcher found = SHAPE.matcher(header);
    if (!found.find() || !header.contains("u1'")) {
      throw new IOException("it is not an array of bytes");
    }
    shape = Arrays.stream(found.group(1).split(", ?")).mapToInt(Integer::parseInt).toArray();
    double size = Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    if (shape.length < 2 || shape[shape.length - 1] != (width + 7) / 8 || size == 0) {
      throw new IOException("its shape is not that of shots of " + width + " bits");
    }
    if (size > MOST_BYTES) {
      throw new IOException("it is larger than the limit of " + (MOST_BYTES >> 20) + " MB");
    }
    this.width = width;
    columnMajor = header.contains("'fortran_order': True");
    shots = shape[shape.length - 2];
    runs = (int) size / shots / shape[shape.length - 1];
    bytes = file.readNBytes((int) size);
    // Reading past the end is what checks the checksum.
    if (bytes.length < size || file.read() >= 0) {
      throw new IOException("its length does not match its shape");
    }
  }

  static BitArray decode(String text, int width, ResultPath path) {
    try (var file =
        new DataInputStream(
            new InflaterInputStream(
                new ByteArrayInputStream(Base64.getMimeDecoder().decode(text))))) {
      return new BitArray(file, width);
    } catch (IOException | IllegalArgumentException e) {
      throw path.error(
          "the packed shots cannot be read (" + e.getMessage() + ")",
          "save the result again, with json.dump(result, file, cls=RuntimeEncoder)");
    }
  }

  int width() {
    return width;
  }

  /** Returns the number of sets of parameters. */
  int runs() {
    return runs;
  }

  int shots() {
    return shots;
  }

  boolean hasShapeOf(BitArray other) {
    return runs == other.runs && shots == other.shots;
  }

  boolean get(int run, int shot, int bit) {
    int perShot = shape[shape.length - 1];
    int index = (run * shots + shot) * perShot + perShot - 1 - bit / 8;
    return (bytes[columnMajor ? transposed(index) : index] >> (bit % 8) & 1) != 0;
  }

  private int transposed(int index) {
    int result = 0;
    for (int axis = shape.length - 1, rest = index; axis >= 0; rest /= shape[axis--]) {
      result = result * shape[axis] + rest % shape[axis];
    }
    return result;
  }

  private static String header(DataInputStream file) throws IOException {
    byte[] start = file.readNBytes(8);
    if (start.length < 8 || !new String(start, 1, 5, ISO_8859_1).equals("NUMPY")) {
      throw new IOException("it is not a NumPy array");
    }
    int length =
        start[6] == 1
            ? Character.reverseBytes(file.readChar())
            : Integer.reverseBytes(file.readInt());
    return new String(file.readNBytes(Math.min(length, LONGEST_HEADER)), ISO_8859_1);
  }
}
