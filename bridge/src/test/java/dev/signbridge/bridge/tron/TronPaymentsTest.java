package dev.signbridge.bridge.tron;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.internal.Json;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.ChainStatus;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.evm.PreviewRequest;
import dev.signbridge.bridge.handles.SendRequest;
import dev.signbridge.testsupport.TronGridStandIn;
import dev.signbridge.testsupport.TronHex;
import dev.signbridge.testsupport.TronToken;
import dev.signbridge.testsupport.TronWeb;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Review;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TronPaymentsTest extends TronFixture {
  @Test
  void trx_isClearAndArrives() {
    TronPrepared payment = trx(PAYEE, "12.5");

    Review review = payment.prepared().review();
    assertThat(review.mode()).isEqualTo(Mode.CLEAR);
    assertThat(review.isRisky()).isFalse();
    assertThat(Instant.ofEpochMilli(payment.rawData().get("expiration").asLong()))
        .isAfter(payment.prepared().expiresAt());
    assertThat(confirm(payment).feeTrx()).contains("0");
    assertThat(node.balanceOf(PAYEE)).isEqualTo(12_500_000);
    assertThat(node.balanceOf(OWNER)).isEqualTo(87_500_000);
  }

  /** USDT returns false from a transfer that works: https://github.com/andelf/tronpy/issues/3. */
  @Test
  void usdt_isClearAndArrivesThoughItReturnsFalse() {
    usdt.returnFalseOnSuccess();
    TronPrepared payment = prepare(tokens("usdt", "25").decimals(6));

    assertThat(payment.prepared().review().mode()).isEqualTo(Mode.CLEAR);
    assertThat(payment.prepared().review().checks())
        .contains(
            Check.trusted(
                "cost",
                "By the TRON node's figures, this burns at most 6.5 TRX (0 TRX for 345 bytes of bandwidth, 6.5 TRX for 65000 energy)."));
    ChainStatus mined = confirm(payment);
    assertThat(mined.feeTrx()).contains("6.5");
    assertThat(mined.energyUsed()).hasValue(65_000);
    assertThat(usdt.balanceOf(PAYEE)).isEqualTo(25_000_001);
  }

  @Test
  void approval_isSetAndRevoked() {
    confirm(approve("7.25"));
    assertThat(usdt.allowance(OWNER, STRANGER)).isEqualTo(7_250_000);

    TronPrepared revocation = approve("0");
    assertThat(revocation.prepared().description()).startsWith("Revoke");
    confirm(revocation);
    assertThat(usdt.allowance(OWNER, STRANGER)).isZero();
  }

  @Test
  void unlistedToken_goesByHashWithTheChainsDecimals() {
    TronToken token = node.token(UNLISTED, "ODD", 8).give(OWNER, BigInteger.TEN.pow(9));
    token.returnFalseOnSuccess();
    TronPrepared payment = prepare(tokens(UNLISTED, "1.5"));

    Review review = payment.prepared().review();
    assertThat(review.mode()).isEqualTo(Mode.BLIND);
    assertThat(review.deviceFields().get(0).value()).isEqualToIgnoringCase(payment.txID());
    assertThat(review.checks())
        .filteredOn(check -> check.result() == Check.Result.TRUSTED)
        .extracting(Check::claim)
        .contains("decimals");
    assertThat(payment.prepared().description()).isEqualTo("Send 1.5 ODD to " + PAYEE);
    assertFails(
        ErrorCode.RISK_NOT_ACCEPTED,
        () ->
            bridge()
                .handles()
                .send(new SendRequest(payment.prepared().handle(), true), Listener.SILENT));
    confirm(payment);
    assertThat(token.balanceOf(PAYEE)).isEqualTo(150_000_000);
  }

  @ParameterizedTest
  @CsvSource({"USDT, true", "trx, true", "'A\nproven', false", "USD\u0422, false"})
  void aBorrowedOrOddTicker_isReplacedByTheContract(String symbol, boolean warns) {
    node.token(UNLISTED, symbol, 6).give(OWNER, BigInteger.TEN.pow(9));
    TronPrepared payment = prepare(tokens(UNLISTED, "1"));

    assertThat(payment.prepared().review().outputs().get(0).asset().symbol()).isEqualTo(UNLISTED);
    assertThat(notices(payment).contains("token-lookalike")).isEqualTo(warns);
  }

  @Test
  void equalRequestsInOneMillisecond_areSeparatePayments() {
    TronPrepared first = trx(PAYEE, "1");
    TronPrepared second = trx(PAYEE, "1");
    confirm(first);
    confirm(second);
    confirm(trx(PAYEE, "1"));

    assertThat(node.balanceOf(PAYEE)).isEqualTo(3 * TRX);
  }

  @Test
  void anotherAccount_paysAContact() throws IOException {
    Files.writeString(home.resolve("config.toml"), "[contacts]\nAda = [\"%s\"]\n".formatted(PAYEE));
    String second =
        bridge()
            .pair(ChainFamily.TRON, AccountChoice.defaults().withIndex(1), false, Listener.SILENT)
            .get(0)
            .address();
    node.fund(second, 2 * TRX);

    confirm(bridge().tron().prepareSend(new TronSendRequest("ada", "2").from(second)));

    assertThat(node.balanceOf(second)).isZero();
    assertThat(node.balanceOf(PAYEE)).isEqualTo(2 * TRX);
  }

  @Test
  void balance_hasTrxResourcesAndAToken() {
    node.resources(OWNER, 255, 10, 20);

    assertThat(call("get_tron_balance", "{'token': 'USDT'}").toString())
        .isEqualTo(
            Json.parse(
                    """
            {"address": "%s", "testSeed": true, "activated": true, "balanceSun": "100000000",
             "balanceTrx": "100", "freeBandwidth": 255, "stakedBandwidth": 10, "energy": 20,
             "token": {"contract": "%s", "symbol": "USDT", "decimals": 6,
                       "balanceBase": "50000000", "balance": "50"}}
            """
                        .formatted(OWNER, TronGridStandIn.USDT))
                .toString());
    assertThat(bridge().tron().balance(new TronBalanceRequest().address(STRANGER)).activated())
        .isFalse();
  }

  @Test
  void tokenSend_hasItsFieldsInJson() {
    JsonNode result =
        call(
            "prepare_tron_token_send",
            "{'from': '%s', 'to': '%s', 'token': '%s', 'amount': '1'}"
                .formatted(OWNER, PAYEE, TronGridStandIn.USDT));

    assertThat(result.fieldNames())
        .toIterable()
        .contains(
            "handle", "review", "verification", "description", "txID", "rawData", "rawDataHex");
    assertThat(
            Stream.of(
                    "/chain",
                    "/action",
                    "/feeLimitSun",
                    "/estimatedEnergyUsed",
                    "/estimatedEnergyCostSun",
                    "/decoded/args/to")
                .map(field -> result.at(field).textValue()))
        .containsExactly("tron", "trc20_send", "100000000", "65000", "6500000", PAYEE);
    assertThat(result.at("/decoded/parameterHex").asText())
        .isEqualTo(TronHex.tokenData("", TronHex.OTHER, BigInteger.valueOf(1_000_000)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      native_send   | amount      | '1,5'                                        | INVALID_AMOUNT
      native_send   | amount      | '0'                                          | INVALID_AMOUNT
      native_send   | amount      | '-1'                                         | INVALID_AMOUNT
      native_send   | amount      | '9223372036855'                              | INVALID_AMOUNT
      native_send   | amount      | '9223372036854.775807'                       | INSUFFICIENT_FUNDS
      native_send   | amount      | '0.0000001'                                  | AMOUNT_TOO_PRECISE
      native_send   | to          | 'TJEh7TX8sNj5uq4hXKyYdTrnGmeeG48toq'         | INVALID_ADDRESS
      native_send   | to          | ''                                           | INVALID_ADDRESS
      native_send   | to          | 'T9yD14Nj9j7xAB4dbGeiX9h8unkKHxuWwb'         | INVALID_ADDRESS
      native_send   | to          | '417e70497d5c6c768aab8fa892da766aba58b389a6' | INVALID_ARGUMENT
      native_send   | to          | '0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed' | WRONG_NETWORK
      native_send   | to          | 'bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4' | WRONG_NETWORK
      native_send   | to          | null                                         | MISSING_ARGUMENT
      native_send   | from        | 'TJEh7TX8sNj5uq4hXKyYdTrnGmeeG48top'         | NOT_PAIRED
      native_send   | memo        | 'rent'                                       | UNKNOWN_ARGUMENT
      token_send    | amount      | '0'                                          | INVALID_AMOUNT
      token_send    | amount      | '1.0000001'                                  | AMOUNT_TOO_PRECISE
      token_send    | amount      | '50.000001'                                  | INSUFFICIENT_FUNDS
      token_send    | token       | 'TRX'                                        | UNKNOWN_TOKEN
      token_send    | token       | 'TJEh7TX8sNj5uq4hXKyYdTrnGmeeG48top'         | UNKNOWN_TOKEN
      token_send    | decimals    | 18                                           | INVALID_ARGUMENT
      token_send    | feeLimitTrx | '0'                                          | INVALID_AMOUNT
      token_send    | feeLimitTrx | '100000000'                                  | FEE_TOO_HIGH
      trc20_approve | decimals    | 37                                           | INVALID_ARGUMENT
      trc20_approve | amount      | 'max'                                        | INVALID_AMOUNT
      """)
  void badInput_getsItsCodeAndNoHandle(String tool, String name, String value, ErrorCode code) {
    ObjectNode arguments =
        Json.object().put(tool.endsWith("send") ? "to" : "spender", PAYEE).put("amount", "1");
    if (!tool.startsWith("native")) {
      arguments.put("token", "USDT");
    }
    arguments.set(name, Json.parse(value.replace('\'', '"')));

    assertFails(code, () -> call("prepare_tron_" + tool, arguments.toString()));
    assertThat(call("history", "{}").findValues("handle")).isEmpty();
  }

  @Test
  void anAllowanceBeyond256Bits_isRefused() {
    assertFails(ErrorCode.INVALID_AMOUNT, () -> approve("1" + "0".repeat(72)));
  }

  @Test
  void tronWeb_readsWhatWasBroadcastAsWeReportedIt() throws Exception {
    node.token(UNLISTED, "ODD", 18).give(OWNER, BigInteger.TEN.pow(19));
    List<TronPrepared> payments =
        List.of(
            trx(PAYEE, "1.5"),
            prepare(tokens("USDT", "2")),
            approve("3"),
            prepare(tokens(UNLISTED, "4")));
    payments.forEach(this::confirm);

    List<JsonNode> read = TronWeb.read(node.broadcasts(), home);

    assertThat(read).hasSameSizeAs(payments);
    for (int i = 0; i < read.size(); i++) {
      JsonNode theirs = read.get(i);
      assertThat(theirs.get("txID").asText()).endsWith(payments.get(i).txID());
      assertThat(theirs.get("signer").asText()).isEqualTo(OWNER);
      assertThat(theirs.get("raw_data_hex").asText()).isEqualTo(payments.get(i).rawDataHex());
      assertThat(leaves("", payments.get(i).rawData()))
          .containsExactlyInAnyOrderElementsOf(leaves("", theirs.get("raw_data")));
    }
    assertThat(read.get(0).findValue("to_address").asText()).isEqualToIgnoringCase(TronHex.OTHER);
    assertThat(read.get(0).findValue("amount").asLong()).isEqualTo(1_500_000);
    assertThat(read.get(1).at("/raw_data/contract/0/parameter/value/data").asText())
        .isEqualToIgnoringCase(
            TronHex.tokenData(TronHex.TRANSFER, TronHex.OTHER, BigInteger.valueOf(2_000_000)));
  }

  /** TronWeb writes hex in upper case, and the defaults that a node leaves out. */
  private static List<String> leaves(String path, JsonNode json) {
    if (json.isArray()) {
      return json.valueStream().flatMap(item -> leaves(path + "[]", item).stream()).toList();
    }
    if (json.isObject()) {
      return json.propertyStream()
          .flatMap(member -> leaves(path + "." + member.getKey(), member.getValue()).stream())
          .toList();
    }
    return json.asText().matches("0?")
        ? List.of()
        : List.of(path + "=" + json.asText().toLowerCase(Locale.ROOT));
  }

  @Test
  void approval_warnsOfASpenderThatIsNoContract() {
    assertThat(notices(approve("1"))).contains("spender-not-a-contract");
    assertThat(notices(approve("0"))).doesNotContain("spender-not-a-contract");
    node.fund(STRANGER, TRX);
    assertThat(notices(approve("1"))).contains("spender-not-a-contract");
    node.token(STRANGER, "DEX", 6);
    assertThat(notices(approve("1"))).doesNotContain("spender-not-a-contract");
  }

  @Test
  void previewSend_isForEvmHandlesAndLeavesThisOneIntact() {
    TronPrepared payment = trx(PAYEE, "1");
    for (boolean refresh : List.of(false, true)) {
      PreviewRequest request = new PreviewRequest(payment.prepared().handle()).refresh(refresh);
      assertFails(ErrorCode.WRONG_NETWORK, () -> bridge().evm().preview(request))
          .hasMessageContaining("not of an EVM chain");
    }
    assertThat(state(payment)).isEqualTo(HandleState.PREPARED);
  }
}
