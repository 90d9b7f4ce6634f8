package dev.signbridge.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class HistoryCsvTest {
  static Stream<Arguments> cells() {
    return Stream.of(
        Arguments.of("1.5", "1.5"),
        Arguments.of("=1+1", "'=1+1"),
        Arguments.of("+1", "'+1"),
        Arguments.of("-1", "'-1"),
        Arguments.of(" @SUM(A1)", "' @SUM(A1)"),
        Arguments.of("\uff1d1", "'\uff1d1"),
        Arguments.of("a;=1", "\"a;'=1\""),
        Arguments.of("a,\"b\"", "\"a,\"\"b\"\"\""),
        Arguments.of("\t=1\r\n", "\\u{9}=1\\u{d}\\u{a}"));
  }

  @ParameterizedTest
  @MethodSource("cells")
  void noCellIsAFormulaOrANewRow(String text, String cell) {
    assertThat(HistoryCsv.cell(text)).isEqualTo(cell);
  }
}
