package dev.signbridge.verify.chainflip.lp;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Json;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.verify.Call;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.SwapTerms;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import dev.signbridge.verify.chainflip.ChainflipTerms;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;

/** Reads a JSON-RPC call of the LP API: its {@code method} and its named {@code params}. */
public final class LpCallDecoder {
  /** What a review names as its chain. */
  public static final String CHAIN = "chainflip";

  private final Review.Builder review = Review.builder(CHAIN);
  private final Map<String, String> terms = new LinkedHashMap<>();

  private LpCallDecoder() {}

  /** Fails the check {@code call} for anything that is not understood in full. */
  public static Review review(Bytes call) {
    try {
      return Members.read(
          "the call",
          Json.parse(new String(call.toArray(), StandardCharsets.UTF_8)),
          new LpCallDecoder()::read);
    } catch (Members.Malformed | SignBridgeException e) {
      return Review.builder(CHAIN)
          .add(
              Check.failed(
                  "call",
                  "This LP call cannot be read (%s). Prepare it again.".formatted(e.getMessage())))
          .build();
    }
  }

  private Review read(Members call) {
    String method = call.text("method");
    return review
        .detail("effect", call.object("params", params -> effect(method, params)))
        .call(new Call(LpTerms.PROTOCOL, method, terms))
        .build();
  }

  private String effect(String method, Members params) {
    OrderDecoder orders = new OrderDecoder(review, terms);
    return switch (method) {
      case "lp_register_account" -> "Makes the server's account a liquidity provider";
      case "lp_register_liquidity_refund_address" -> refundAddress(params);
      case "lp_request_liquidity_deposit_address_v2" -> depositChannel(params);
      case "lp_withdraw_asset" -> withdrawal(params);
      case "lp_set_limit_order" -> orders.limit(params, false);
      case "lp_update_limit_order" -> orders.limit(params, true);
      case "lp_set_range_order" -> orders.range(params, false);
      case "lp_update_range_order" -> orders.range(params, true);
      default -> throw new Members.Malformed(SafeText.quote(method, 60) + " is not a known method");
    };
  }

  private String refundAddress(Members params) {
    String chain = params.chain("chain").chainName();
    String address = params.address("address");
    terms.put(SwapTerms.DESTINATION_CHAIN, chain);
    terms.put(SwapTerms.REFUND_ADDRESS, address);
    return "Sends the account's refunds on %s to %s from now on".formatted(chain, address);
  }

  private String depositChannel(Members params) {
    String asset = LpPool.nameOf(params.asset("asset"));
    terms.put(LpTerms.ASSET, asset);
    terms.put(
        ChainflipTerms.BOOST_FEE_BPS, Integer.toString(params.integer("boost_fee", 0, 0xffff)));
    return "Opens a channel for deposits of " + asset;
  }

  private String withdrawal(Members params) {
    ChainflipAsset asset = params.asset("asset");
    BigInteger amount = params.unsigned("amount", 128);
    String address = params.address("destination_address");
    params.requireFinality();
    terms.put(LpTerms.ASSET, LpPool.nameOf(asset));
    terms.put(SwapTerms.DESTINATION_CHAIN, asset.chain().chainName());
    review.add(new Output(address, amount, asset.asset(), Output.Role.RECIPIENT));
    return "Pays out %s on %s, less the network's fee"
        .formatted(asset.asset().format(amount), asset.chain().chainName());
  }
}
