package dev.signbridge.prepare.chainflip.encoding;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Json;
import dev.signbridge.testsupport.Needs;
import dev.signbridge.verify.chainflip.Affiliate;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import dev.signbridge.verify.chainflip.ChainflipChain;
import dev.signbridge.verify.chainflip.Chunks;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;

/**
 * Turns the fields of a sample, from a vector file or from the libraries, into what encoders take.
 */
final class Samples {
  private Samples() {}

  static JsonNode cases(String file) throws IOException {
    JsonNode cases =
        Json.parse(Files.readString(Needs.sharedVector("chainflip/" + file))).get("cases");
    assertThat(cases).isNotEmpty();
    return cases;
  }

  static Bytes hex(JsonNode value) {
    return Bytes.parseHex(value.asText());
  }

  static BigInteger number(JsonNode value) {
    return new BigInteger(value.asText());
  }

  static Optional<JsonNode> optional(JsonNode parent, String name) {
    return Optional.ofNullable(parent.get(name)).filter(value -> !value.isNull());
  }

  static ChainflipAsset asset(JsonNode id) {
    return ChainflipAsset.ofId(id.asLong()).orElseThrow();
  }

  /** Takes hex as raw bytes, which samples also use for addresses that nobody could spend from. */
  static ChainflipAddress address(ChainflipChain chain, JsonNode value) {
    return value.asText().startsWith("0x")
        ? new ChainflipAddress(chain, value.asText(), hex(value))
        : ChainflipAddress.parse(chain, value.asText());
  }

  static SwapParameters swap(
      JsonNode fields, ChainflipAsset asset, JsonNode receiver, Bytes message, BigInteger gas) {
    return new SwapParameters(
        asset,
        address(asset.chain(), receiver),
        fields.get("retryDurationBlocks").asLong(),
        optional(fields, "maxOraclePriceSlippageBps").map(JsonNode::asInt),
        optional(fields, "dca")
            .map(
                dca ->
                    new Chunks(
                        dca.get("numberOfChunks").asLong(),
                        dca.get("chunkIntervalBlocks").asLong())),
        fields.get("boostFeeBps").asInt(),
        fields.get("brokerCommissionBps").asInt(),
        affiliates(fields),
        optional(fields, "ccmAdditionalData")
            .map(data -> new CrossChainMessage(message, gas, hex(data))));
  }

  static Bytes cfParameters(JsonNode fields) {
    JsonNode address = fields.get("refundAddress");
    SwapParameters swap = swap(fields, ChainflipAsset.ETH, address, Bytes.EMPTY, BigInteger.ZERO);
    RefundTerms refund =
        new RefundTerms(
            address(source(fields), address),
            number(fields.get("minPriceX128")),
            optional(fields, "refundCcm")
                .map(
                    ccm ->
                        new CrossChainMessage(
                            hex(ccm.get("message")),
                            number(ccm.get("gasBudget")),
                            hex(ccm.get("additionalData")))));
    StateChainAccount broker = StateChainAccount.parse(fields.get("brokerAccountSs58").asText());
    return fields.get("version").asInt() == 0
        ? CfParametersEncoder.encodeV0(swap, refund, broker)
        : CfParametersEncoder.encode(swap, refund, broker);
  }

  static ChainflipChain source(JsonNode fields) {
    return hex(fields.get("refundAddress")).size() == 20
        ? ChainflipChain.ETHEREUM
        : ChainflipChain.SOLANA;
  }

  static Bytes bitcoinPayload(JsonNode fields) {
    ChainflipAsset asset = asset(fields.get("destinationAssetId"));
    SwapParameters swap =
        new SwapParameters(
            asset,
            address(asset.chain(), fields.get("destinationAddress")),
            fields.get("retryDurationBlocks").asLong(),
            optional(fields, "maxOraclePriceSlippageByte")
                .map(JsonNode::asInt)
                .filter(bps -> bps < 255),
            Optional.of(
                new Chunks(
                    fields.get("numberOfChunks").asLong(), fields.get("chunkInterval").asLong())),
            fields.get("boostFeeBps").asInt(),
            fields.get("brokerFeeBps").asInt(),
            affiliates(fields),
            Optional.empty());
    BigInteger minimum = number(fields.get("minOutputAmount"));
    return fields.get("version").asInt() == 0
        ? BitcoinPayloadEncoder.encodeV0(swap, minimum)
        : BitcoinPayloadEncoder.encode(swap, minimum);
  }

  static List<Affiliate> affiliates(JsonNode fields) {
    return fields
        .get("affiliates")
        .valueStream()
        .map(entry -> new Affiliate(entry.get("shortId").asInt(), entry.get("bps").asInt()))
        .toList();
  }
}
