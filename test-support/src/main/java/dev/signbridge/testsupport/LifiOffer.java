package dev.signbridge.testsupport;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A route for {@link LifiStandIn} to quote. The rest of the quote echoes the request. */
public final class LifiOffer {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private final String tool;
  private final BigInteger toAmount;
  private final BigInteger toAmountMin;
  private final List<Consumer<ObjectNode>> edits = new ArrayList<>();

  public LifiOffer(String tool, BigInteger toAmount, BigInteger toAmountMin) {
    this.tool = tool;
    this.toAmount = toAmount;
    this.toAmountMin = toAmountMin;
  }

  /** Gives the quote an EVM call, whose target is also the address to approve. */
  public LifiOffer call(String to, BigInteger value, String data) {
    return transaction(to, "0x" + value.toString(16), data);
  }

  /** Gives the quote a PSBT in hex. Its value is the whole amount, in decimal. */
  public LifiOffer psbt(String depositAddress, long sats, String hex) {
    return transaction(depositAddress, Long.toString(sats), hex);
  }

  /** Sets the input that an exact output takes. */
  public LifiOffer fromAmount(BigInteger amount) {
    return edit(
        quote -> {
          quote.withObject("/action").put("fromAmount", amount.toString());
          quote.withObject("/estimate").put("fromAmount", amount.toString());
        });
  }

  /** Lists a fee in the token that is paid. */
  public LifiOffer fee(BigInteger amount) {
    return edit(quote -> addFee(quote, amount, true, quote.at("/action/fromToken").deepCopy()));
  }

  /** Lists a fee in ETH that is paid on top, unless it is 0. */
  public LifiOffer feeOnTop(BigInteger wei) {
    return wei.signum() == 0 ? this : edit(quote -> addFee(quote, wei, false, ether(quote)));
  }

  /** Changes the finished reply. */
  public LifiOffer edit(Consumer<ObjectNode> edit) {
    edits.add(edit);
    return this;
  }

  String tool() {
    return tool;
  }

  ObjectNode quote(ObjectNode action) {
    boolean crosses = !action.get("fromChainId").equals(action.get("toChainId"));
    ObjectNode quote = NODES.objectNode().put("type", "lifi").put("tool", tool);
    quote.set("action", action);
    quote
        .putObject("estimate")
        .put("tool", tool)
        .put("fromAmount", action.path("fromAmount").textValue())
        .put("toAmount", toAmount.toString())
        .put("toAmountMin", toAmountMin.toString())
        .put("executionDuration", crosses ? 120 : 0);
    quote
        .putArray("includedSteps")
        .addObject()
        .put("type", crosses ? "cross" : "swap")
        .put("tool", tool);
    edits.forEach(edit -> edit.accept(quote));
    return quote;
  }

  private static void addFee(
      ObjectNode quote, BigInteger amount, boolean included, JsonNode token) {
    quote
        .withArray("/estimate/feeCosts")
        .addObject()
        .put("amount", amount.toString())
        .put("included", included)
        .set("token", token);
  }

  private static JsonNode ether(ObjectNode quote) {
    return NODES
        .objectNode()
        .put("address", LifiCall.COIN)
        .put("symbol", "ETH")
        .put("decimals", 18)
        .set("chainId", quote.at("/action/fromChainId"));
  }

  private LifiOffer transaction(String to, String value, String data) {
    return edit(
        quote -> {
          quote.withObject("/estimate").put("approvalAddress", to);
          quote.putObject("transactionRequest").put("to", to).put("value", value).put("data", data);
        });
  }
}
