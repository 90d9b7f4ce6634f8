package dev.signbridge.verify.chainflip;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.internal.Json;
import dev.signbridge.testsupport.Failures;
import dev.signbridge.testsupport.Needs;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChainflipReadersTest {
  @ParameterizedTest
  @ValueSource(strings = {"cf-parameters.json", "cf-parameters-upstream.json"})
  void readsParametersAsChainflipsLibraryDoes(String file) throws IOException {
    assertThat(vector("chainflip/" + file).get("cases"))
        .isNotEmpty()
        .allSatisfy(
            sample -> {
              JsonNode fields = sample.get("fields");
              CfParameters read = parameters(sample, hex(sample.get("encoded")));
              assertThat(read)
                  .isEqualTo(
                      new CfParameters(
                          fields.get("version").asInt(),
                          optional(fields, "ccmAdditionalData").map(ChainflipReadersTest::hex),
                          fields.get("retryDurationBlocks").asLong(),
                          source(sample).spell(hex(fields.get("refundAddress"))).orElseThrow(),
                          new MinimumPrice(number(fields, "minPriceX128")),
                          optional(fields, "refundCcm")
                              .map(
                                  ccm ->
                                      new SwapMessage(
                                          hex(ccm.get("message")),
                                          number(ccm, "gasBudget"),
                                          hex(ccm.get("additionalData")))),
                          optional(fields, "maxOraclePriceSlippageBps").map(JsonNode::asInt),
                          optional(fields, "dca")
                              .map(
                                  dca ->
                                      new Chunks(
                                          dca.get("numberOfChunks").asLong(),
                                          dca.get("chunkIntervalBlocks").asLong())),
                          fields.get("boostFeeBps").asInt(),
                          fields.get("brokerAccountSs58").asText(),
                          fields.get("brokerCommissionBps").asInt(),
                          affiliates(fields)));
            });
  }

  @Test
  void refusesParametersThatAreCutShortOrRunOn() throws IOException {
    for (JsonNode sample : vector("chainflip/cf-parameters-upstream.json").get("cases")) {
      Bytes whole = hex(sample.get("encoded"));
      for (int size = 0; size < whole.size(); size += 7) {
        Bytes cut = whole.slice(0, size);
        Failures.assertFails(ErrorCode.INVALID_TRANSACTION, () -> parameters(sample, cut));
      }
      Failures.assertFails(
              ErrorCode.INVALID_TRANSACTION,
              () -> parameters(sample, Bytes.concat(whole, Bytes.of(0))))
          .hasMessageContaining("at byte %d: 1 bytes are left over", whole.size());
    }
  }

  @Test
  void refusesAChainTagBeforeTheRefundAddress() throws IOException {
    assertThat(vector("chainflip/cf-parameters-upstream.json").at("/taggedRefundAddress/cases"))
        .hasSize(3)
        .allSatisfy(
            sample ->
                Failures.assertFails(
                    ErrorCode.INVALID_TRANSACTION,
                    () -> parameters(sample, hex(sample.get("encoded")))));
  }

  @ParameterizedTest
  @CsvSource({
    "0100, shortest form",
    "02000000, shortest form",
    "feffffff, above its limit",
    "03ffffffff, above its limit",
    "08aa, ends 1 bytes early"
  })
  void refusesALengthThatIsPaddedOrTooLarge(String encoded, String problem) {
    Failures.assertFails(
            ErrorCode.INVALID_TRANSACTION,
            () -> new ScaleReader("data", Bytes.parseHex(encoded)).byteString(3000))
        .hasMessageContaining(problem);
  }

  @ParameterizedTest
  @ValueSource(strings = {"btc-nulldata.json", "btc-nulldata-upstream.json"})
  void readsBitcoinPayloadsAsChainflipsLibraryDoes(String file) throws IOException {
    assertThat(vector("chainflip/" + file).get("cases"))
        .isNotEmpty()
        .allSatisfy(
            sample -> {
              JsonNode fields = sample.get("fields");
              BitcoinPayload read = BitcoinPayload.read(hex(sample.get("payload")));
              String address = fields.get("destinationAddress").asText();
              assertThat(read.asset().name().replace("_", ""))
                  .isEqualToIgnoringCase(fields.get("destinationAsset").asText());
              assertThat(read)
                  .isEqualTo(
                      new BitcoinPayload(
                          fields.get("version").asInt(),
                          ChainflipAsset.ofId(fields.get("destinationAssetId").asInt())
                              .orElseThrow(),
                          sample.has("trailingBytes")
                              ? read.asset().chain().spell(Bytes.parseHex(address)).orElseThrow()
                              : address,
                          fields.get("retryDurationBlocks").asInt(),
                          number(fields, "minOutputAmount"),
                          optional(fields, "maxOraclePriceSlippageByte")
                              .map(JsonNode::asInt)
                              .filter(b -> b < 255),
                          new Chunks(
                              fields.get("numberOfChunks").asLong(),
                              fields.get("chunkInterval").asLong()),
                          fields.get("boostFeeBps").asInt(),
                          fields.get("brokerFeeBps").asInt(),
                          affiliates(fields),
                          hex(sample.path("trailingBytes"))));
            });
  }

  @ParameterizedTest
  @CsvSource({
    "0201, 2 is no known version",
    "0105, 5 is no known destination asset",
    "01ff, 255 is no known destination asset",
    "0101, ends 20 bytes early"
  })
  void refusesAPayloadThatTheNetworkCannotRead(String payload, String problem) {
    Failures.assertFails(
            ErrorCode.INVALID_TRANSACTION, () -> BitcoinPayload.read(Bytes.parseHex(payload)))
        .hasMessageContaining(problem);
  }

  @Test
  void computesMinimumPrices() throws IOException {
    assertThat(vector("chainflip/min-price.json").get("cases"))
        .isNotEmpty()
        .allSatisfy(
            sample -> {
              BigInteger in = number(sample, "amountIn");
              BigInteger out = number(sample, "minOut");
              assertThat(MinimumPrice.of(in, out).x128()).isEqualTo(number(sample, "minPriceX128"));
              assertThat(MinimumPrice.of(in, out).minimumOut(in))
                  .isEqualTo(number(sample, "enforcedMinOut"));
            });
  }

  @Test
  void spellsEveryContractAsItsChainDoes() {
    for (ChainflipAsset asset : ChainflipAsset.values()) {
      asset
          .asset()
          .contract()
          .filter(contract -> contract.startsWith("0x"))
          .ifPresent(
              contract ->
                  assertThat(asset.chain().spell(Bytes.parseHex(contract))).contains(contract));
    }
  }

  @Test
  void spellsNoAddressOfTheWrongForm() {
    assertThat(ChainflipChain.values())
        .allSatisfy(chain -> assertThat(chain.spell(Bytes.copyOf(new byte[21]))).isEmpty());
  }

  private static CfParameters parameters(JsonNode sample, Bytes encoded) {
    return CfParameters.read(encoded, source(sample), sample.get("hasCcm").asBoolean());
  }

  private static ChainflipChain source(JsonNode sample) {
    return sample.path("refundAddressLength").asInt() == 32
        ? ChainflipChain.SOLANA
        : ChainflipChain.ETHEREUM;
  }

  private static List<Affiliate> affiliates(JsonNode fields) {
    return fields
        .get("affiliates")
        .valueStream()
        .map(one -> new Affiliate(one.get("shortId").asInt(), one.get("bps").asInt()))
        .toList();
  }

  private static Optional<JsonNode> optional(JsonNode fields, String name) {
    return Optional.of(fields.get(name)).filter(value -> !value.isNull());
  }

  private static BigInteger number(JsonNode fields, String name) {
    return new BigInteger(fields.get(name).asText());
  }

  private static Bytes hex(JsonNode text) {
    return Bytes.parseHex(text.asText());
  }

  private static JsonNode vector(String name) throws IOException {
    return Json.parse(Files.readString(Needs.sharedVector(name)));
  }
}
