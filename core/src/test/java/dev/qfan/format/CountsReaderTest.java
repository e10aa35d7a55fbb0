package dev.qfan.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.qfan.circuit.Register;
import dev.qfan.error.InputException;
import dev.qfan.format.counts.BitLayout;
import dev.qfan.format.counts.CountsReader;
import dev.qfan.format.counts.Keys;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CountsReaderTest {
  /** Bit 0 is qubit 7, bit 1 is qubit 2, and bit 2 is qubit 4. */
  private static final BitLayout LAYOUT =
      new BitLayout(List.of(new Register("a", 0, 1), new Register("b", 1, 2)), List.of(7, 2, 4));

  private static Map<String, Long> read(String text, Keys keys) {
    return new CountsReader(LAYOUT, keys, 0)
        .add(text.replace("\\n", "\n"), "counts")
        .match(List.of("bell"))
        .counts()
        .get(0)
        .toMap();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      AUTO     | {"00 1": 3, "01 1": 1}
      AUTO     | Counter({'001': np.int64(3), '011': 1})
      AUTO     | {"results": [{"header": {"name": "bell", "memory_slots": 3}, "data": {"counts": {"0x1": 3, "0x3": 1}}}]}
      AUTO     | {"other": {"111": 9}, "Bell.qasm": {"001": 3, "011": 1}}
      AUTO     | ["001", "011", "001", "001"]
      AUTO     | {"histogram": {"128": 0.75, "132": 0.25}, "shots": 4}
      AUTO     | {"measuredQubits": [4, 7, 2], "measurements": [[0, 1, 0], [0, 1, 0], [0, 1, 1], [0, 1, 0]]}
      AUTO     | Run 4\\ncircuit;outcome;count\\nbell;001;3\\n\\nbell;011;1
      AUTO     | Count,Note,Outcome,Circuit\\n3,,001,bell\\n1,ok,011,BELL
      QISKIT   | outcome,count\\n1,3\\n11,1
      REVERSED | {"100": 3, "110": 1}
      DECIMAL  | {"1": 3, "3": 1}
      AUTO     | shots,state,outcome,count\\n4,000,001,3\\n# a note\\n4,000,011,1
      AUTO     | Run of 5 May\\n'001,3\\n'011,1
      REVERSED | {"histogram": {"registers": {"output_all": {"00000001": 2, "10000001": 1, "00100001": 1}, "c": {"1": 4}}}}
      IONQ     | {"probabilities": {"registers": {"output_all": {"00000001": 0.75, "00100001": 0.25}}}, "shots": 4}
      QISKIT   | {"histogram": {"registers": {"output_all": {"10000000": 3, "10000100": 1}}}}
      IONQ     | {"shots": [{"registers": {"output_all": [0,0,1,0,0,0,0,1]}}, {"registers": {"output_all": [0,0,0,0,0,0,0,1]}}, {"registers": {"output_all": [0,0,0,0,0,0,0,1]}}, {"registers": {"output_all": [0,0,0,0,0,0,0,1]}}]}
      """)
  void everySpellingGivesTheSameLopsidedCounts(Keys keys, String text) {
    assertThat(read(text, keys)).isEqualTo(Map.of("00 1", 3L, "01 1", 1L));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {"10": 3}                    | --keys
      circuit,outcome,count\\nbell,001, | not a plain number
      {"5": 3}                     | --keys
      {"0001": 3}                  | has 4 bits
      {"001": 0.5, "011": 0.5}     | --shots
      outcome,count\\n001,3\\n#N/A,1  | counts:3: this row lacks
      "#REF!",1\\n001,3            | counts:1: this row lacks
      1.1E+11\\n001\\n011            | counts:1: this row lacks
      outcome,count\\n001,1,024     | columns may have moved
      001,\\n011,7                  | which columns
      outcome,count,Counts\\n001,1,2 | mean the same
      [null, {"001": 3}]           | there are 2 results
      [{"001": 3}, {}]             | there are 2 results
      {"histogram": {"011": 3}}    | is a bit string
      {"histogram": {"registers": {"output_all": {"00000001": 2}}}} | --keys reversed
      {"001": -2}                  | before any mitigation
      {"x": {"001": 1}, "y": {"001": 1}} | no counts for 1 of the 1 circuits: bell
      """)
  void asksSoonerThanGuess(String text, String message) {
    assertThatThrownBy(() -> read(text, Keys.AUTO))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void anIonqJobThatIsTooNarrowForTheManifestIsRefused() {
    assertThatThrownBy(() -> read("{\"registers\": {\"output_all\": {\"001\": 2}}}", Keys.IONQ))
        .hasMessageContaining("3 qubits, and so no qubit 7");
  }

  @Test
  void resultsOfNoCircuitAreNamed() {
    CountsReader reader =
        new CountsReader(LAYOUT, Keys.AUTO, 0)
            .add("{\"bel\": {\"111\": 9}, \"bell\": {\"001\": 3}}", "counts");
    assertThat(reader.match(List.of("bell")).unused()).containsExactly("counts > bel");
  }

  @Test
  void joinsASamplersPackedRegistersShotByShot() throws IOException {
    String result =
        "{\"__value__\": {\"data\": {\"__type__\": \"DataBin\", \"__value__\": {\"field_names\": [\"b\", \"a\"], \"fields\": {\"b\": %s, \"a\": %s}}}}}";
    assertThat(read(result.formatted(packed(2, 0, 1, 0, 2), packed(1, 1, 1, 1, 0)), Keys.AUTO))
        .isEqualTo(Map.of("00 1", 2L, "01 1", 1L, "10 0", 1L));
  }

  private static String packed(int bits, int... shots) throws IOException {
    String header =
        "{'descr': '|u1', 'fortran_order': False, 'shape': (" + shots.length + ", 1), }\n";
    var bytes = new ByteArrayOutputStream();
    try (var file = new DeflaterOutputStream(bytes)) {
      file.write(
          ("\u0093NUMPY\1\0" + (char) header.length() + "\0" + header)
              .getBytes(StandardCharsets.ISO_8859_1));
      for (int shot : shots) {
        file.write(shot);
      }
    }
    return "{\"__value__\": {\"num_bits\": %s, \"array\": {\"__value__\": \"%s\"}}}"
        .formatted(bits, Base64.getEncoder().encodeToString(bytes.toByteArray()));
  }
}
