package dev.signbridge.bridge.internal.config;

import static dev.signbridge.testsupport.Failures.assertFails;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.ErrorCode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Only reads addresses; nothing here connects to one. */
class ConfigTest {
  private static final String SIGNET =
      "[bitcoin.signet]\r\nindexer_url = \"http://127.0.0.1:3002/api\"\r\n";

  private Path file;

  @BeforeEach
  void chooseFile(@TempDir Path folder) {
    file = folder.resolve("config.toml");
  }

  @Test
  void hasADefaultForEachNetworkButRegtest() {
    Config config = Config.load(file, Map.of());

    assertThat(
            Stream.of("mainnet", "testnet", "testnet4", "signet")
                .map(network -> config.services().bitcoin(network).url()))
        .doesNotHaveDuplicates()
        .allSatisfy(url -> assertThat(url).hasScheme("https"));
    assertFails(ErrorCode.INVALID_CONFIG, () -> config.services().bitcoin("regtest").url());
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE"})
  void readsAFileAsNotepadSavesIt(String charset) throws IOException {
    Files.writeString(file, '\ufeff' + SIGNET, Charset.forName(charset));
    Config config = Config.load(file, Map.of());

    assertThat(config.services().bitcoin("signet").url()).hasPort(3002);
    assertThat(config.services().bitcoin("mainnet").url()).hasNoPort();
  }

  @ParameterizedTest
  @CsvSource({"http://127.0.0.1:4000, 4000", "' ', 3002"})
  void letsTheVariableWinUnlessItIsBlank(String variable, int port) throws IOException {
    Files.writeString(file, SIGNET);

    assertThat(
            Config.load(file, Map.of("BITCOIN_INDEXER_URL", variable))
                .services()
                .bitcoin("signet")
                .url())
        .hasPort(port);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      [bitcoin.mainnet];indexer_ulr = "secret" | "bitcoin.mainnet.indexer_ulr" is not a known key
      [bitcoin.main] | "bitcoin.main" is not a known key
      [bitcion] | "bitcion" is not a known key
      bitcoin = "secret" | bitcoin is not a table
      [bitcoin.mainnet];indexer_url = ["secret"] | indexer_url is not text
      [bitcoin.mainnet];indexer_url = secret | not valid TOML near line 2
      [bitcoin.mainnet];indexer_url = "secret | not valid TOML near line 2
      [bitcoin.mainnet];indexer_url = "secret";indexer_url = "secret" | not valid TOML near line 3
      [bitcoin.mainnet];indexer_url = 2026-13-45 | indexer_url
      [bitcoin.mainnet];indexer_url = "127.0.0.1/secret" | is not a web address
      [bitcoin.mainnet];indexer_url = "ftp://127.0.0.1/secret" | is not a web address
      [bitcoin.mainnet];indexer_url = "http://127.0.0.1/a secret" | is not a web address
      [bitcoin.mainnet];indexer_url = "http://127.0.0.1:65536/secret" | is not a web address
      """)
  void namesTheFaultAndNeverTheValue(String lines, String message) throws IOException {
    Files.writeString(file, lines.replace(';', '\n'));

    assertFails(ErrorCode.INVALID_CONFIG, () -> Config.load(file, Map.of()))
        .hasMessageContainingAll(file.toString(), message)
        .hasMessageNotContaining("secret")
        .hasNoCause();
  }

  @Test
  void namesAVariableThatIsNoAddress() {
    assertFails(
            ErrorCode.INVALID_CONFIG,
            () -> Config.load(file, Map.of("BITCOIN_INDEXER_URL", "secret")))
        .hasMessage("BITCOIN_INDEXER_URL is not a web address.");
  }

  @Test
  void refusesAFileThatIsTooLargeTooDeepOrNotText() throws IOException {
    for (String content :
        List.of(
            "#".repeat((1 << 20) + 1),
            "a = " + "[".repeat(100_000),
            "tron.api_key = 'caf\u00e9'")) {
      Files.writeString(file, content, ISO_8859_1);

      assertFails(ErrorCode.INVALID_CONFIG, () -> Config.load(file, Map.of()));
    }
  }

  /** The defaults would tell a public service what the owner meant for their own. */
  @Test
  void doesNotTakeAFileThatIsOutOfReachForNone() throws IOException {
    Files.createSymbolicLink(file, file.resolveSibling("unmounted"));

    assertFails(ErrorCode.INVALID_CONFIG, () -> Config.load(file, Map.of()));
  }
}
