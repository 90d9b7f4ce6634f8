package dev.signbridge.bridge.internal.hotkey;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Json;
import dev.signbridge.bridge.internal.catalogue.ResultJson;
import dev.signbridge.bridge.internal.config.Config;
import dev.signbridge.bridge.internal.config.Service;
import dev.signbridge.bridge.internal.config.Services;
import dev.signbridge.bridge.internal.config.ToolGroup;
import dev.signbridge.prepare.chainflip.encoding.StateChainAccount;
import dev.signbridge.prepare.chainflip.lp.LpSources;
import dev.signbridge.prepare.chainflip.lp.PriceGuard;
import dev.signbridge.services.ChainflipClient;
import dev.signbridge.services.ChainflipLpClient;
import dev.signbridge.services.LpReceipt;
import dev.signbridge.verify.Claims;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.chainflip.lp.LpCallDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** The owner's Chainflip LP server. */
public enum ChainflipLpSigner implements HotSigner {
  INSTANCE;

  @Override
  public String id() {
    return "chainflip-lp";
  }

  @Override
  public String title() {
    return "the Chainflip LP server";
  }

  @Override
  public ToolGroup group() {
    return ToolGroup.CHAINFLIP_LP;
  }

  @Override
  public Service server(Config config) {
    return config.services().chainflipLp();
  }

  @Override
  public Review review(Bytes call) {
    return LpCallDecoder.review(call);
  }

  @Override
  public void checkBeforeSending(Config config, Bytes call, Claims claims) {
    new PriceGuard(sources(config)).requireStillFair(call, claims);
  }

  @Override
  public HotReply submit(Config config, Bytes call) {
    JsonNode json = parse(call);
    LpReceipt receipt =
        new ChainflipLpClient(server(config).url())
            .submit(json.path("method").asText(), json.path("params"));
    return new HotReply(
        Optional.of(receipt.reference()).filter(reference -> reference.startsWith("0x")),
        ResultJson.of(LpOutcome.of(receipt)).json());
  }

  @Override
  public String howToFindOut(Bytes call) {
    return switch (parse(call).path("method").asText()) {
      case "lp_register_account", "lp_register_liquidity_refund_address" ->
          "Making this call twice costs only its fee.";
      case "lp_request_liquidity_deposit_address_v2" ->
          "After 15 minutes, look for the channel with get_chainflip_lp_channels.";
      case "lp_withdraw_asset" ->
          "After 15 minutes, see with get_chainflip_lp_balances whether the amount has left.";
      default ->
          "After 15 minutes, look at get_chainflip_lp_orders and, in case of a fill, get_chainflip_lp_balances.";
    };
  }

  public static LpSources sources(Config config) {
    Services services = config.services();
    return new LpSources(
        new ChainflipLpClient(services.chainflipLp().url()),
        new ChainflipClient(services.chainflipNode().url()),
        services.chainflipLpAccount().map(StateChainAccount::parse));
  }

  private static JsonNode parse(Bytes call) {
    return Json.parse(new String(call.toArray(), StandardCharsets.UTF_8));
  }
}
