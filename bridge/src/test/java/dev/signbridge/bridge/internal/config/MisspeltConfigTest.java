package dev.signbridge.bridge.internal.config;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Spoils a file that has every key and table, one name at a time. */
class MisspeltConfigTest {
  private static final String RULES =
      """
      allowed_recipients = ["TJEh7TX8sNj5uq4hXKyYdTrnGmeeG48top"]
      withdrawal_recipients = ["TJEh7TX8sNj5uq4hXKyYdTrnGmeeG48top"]
      allowed_delegates = ["0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed"]
      mcp_blind = false
      mcp_opaque = true
      hwi_opaque = true
      trusted_routes = false
      mcp_tools = ["<typed-data>", "<delegation>", "<chainflip-lp>"]
      """;

  /** Each name in angle brackets gets misspelt. */
  private static final String MARKED =
      """
      # Zoë's rules
      [<bitcoin>.<signet>]
      <indexer_url> = "http://127.0.0.1:1"
      [<evm>.<ethereum>]
      <rpc_url> = "http://127.0.0.1:1"
      [evm.mine]
      <chain_id> = 31337
      <rpc_url> = "http://127.0.0.1:1"
      <symbol> = "MINE"
      [<tron>]
      <api_url> = "http://127.0.0.1:1"
      <api_key> = "key"
      [<lifi>]
      <api_url> = "http://127.0.0.1:1"
      <api_key> = "key"
      [<thorchain>]
      <api_url> = "http://127.0.0.1:1"
      [<chainflip>]
      <rpc_url> = "http://127.0.0.1:1"
      <status_url> = "http://127.0.0.1:1"
      <broker_url> = "http://127.0.0.1:1"
      <broker_account> = "account"
      <lp_url> = "http://127.0.0.1:1"
      <lp_account> = "account"
      [<contacts>]
      alice = "bc1qjye6udldqh5vpc5c7pt5frcms8qxr298vs7gq7"
      [<rules>]
      %s
      [rules.<limits>.<bitcoin>]
      <BTC> = { <per_transaction> = "0.05", <per_day> = "0.1" }
      [rules.limits.<bitcoin-signet>]
      <native> = { per_day = "1" }
      [rules.limits.<tron>]
      <TRX> = { per_day = "1" }
      [rules.limits.<ethereum>]
      <USDC> = { <decimals> = 6, per_day = "2000" }
      """
          .formatted(
              RULES
                  .replaceAll("(?m)^\\w+", "<$0>")
                  .replaceAll("true|false", "<$0>")
                  .replaceFirst("\\[", "[\"<alice>\", "));

  private static final String VALID = unmarked(MARKED);

  private Path file;

  @BeforeEach
  void chooseFile(@TempDir Path folder) {
    file = folder.resolve("config.toml");
  }

  @Test
  void everySlipInEveryNameIsRefusedWithTheRightOne() throws IOException {
    assertThat(VALID).contains(Rules.KEYS).contains(LimitTables.KEYS);
    for (MatchResult mark : Pattern.compile("<(.+?)>").matcher(MARKED).results().toList()) {
      String name = mark.group(1);
      String last = name.substring(name.length() - 1);
      String swapped = "" + name.charAt(1) + name.charAt(0) + name.substring(2);
      for (String slip : List.of(name + last, swapped, name.charAt(0) + name.substring(2))) {
        String text = MARKED.substring(0, mark.start()) + slip + MARKED.substring(mark.end());
        assertThat(refusal(unmarked(text)))
            .as(slip)
            .contains("Did you mean " + name + "?")
            .containsPattern(name.matches("true|false") ? "value of \\w+_\\w+" : slip);
      }
    }
  }

  @Test
  void everyRuleUnderEveryOtherTableIsSentToItsOwn() throws IOException {
    Stream<String> headers =
        Stream.concat(
            VALID.lines().filter(line -> line.startsWith("[") && !line.equals("[rules]")),
            Stream.of("", "[bitcoin]", "[rules.limits]", "[rules.limits.tron.TRX]"));
    for (String header : headers.toList()) {
      for (String rule : unmarked(RULES).lines().toList()) {
        String key = rule.substring(0, rule.indexOf(' '));
        assertThat(refusal(header + "\n" + rule))
            .as(header)
            .contains("Put " + key + " directly under [rules]");
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [contacts];allowed-recipient = []         | Put allowed_recipients directly under [rules]
          [rules];per_day = "1"                     | Put per_day in an asset's limit
          [rules.limits.bitcoin];per_day = "1"      | Put per_day in an asset's limit
          [limits.bitcoin];BTC = { per_day = "1" }  | Put limits directly under [rules]
          [rules.limits.bitcoin];BTC = {}           | the limit on BTC has no amount
          [rules];mcp_blind = "false"               | Did you mean false?
          [rules];mcp_blind = False                 | Did you mean false?
          [rules];mcp_blind = no                    | mcp_blind must be true, false
          [rules];mcp_tools = [“delegation”]        | curly quotes
          [rules];mcp_blind\u00a0= false            | no-break
          """)
  void otherMistakesSayWhatToDo(String lines, String words) throws IOException {
    assertThat(refusal(lines.replace(';', '\n'))).contains(words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "config.toml.txt",
        "config.toml.toml",
        "config.txt",
        "config.tml",
        "confg.toml",
        "config (1).toml",
        ".config.toml",
        "rules.toml"
      })
  void aMisnamedFileIsAnErrorUntilTheRightOneIsThere(String name) throws IOException {
    Files.writeString(file.resolveSibling(name), VALID);
    assertFails(ErrorCode.INVALID_CONFIG, this::rules).hasMessageContaining('"' + name + '"');
    Files.writeString(file, "");
    assertThat(rules().limits()).isEmpty();
  }

  @Test
  void aBackupIsNoMisnamedFile() throws IOException {
    Files.writeString(file.resolveSibling("config.toml.bak"), VALID);
    Files.writeString(file.resolveSibling("config.toml~"), VALID);
    assertThat(rules().limits()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void everySavedFormGivesTheSameRules(String encoding) throws IOException {
    Files.writeString(file, VALID);
    Rules expected = rules();
    assertThat(expected.limits().get(new AssetKey("bitcoin:mainnet", Optional.empty())))
        .extracting(Rules.Limit::perDay)
        .isEqualTo(Optional.of(BigInteger.valueOf(10_000_000)));
    for (String mark : encoding.startsWith("UTF") ? List.of("", "\ufeff") : List.of("")) {
      for (String lineEnd : List.of("\r\n", "\r", " \t\n\n")) {
        Files.writeString(file, mark + VALID.replace("\n", lineEnd), Charset.forName(encoding));
        assertThat(rules()).isEqualTo(expected);
      }
    }
  }

  private Rules rules() {
    return Config.load(file, Map.of()).rules();
  }

  private String refusal(String text) throws IOException {
    Files.writeString(file, text);
    SignBridgeException error = assertThrows(SignBridgeException.class, this::rules, text);
    assertThat(error.code()).isEqualTo(ErrorCode.INVALID_CONFIG);
    return error.getMessage() + " " + error.fix();
  }

  private static String unmarked(String text) {
    return text.replaceAll("[<>]", "");
  }
}
