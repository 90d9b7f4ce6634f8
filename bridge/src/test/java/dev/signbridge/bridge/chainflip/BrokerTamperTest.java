package dev.signbridge.bridge.chainflip;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.testsupport.ChainflipWorld;
import dev.signbridge.testsupport.TestToken;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** A broker that encodes something else than it was asked to is refused, and the field is named. */
class BrokerTamperTest extends VaultSwapBench {
  private static final String TRON_STRANGER = "TNJVzGqKBWkJxJB5XYSqGAwUTV15U24pPq";

  @Test
  void fromBitcoin() {
    ChainflipSwapRequest request = fromBitcoin("0.01");
    alterWhatAllSwapsHave(request, STRANGER, "/4");
    altering(request, "output-token", "/1/asset", "USDT");
    altering(request, "destination-chain", "/1/chain", "Arbitrum");
    altering(request, "minimum-out", "/4/min_output_amount", "0x1");
    altering(request, "minimum-out", "/4/min_output_amount", "0xffffffffff");
    answering(request, "vault", "deposit_address", ChainflipWorld.OTHER_CHANNEL);
    answering(request, "vault", "deposit_address", BITCOIN_STRANGER);
    answering(request, "memo", "nulldata_payload", "0x0103");
    refusedAs(
        request,
        "memo",
        params -> {},
        result -> result.put("nulldata_payload", result.get("nulldata_payload").asText() + "00"));

    environment.remove("CHAINFLIP_BROKER_ACCOUNT");
    answering(request, "vault", "deposit_address", BITCOIN_STRANGER);
  }

  @Test
  void fromEthereum() {
    alterCfParameters(fromEther(), BITCOIN_STRANGER, STRANGER);
    answering(fromEther(), "value", "value", "0x1");
    answering(fromUsdc(), "call-data", "calldata", "0xdeadbeef");
    alterCfParameters(fromUsdc(), BITCOIN_STRANGER, STRANGER);
    altering(fromUsdc(), "amount-in", "/4/input_amount", "0xffffffff");
    altering(fromUsdc(), "input-token", "/0/asset", "USDT");
    answering(fromUsdc(), "input-token", "source_token_address", TestToken.USDT);
  }

  @Test
  void fromTron() {
    alterCfParameters(fromTrx(), STRANGER, TRON_STRANGER);
    altering(
        fromTrx(),
        "message",
        "/5",
        Map.of("message", "0x01", "gas_budget", 1, "ccm_additional_data", "0x"));
    answering(fromTrx(), "memo", "note", "0x");
    alterCfParameters(fromTronUsdt(), BITCOIN_STRANGER, TRON_STRANGER);
    altering(fromTronUsdt(), "amount-in", "/4/input_amount", "0xffffffff");
    answering(
        fromTronUsdt(),
        "vault",
        "calldata",
        "0xa9059cbb" + "%064x%064x".formatted(0x1234, 100_000_000));
  }

  private void alterCfParameters(
      ChainflipSwapRequest request, String otherReceiver, String otherOnSource) {
    String refund = "/4/refund_parameters";
    alterWhatAllSwapsHave(request, otherReceiver, refund);
    altering(request, "refund-address", refund + "/refund_address", otherOnSource);
    altering(request, "minimum-out", refund + "/min_price", "0x0");
    altering(
        request,
        "refund-message",
        refund + "/refund_ccm_metadata",
        Map.of("message", "0x01", "gas_budget", 1));
    answering(request, "vault", "to", otherOnSource);
    world.broker.actAs(ChainflipWorld.OTHER_BROKER);
    refusedAs(request, "broker", params -> {}, result -> {});
    world.broker.actAs(ChainflipWorld.BROKER);
  }

  private void alterWhatAllSwapsHave(
      ChainflipSwapRequest request, String otherReceiver, String refund) {
    altering(request, "receiver", "/2", otherReceiver);
    altering(request, "broker-fee-bps", "/3", 1);
    altering(request, "boost-fee-bps", "/6", 30);
    altering(
        request,
        "affiliates",
        "/7",
        List.of(Map.of("account", ChainflipWorld.AFFILIATE, "bps", 1)));
    altering(request, "chunks", "/8", Map.of("number_of_chunks", 2, "chunk_interval", 2));
    altering(request, "retry-blocks", refund + "/retry_duration", 0);
    altering(request, "oracle-slippage-bps", refund + "/max_oracle_price_slippage", 0);
  }

  private void altering(ChainflipSwapRequest request, String field, String pointer, Object value) {
    JsonPointer place = JsonPointer.compile(pointer);
    JsonNode json = new ObjectMapper().valueToTree(value);
    refusedAs(
        request,
        field,
        params -> {
          if (params.at(place.head()) instanceof ObjectNode object) {
            object.set(place.last().getMatchingProperty(), json);
          } else {
            params.set(place.getMatchingIndex(), json);
          }
        },
        result -> {});
  }

  private void answering(ChainflipSwapRequest request, String field, String key, String value) {
    refusedAs(request, field, params -> {}, result -> result.put(key, value));
  }

  private void refusedAs(
      ChainflipSwapRequest request,
      String field,
      Consumer<ArrayNode> params,
      Consumer<ObjectNode> result) {
    world.broker.alter(params, result);
    refuses(
        ErrorCode.REVIEW_FAILED,
        request,
        "The check \"%s\" failed on the broker's encoding".formatted(field));
  }
}
