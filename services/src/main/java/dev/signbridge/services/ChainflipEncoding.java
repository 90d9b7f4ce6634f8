package dev.signbridge.services;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Json;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The question and the answer of {@code request_swap_parameter_encoding}. */
public final class ChainflipEncoding {
  private static final String BITCOIN = "Bitcoin";

  private ChainflipEncoding() {}

  /**
   * A vault swap. From Bitcoin the amount and the refund address are not sent: the outputs hold
   * them.
   *
   * @param minimum from Bitcoin an amount of output, and otherwise {@code minPriceX128}
   * @param affiliateBps by account, in order
   */
  public record Request(
      Chainflip.AssetId from,
      Chainflip.AssetId to,
      BigInteger amount,
      String receiver,
      String refundAddress,
      BigInteger minimum,
      long retryBlocks,
      Optional<Integer> oracleSlippageBps,
      long chunks,
      long chunkInterval,
      int boostFeeBps,
      int brokerFeeBps,
      Map<String, Integer> affiliateBps,
      Optional<Message> message) {}

  public record Message(Bytes message, BigInteger gasBudget, Bytes additionalData) {}

  /**
   * What to send, on the encoder's word. EVM addresses may be in lower case.
   *
   * @param vault the Vault, or on Bitcoin the deposit address
   * @param token the contract of a token that is sold
   * @param value the coin that goes with the call; zero on Bitcoin
   * @param memo the Bitcoin payload or the TRON memo
   */
  public record Answer(
      String vault, Optional<String> token, BigInteger value, Bytes calldata, Bytes memo) {}

  /** A node takes the broker's account before the parameters that a broker takes. */
  static Object[] parameters(List<String> first, Request swap) {
    List<Object> parameters = new ArrayList<>(first);
    parameters.addAll(
        List.of(
            ChainflipPools.json(swap.from()),
            ChainflipPools.json(swap.to()),
            swap.receiver(),
            swap.brokerFeeBps(),
            extra(swap),
            swap.message().map(ChainflipEncoding::json).orElse(NullNode.getInstance()),
            swap.boostFeeBps(),
            swap.affiliateBps().entrySet().stream()
                .map(
                    share ->
                        Json.object().put("account", share.getKey()).put("bps", share.getValue()))
                .toList(),
            ChainflipPools.dca(swap.chunks(), swap.chunkInterval())));
    return parameters.toArray();
  }

  static Answer read(ChainflipValue reply, Request swap) {
    reply.require(reply.field("chain").word().equals(swap.from().chain()));
    if (swap.from().chain().equals(BITCOIN)) {
      return new Answer(
          reply.field("deposit_address").word(),
          Optional.empty(),
          BigInteger.ZERO,
          Bytes.EMPTY,
          reply.field("nulldata_payload").hex());
    }
    return new Answer(
        reply.field("to").word(),
        reply.optional("source_token_address").map(ChainflipValue::word),
        reply.field("value").amount(),
        reply.field("calldata").hex(),
        reply.optional("note").map(ChainflipValue::hex).orElse(Bytes.EMPTY));
  }

  private static JsonNode extra(Request swap) {
    ObjectNode extra = Json.object().put("chain", swap.from().chain());
    ObjectNode refund =
        swap.from().chain().equals(BITCOIN)
            ? extra.put("min_output_amount", ChainflipPools.hex(swap.minimum()))
            : extra
                .put("input_amount", ChainflipPools.hex(swap.amount()))
                .putObject("refund_parameters")
                .put("refund_address", swap.refundAddress())
                .put("min_price", ChainflipPools.hex(swap.minimum()));
    refund.put("retry_duration", swap.retryBlocks());
    swap.oracleSlippageBps().ifPresent(bps -> refund.put("max_oracle_price_slippage", bps));
    return extra;
  }

  private static JsonNode json(Message message) {
    return Json.object()
        .put("message", "0x" + message.message().toHex())
        .put("gas_budget", ChainflipPools.hex(message.gasBudget()))
        .put("ccm_additional_data", "0x" + message.additionalData().toHex());
  }
}
