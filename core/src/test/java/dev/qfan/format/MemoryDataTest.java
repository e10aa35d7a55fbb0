package dev.qfan.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.qfan.error.InputException;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MemoryDataTest {
  @TempDir Path folder;

  private List<Integer> read(String name, String text, int width) throws IOException {
    return MemoryData.read(
            Files.writeString(folder.resolve(name), text.replace("\\n", "\r\n")), width)
        .stream()
        .map(BigInteger::intValue)
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      a.csv  | 5\\n0\\n18
      a.CSV  | Table of 3 words\\n\\nvalue\\n0b101\\n0\\n0x12\\n
      a.csv  | 5,0,18
      a.csv  | 5,0,18,,
      a.csv  | \\n3 words\\n2024-05-01\\n5\\n# a note\\n0\\n18\\n\\n
      a.csv  | primes\\n5\\n0\\n18
      a.csv  | address,word\\n0,5\\n\\n2,18
      a.csv  | index,address,value,word\\n1,0,9,5\\n2,2,9,18
      a.csv  | Word;Address\\n18;2\\n5;0
      a.csv  | note,index,data\\nx,0,5.00e+00\\n,2,1.8E1
      a.json | [5, 0, "0x12"]
      a.json | {"name": "table", "words": [5, 0, 18.0]}
      a.json | {"0": 5, "2": 18}
      """)
  void everyShapeGivesTheSameWords(String name, String text) throws IOException {
    assertThat(read(name, text, 0)).containsExactly(5, 0, 18);
  }

  @Test
  void theLineEndsOfPythonOnWindowsAreNoGaps() throws IOException {
    assertThat(read("a.csv", "word\r\r\n5\r\r\n18\r\r\n", 0)).containsExactly(5, 18);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        " ",
        "\"\"",
        "#N/A",
        "#DIV/0!",
        "#¡VALOR!",
        "NaN",
        "NA",
        "-",
        "0x1G",
        "1e-05",
        "about 2",
        "~2",
        "２"
      })
  void aGapAtAnyAddressIsRefused(String gap) {
    for (int address = 0; address < 3; address++) {
      var words = new ArrayList<>(List.of("2", "3", "5", "7"));
      words.set(address, gap);
      var shapes = new ArrayList<>(List.of(String.join(",", words)));
      for (String heading : List.of("word\n", "primes\n", "")) {
        // Empty lines atop a file are no part of its table.
        if (!(heading + words.get(0)).isBlank()) {
          shapes.add(heading + String.join("\n", words));
        }
      }
      for (String text : shapes) {
        assertThatThrownBy(() -> read("a.csv", text, 0), "%s", text)
            .isInstanceOf(InputException.class)
            .hasMessageContaining("a.csv");
      }
    }
  }

  @Test
  void binaryWordsHaveTheirLowestByteFirst() throws IOException {
    assertThat(read("a.bin", "\1\2\3\0", 16)).containsExactly(513, 3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0101\\n1",
        "3\\n-1",
        "1.5\\n2",
        "0,1\\n0,2",
        "1,2,3\\n4,5,6",
        "words",
        "[9007199254740993.0]",
        "[1, null, 3]",
        "address,word,note\\n0,1,024,x",
        "address,word\\n#N/A,1\\n1,2",
        "address,word\\n0,\\n1,",
        "address\\n0\\n1",
        "1.23457E+15\\n1",
        "1\\nx\\n2"
      })
  void refusesWhatCouldBeMisread(String text) {
    assertThatThrownBy(() -> read("a.csv", text, 0)).isInstanceOf(InputException.class);
  }
}
