package dev.signbridge.prepare.chainflip.encoding;

import static dev.signbridge.prepare.chainflip.encoding.Samples.cases;
import static dev.signbridge.prepare.chainflip.encoding.Samples.hex;
import static dev.signbridge.prepare.chainflip.encoding.Samples.number;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.tron.TronAddress;
import dev.signbridge.prepare.bitcoin.BitcoinAddress;
import dev.signbridge.psbt.Scripts;
import dev.signbridge.verify.Call;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.chainflip.MinimumPrice;
import java.io.IOException;
import java.math.BigInteger;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each sample must be written as its bytes, and its bytes must be reviewed as the sample. */
class EncodingVectorsTest {
  @ParameterizedTest
  @ValueSource(strings = {"cf-parameters.json", "cf-parameters-upstream.json"})
  void cfParameters(String file) throws IOException {
    for (JsonNode sample : cases(file)) {
      assertThat(Samples.cfParameters(sample.get("fields"))).isEqualTo(hex(sample.get("encoded")));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"btc-nulldata.json", "btc-nulldata-upstream.json"})
  void bitcoinPayloads(String file) throws IOException {
    for (JsonNode sample : cases(file)) {
      Bytes payload = Samples.bitcoinPayload(sample.get("fields"));
      assertThat(Bytes.concat(payload, hex(sample.path("trailingBytes"))))
          .isEqualTo(hex(sample.get("payload")));
      Samples.optional(sample, "script")
          .ifPresent(script -> assertThat(Scripts.opReturn(payload)).isEqualTo(hex(script)));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"evm-vault-calls.json", "evm-vault-calls-upstream.json"})
  void vaultCalls(String file) throws IOException {
    for (JsonNode sample : cases(file)) {
      JsonNode args = sample.get("args");
      JsonNode fields = sample.get("cfParametersFields");
      SwapParameters swap =
          Samples.swap(
              fields,
              Samples.asset(args.get("dstToken")),
              sample.has("destinationAddress")
                  ? sample.get("destinationAddress")
                  : args.get("dstAddress"),
              hex(args.path("message")),
              BigInteger.valueOf(args.path("gasAmount").asLong()));
      Bytes parameters = Samples.cfParameters(fields);
      boolean isToken = args.has("srcToken");
      Bytes data = hex(sample.get("calldata"));
      assertThat(
              isToken
                  ? VaultCallEncoder.ofToken(
                      swap,
                      EvmAddress.parse(args.get("srcToken").asText()),
                      number(args.get("amount")),
                      parameters)
                  : VaultCallEncoder.ofCoin(swap, parameters))
          .isEqualTo(data);

      Review review =
          TestSwap.reviewEvm(
              1, TestSwap.ETHEREUM_VAULT, isToken ? BigInteger.ZERO : TestSwap.AMOUNT, data);
      assertThat(review.call().map(Call::function)).contains(sample.get("function").asText());
      assertThat(TestSwap.terms(review))
          .containsEntry("inputToken", args.path("srcToken").asText("native"))
          .containsEntry("amountIn", args.path("amount").asText(TestSwap.AMOUNT.toString()))
          .containsEntry(
              "refundAddress", new EvmAddress(hex(fields.get("refundAddress"))).toString());
      assertReviewedAs(review, sample, args.path("message"), args.path("gasAmount"));
    }
  }

  @Test
  void tronMemos() throws IOException {
    for (JsonNode sample : cases("tron-vault-notes.json")) {
      JsonNode fields = sample.get("cfParametersFields");
      JsonNode ccm = sample.get("ccm");
      SwapParameters swap =
          Samples.swap(
              fields,
              Samples.asset(sample.get("destinationAssetId")),
              sample.get("destinationAddress"),
              hex(ccm.path("message")),
              BigInteger.valueOf(ccm.path("gasBudget").asLong()));
      Bytes memo = hex(sample.get("note"));
      assertThat(TronMemoEncoder.encode(swap, Samples.cfParameters(fields))).isEqualTo(memo);

      Review review = TestSwap.reviewTron(TestSwap.trx(TestSwap.TRON_VAULT).memo(memo), true);
      assertThat(TestSwap.terms(review))
          .containsEntry(
              "refundAddress",
              TronAddress.ofAccountId(hex(fields.get("refundAddress"))).toString());
      assertReviewedAs(review, sample, ccm.path("message"), ccm.path("gasBudget"));
    }
  }

  @Test
  void aSwapThatMainnetMade_passesItsReview() throws IOException {
    Bytes data = hex(cases("evm-vault-calls-upstream.json").at("/0/calldata"));
    assertThat(
            TestSwap.failed(
                TestSwap.reviewEvm(1, TestSwap.ETHEREUM_VAULT, BigInteger.TEN.pow(18), data)))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"btc-deposit-address.json", "btc-deposit-address-upstream.json"})
  void depositAddresses(String file) throws IOException {
    for (JsonNode sample : cases(file)) {
      Bytes key = hex(sample.get("vaultKeyX"));
      long channel = sample.get("channelId").asLong();
      assertThat(DepositAddresses.derive(key, channel, Network.MAINNET))
          .isEqualTo(
              new BitcoinAddress(sample.get("mainnet").asText(), hex(sample.get("scriptPubKey"))));
      assertThat(DepositAddresses.derive(key, channel, Network.TESTNET).text())
          .isEqualTo(sample.get("testnet").asText());
      if (channel == 0) {
        assertThat(DepositAddresses.vaultKey(sample.get("mainnet").asText(), Network.MAINNET))
            .isEqualTo(key);
      } else {
        Bytes script = DepositAddresses.leafScript(key, channel);
        assertThat(script).isEqualTo(hex(sample.get("leafScript")));
        assertThat(DepositAddresses.leafHash(script)).isEqualTo(hex(sample.get("leafHash")));
      }
    }
  }

  @Test
  void minimumPrices() throws IOException {
    for (JsonNode sample : cases("min-price.json")) {
      BigInteger in = number(sample.get("amountIn"));
      BigInteger out = number(sample.get("minOut"));
      boolean floorHolds = number(sample.get("enforcedMinOut")).equals(out);
      assertThat(MinimumPrices.ofAmounts(in, out))
          .isEqualTo(
              number(sample.get("minPriceX128"))
                  .add(floorHolds ? BigInteger.ZERO : BigInteger.ONE));
      assertThat(MinimumPrice.ofBitcoinPayload(in, out).x128())
          .isEqualTo(number(sample.get("bitcoinDerivedPriceX128")));
    }
  }

  private static void assertReviewedAs(
      Review review, JsonNode sample, JsonNode message, JsonNode gas) {
    JsonNode fields = sample.get("cfParametersFields");
    Map<String, String> terms = TestSwap.terms(review);
    Samples.optional(sample, "destinationAddress")
        .ifPresent(address -> assertThat(terms).containsEntry("receiver", address.asText()));
    Map.of(
            "minimumPrice", fields.get("minPriceX128"),
            "retryBlocks", fields.get("retryDurationBlocks"),
            "oracleSlippageBps", fields.get("maxOraclePriceSlippageBps"),
            "chunks", fields.at("/dca/numberOfChunks"),
            "chunkIntervalBlocks", fields.at("/dca/chunkIntervalBlocks"),
            "boostFeeBps", fields.get("boostFeeBps"),
            "broker", fields.get("brokerAccountSs58"),
            "brokerFeeBps", fields.get("brokerCommissionBps"),
            "message", message,
            "gasBudget", gas)
        .forEach(
            (term, value) ->
                assertThat(terms.getOrDefault(term, "")).as(term).isEqualTo(value.asText("")));
  }
}
