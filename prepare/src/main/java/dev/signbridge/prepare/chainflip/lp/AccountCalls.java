package dev.signbridge.prepare.chainflip.lp;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.prepare.chainflip.NodeAssets;
import dev.signbridge.prepare.chainflip.encoding.ChainflipAddress;
import dev.signbridge.services.Chainflip;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.SwapTerms;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import dev.signbridge.verify.chainflip.ChainflipTerms;
import dev.signbridge.verify.chainflip.lp.LpPool;
import dev.signbridge.verify.chainflip.lp.LpTerms;
import java.math.BigInteger;
import java.util.Optional;

/** Builds the calls that set an account up, and move funds in and out of it. */
public final class AccountCalls {
  private AccountCalls() {}

  public static LpCall register() {
    return new CallBuilder("lp_register_account")
        .build("Register as a Chainflip liquidity provider");
  }

  public static LpCall refundAddress(ChainflipAddress address) {
    String chain = address.chain().chainName();
    CallBuilder call =
        new CallBuilder("lp_register_liquidity_refund_address")
            .claim(SwapTerms.DESTINATION_CHAIN, chain)
            .claim(SwapTerms.REFUND_ADDRESS, address);
    call.params()
        .put("chain", new Chainflip.AssetId(chain, "").chain())
        .put("address", address.text());
    return call.build("Have Chainflip refund to %s on %s".formatted(address, chain));
  }

  public static LpCall depositAddress(LpSources sources, ChainflipAsset asset, int boostFeeBps) {
    CallBuilder call =
        new CallBuilder("lp_request_liquidity_deposit_address_v2")
            .asset("asset", asset)
            .claim(LpTerms.ASSET, LpPool.nameOf(asset))
            .claim(ChainflipTerms.BOOST_FEE_BPS, boostFeeBps);
    call.params().put("boost_fee", boostFeeBps);
    sources
        .advice(
            call,
            "The channel's fee",
            node -> node.network().environment().channelOpeningFee(asset.chain().chainName()))
        .ifPresent(
            fee ->
                call.trust(
                    "channel-fee",
                    "The node says that the account pays %s for the channel."
                        .formatted(ChainflipAsset.FLIP.asset().format(fee))));
    return call.build("Open a Chainflip deposit channel for " + LpPool.nameOf(asset));
  }

  /**
   * Builds a withdrawal.
   *
   * @param asked empty for all of the free balance
   */
  public static LpCall withdraw(
      LpSources sources, ChainflipAsset asset, Optional<BigInteger> asked, ChainflipAddress to) {
    BigInteger free = sources.free(asset);
    BigInteger amount = asked.orElse(free);
    if (free.signum() == 0 || amount.compareTo(free) > 0) {
      throw new SignBridgeException(
          ErrorCode.INSUFFICIENT_FUNDS,
          "The account has %s free on %s."
              .formatted(asset.asset().format(free), asset.chain().chainName()),
          "Withdraw no more than that, or close an order to free its funds.");
    }
    CallBuilder call =
        new CallBuilder("lp_withdraw_asset")
            .asset("asset", asset)
            .awaitingFinality()
            .claim(LpTerms.ASSET, LpPool.nameOf(asset))
            .add(new Output(to.text(), amount, asset.asset(), Output.Role.RECIPIENT));
    call.params().put("amount", CallBuilder.hex(amount)).put("destination_address", to.text());
    sources
        .advice(
            call,
            "The network's fee",
            node -> node.network().environment().limits(NodeAssets.id(asset)))
        .flatMap(limits -> limits)
        .ifPresent(limits -> checkPayout(call, asset.asset(), amount, limits));
    return call.build(
        "Withdraw %s from Chainflip to %s".formatted(asset.asset().format(amount), to));
  }

  private static void checkPayout(
      CallBuilder call, Asset asset, BigInteger amount, Chainflip.AssetLimits limits) {
    BigInteger least = limits.egressFee().orElse(BigInteger.ZERO).add(limits.minimumEgress());
    if (amount.compareTo(least) < 0) {
      throw new SignBridgeException(
          ErrorCode.DUST,
          "After its fee, Chainflip would not pay out %s.".formatted(asset.format(amount)),
          "Withdraw at least %s.".formatted(asset.format(least)));
    }
    limits
        .egressFee()
        .ifPresent(
            fee ->
                call.trust(
                    "egress-fee",
                    "The node puts the fee at %s, so that %s would arrive."
                        .formatted(asset.format(fee), asset.format(amount.subtract(fee)))));
  }
}
