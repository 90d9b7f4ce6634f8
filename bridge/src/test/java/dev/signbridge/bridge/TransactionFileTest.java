package dev.signbridge.bridge;

import static dev.signbridge.testsupport.Failures.assertFails;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Json;
import dev.signbridge.bridge.internal.input.Payload;
import dev.signbridge.testsupport.FirmwareVectors;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TransactionFileTest {
  /** The unsigned transaction of the example in EIP-155. */
  private static final Bytes EVM =
      Bytes.parseHex(
          "ec098504a817c800825208943535353535353535353535353535353535353535880de0b6b3a764000080018080");

  private static final List<Function<byte[], String>> SPELLINGS =
      List.of(
          HexFormat.of()::formatHex,
          HexFormat.of().withUpperCase()::formatHex,
          bytes -> "0x" + HexFormat.of().formatHex(bytes),
          bytes -> "0X" + HexFormat.of().withUpperCase().formatHex(bytes),
          HexFormat.ofDelimiter(" ")::formatHex,
          Base64.getEncoder()::encodeToString,
          Base64.getUrlEncoder().withoutPadding()::encodeToString);

  private static final List<UnaryOperator<String>> LAYOUTS =
      List.of(
          text -> text,
          text -> text + "\n",
          text -> "\r\n\t" + text.replaceAll("(.{61})", "$1\r\n") + "\r\n",
          text -> '"' + text + "\" \r\n",
          text -> "'" + text.replaceAll("(.{64})", "$1\n  ") + "'",
          text -> "“" + text + "”",
          text -> "\u00a0" + text + "\u200b",
          text -> text + "\r\n\u001a");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"bitcoin", "ethereum", "tron"})
  void readsEveryRecordedTransactionInEverySavedForm(String chain) {
    for (JsonNode recorded : FirmwareVectors.cases(chain)) {
      String unsigned = recorded.get("unsigned").asText();
      byte[] bytes =
          chain.equals("bitcoin")
              ? Base64.getDecoder().decode(unsigned)
              : Bytes.parseHex(unsigned).toArray();
      assertThat(TransactionFile.of(bytes).bytes().toArray()).isEqualTo(bytes);
      for (Function<byte[], String> spelling : SPELLINGS) {
        LAYOUTS.stream()
            .flatMap(layout -> saved(layout.apply(spelling.apply(bytes))))
            .forEach(
                file -> assertThat(TransactionFile.of(file).bytes().toArray()).isEqualTo(bytes));
      }
    }
  }

  /** About one short transaction in a thousand starts with eight hex digits when in base64. */
  @Test
  void tellsShortEvmTransactionsInBase64FromHex() {
    Random random = new Random(5);
    for (int run = 0; run < 20_000; run++) {
      byte[] bytes = EVM.toArray();
      bytes[1] = (byte) (1 + random.nextInt(127));
      IntStream.concat(IntStream.range(3, 8), IntStream.range(12, 32))
          .forEach(i -> bytes[i] = (byte) random.nextInt());

      assertThat(TransactionFile.of(Base64.getEncoder().encode(bytes)).bytes().toArray())
          .isEqualTo(bytes);
      assertThat(TransactionFile.of(bytes).bytes().toArray()).isEqualTo(bytes);
    }
  }

  @Test
  void readsJsonInEverySavedForm() {
    String json = "{\"to\":\"0x35\"}";

    LAYOUTS.stream()
        .flatMap(layout -> saved(layout.apply(json)))
        .forEach(
            file ->
                assertThat(TransactionFile.of(file).payload())
                    .isEqualTo(new Payload.Document(Json.parse(json))));
    assertFails(ErrorCode.UNKNOWN_FORMAT, () -> TransactionFile.of(json).bytes());
  }

  @Test
  void unwrapsThePsbtOfAnRpcReply() {
    assertThat(TransactionFile.of("{\"psbt\": \"cHNidP8=\", \"complete\": false}").bytes())
        .hasToString("70736274ff");
  }

  static Stream<Arguments> badText() {
    return Stream.of(
        Arguments.of("", "is empty"),
        Arguments.of(" \r\n", "is empty"),
        Arguments.of("\"0x\"", "is empty"),
        Arguments.of("0xzz", "\"z\" at line 1, column 3 is not hex"),
        Arguments.of("eO" + EVM, "\"O\" at line 1, column 2 is not hex"),
        Arguments.of(EVM + "\r\n00g0", "\"g\" at line 2, column 3 is not hex"),
        Arguments.of(EVM + "\u202e", "\"\\u{202e}\" at line 1, column 91 is not hex"),
        Arguments.of("\n0a020\n", "odd number of digits (5) and ends at line 2, column 5"),
        Arguments.of("cHNidP8*AA", "\"*\" at line 1, column 8 is not base64"),
        Arguments.of("cHNidP8=\ncHNidP8=", "\"=\" at line 1, column 8 is not base64"),
        Arguments.of("cHNidP8BA", "length that no bytes give (9) and ends at line 1, column 9"),
        Arguments.of(" \"cHNidP8=", "quote at line 1, column 2 is not closed"),
        Arguments.of("\n '{\"to\": ?}'", "JSON is not valid at line 2, column 10"),
        Arguments.of(
            "{\"psbt\": \"cHNi!\"}", "\"psbt\" value: The character \"!\" at line 1, column 5"));
  }

  @ParameterizedTest
  @MethodSource("badText")
  void givesTheCauseAndPosition(String text, String message) {
    assertFails(ErrorCode.UNREADABLE_INPUT, () -> TransactionFile.of(text))
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "30613032e9, not valid UTF-8 at byte 4",
    "fffe3000610030, not valid UTF-16 at byte 6"
  })
  void givesThePositionOfABrokenCharacter(String content, String message) {
    assertFails(
            ErrorCode.UNREADABLE_INPUT, () -> TransactionFile.of(Bytes.parseHex(content).toArray()))
        .hasMessageContaining(message);
  }

  @Test
  void failsInNoOtherWayOnDamagedFiles() {
    Random random = new Random(6);
    List<byte[]> files =
        Stream.of("0x" + EVM, "'cHNidP8BAAo='", "{\"psbt\":\"cHNidP8=\",\"n\":[1e5]}")
            .flatMap(TransactionFileTest::saved)
            .toList();
    for (int run = 0; run < 20_000; run++) {
      byte[] whole = files.get(random.nextInt(files.size()));
      byte[] file =
          Arrays.copyOf(
              whole, random.nextBoolean() ? whole.length : 1 + random.nextInt(whole.length));
      file[random.nextInt(file.length)] = (byte) random.nextInt();
      try {
        assertThat(TransactionFile.of(file).payload())
            .isNotEqualTo(new Payload.Binary(Bytes.EMPTY));
      } catch (SignBridgeException e) {
        assertThat(e.code()).isEqualTo(ErrorCode.UNREADABLE_INPUT);
      }
    }
  }

  @Test
  void takes64MibAndNotOneByteMore() throws IOException {
    Path path = folder.resolve("large");
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
      file.setLength(64 << 20);
      assertThat(TransactionFile.read(path).bytes().size()).isEqualTo(64 << 20);

      for (long length : new long[] {(64 << 20) + 1, 5L << 30}) {
        file.setLength(length);
        assertFails(ErrorCode.INPUT_TOO_LARGE, () -> TransactionFile.read(path))
            .hasMessageContaining("64 MiB");
      }
    }
  }

  @Test
  void stopsReadingAnEndlessStream() {
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return 0;
          }

          @Override
          public int read(byte[] buffer, int offset, int length) {
            return length;
          }
        };

    assertFails(ErrorCode.INPUT_TOO_LARGE, () -> TransactionFile.read(endless));
  }

  @Test
  void namesAFileThatCannotBeRead() {
    assertFails(ErrorCode.UNREADABLE_INPUT, () -> TransactionFile.read(folder.resolve("tx")))
        .hasMessageContainingAll(folder.toString(), "no such file");
    assertFails(ErrorCode.UNREADABLE_INPUT, () -> TransactionFile.read(folder));
  }

  /** The encodings that editors and shells write, with and without a byte-order mark. */
  private static Stream<byte[]> saved(String text) {
    Stream<byte[]> marked =
        Stream.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")
            .map(name -> ('\ufeff' + text).getBytes(Charset.forName(name)));
    return Stream.concat(marked, Stream.of(UTF_8, UTF_16LE, UTF_16BE).map(text::getBytes));
  }

  @Test
  void largeTextHasToBePlainHexOrBase64() {
    byte[] bytes = new byte[6_300_001];
    new Random(1).nextBytes(bytes);
    String wrapped = Base64.getMimeEncoder().encodeToString(bytes);

    assertThat(TransactionFile.of("\ufeff" + wrapped).bytes().equals(Bytes.copyOf(bytes))).isTrue();
    for (String start : List.of("[", "\u00a0")) {
      assertFails(ErrorCode.INPUT_TOO_LARGE, () -> TransactionFile.of(start + wrapped))
          .hasMessageContaining("8 MiB");
    }
  }
}
