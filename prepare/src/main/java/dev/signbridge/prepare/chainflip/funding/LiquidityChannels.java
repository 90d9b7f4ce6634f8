package dev.signbridge.prepare.chainflip.funding;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.prepare.chainflip.NodeAssets;
import dev.signbridge.prepare.chainflip.encoding.StateChainAccount;
import dev.signbridge.services.Chainflip;
import dev.signbridge.services.ChainflipClient;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Confirms at a node that a payment would be credited to one account. */
public record LiquidityChannels(ChainflipClient node, StateChainAccount account) {
  private static final String OPEN_ANOTHER =
      "Ask the LP server for a new deposit address, and prepare the deposit again.";

  /**
   * Returns the deposit, or says why it would be lost.
   *
   * @param address or nothing for the account's channel that stays open longest
   * @param tip the height of the asset's chain, which Chainflip's own count may lag behind
   */
  public LiquidityDeposit confirm(
      ChainflipAsset asset,
      BigInteger amount,
      Optional<String> address,
      long tip,
      DepositWindow window) {
    MainNetwork.require(node);
    String chain = asset.chain().chainName();
    Chainflip.AssetLimits limits = requireAccepted(asset, amount);
    List<Chainflip.Channel> channels = node.deposits().openChannels();
    long height = Math.max(tip, node.network().trackedHeight(chain));
    LiquidityDeposit deposit =
        address
            .map(named -> Stream.of(named(channels, asset, named)))
            .orElseGet(
                () -> channels.stream().filter(channel -> objection(channel, asset).isEmpty()))
            .flatMap(
                channel ->
                    node
                        .deposits()
                        .liquidityChannel(channel)
                        .filter(record -> record.creditedAccount().equals(account.bytes()))
                        .map(
                            record ->
                                new LiquidityDeposit(
                                    account,
                                    asset,
                                    amount,
                                    spell(channel, asset),
                                    record.expiryBlock(),
                                    record.expiryBlock() - height,
                                    limits.channelIngressFee()))
                        .stream())
            .max(Comparator.comparingLong(LiquidityDeposit::expiryBlock))
            .orElseThrow(
                () ->
                    unconfirmed(
                        "The Chainflip node has no channel%s that credits %s on %s to %s."
                            .formatted(
                                address.map(named -> " at " + named).orElse(""),
                                asset.asset().symbol(),
                                chain,
                                account)));
    requireTime(deposit, window.blocks(asset.chain()));
    return deposit;
  }

  private Chainflip.AssetLimits requireAccepted(ChainflipAsset asset, BigInteger amount) {
    Chainflip.Enabled enabled = node.network().enabled(asset.chain().chainName());
    if (!enabled.channelDeposits()) {
      throw new SignBridgeException(
          ErrorCode.CHANNEL_UNCONFIRMED,
          "Chainflip has paused deposits on %s.".formatted(asset.chain().chainName()),
          "Try again once its safe mode has ended.");
    }
    Chainflip.AssetLimits limits =
        node.network()
            .environment()
            .limits(NodeAssets.id(asset))
            .orElseThrow(
                () ->
                    new SignBridgeException(
                        ErrorCode.UNKNOWN_TOKEN,
                        "The Chainflip node does not know %s on %s."
                            .formatted(asset.asset().symbol(), asset.chain().chainName()),
                        "Deposit another asset."));
    BigInteger least =
        limits
            .minimumDeposit()
            .max(limits.channelIngressFee().orElse(BigInteger.ZERO).add(BigInteger.ONE));
    if (amount.compareTo(least) < 0) {
      throw new SignBridgeException(
          ErrorCode.DUST,
          "Chainflip would keep %s and credit nothing: it is below the minimum deposit or the ingress fee."
              .formatted(asset.asset().format(amount)),
          "Deposit at least %s.".formatted(asset.asset().format(least)));
    }
    return limits;
  }

  /** One address can be a channel on Ethereum and on Arbitrum, for different people. */
  private Chainflip.Channel named(
      List<Chainflip.Channel> channels, ChainflipAsset asset, String address) {
    Chainflip.Channel found =
        channels.stream()
            .filter(channel -> channel.asset().chain().equals(NodeAssets.id(asset).chain()))
            .filter(channel -> spell(channel, asset).equals(address))
            .findFirst()
            .orElseThrow(
                () ->
                    unconfirmed(
                        "The Chainflip node lists no open channel at %s on %s."
                            .formatted(address, asset.chain().chainName())));
    Optional<String> objection = objection(found, asset);
    if (objection.isPresent()) {
      throw unconfirmed(
          "By the Chainflip node, the channel at %s %s.".formatted(address, objection.get()));
    }
    return found;
  }

  private Optional<String> objection(Chainflip.Channel channel, ChainflipAsset asset) {
    if (!channel.account().equals(account.toString())) {
      return Optional.of(
          "is of the account %s, and not of %s".formatted(channel.account(), account));
    }
    if (!channel.isForLiquidity()) {
      return Optional.of(
          "has the purpose %s, and is not for liquidity".formatted(channel.purpose()));
    }
    return channel.asset().equals(NodeAssets.id(asset))
        ? Optional.empty()
        : Optional.of(
            "takes %s, and not %s".formatted(channel.asset().asset(), asset.asset().symbol()));
  }

  private static void requireTime(LiquidityDeposit deposit, long needed) {
    if (deposit.blocksLeft() < needed) {
      throw new SignBridgeException(
          ErrorCode.CHANNEL_EXPIRING,
          "The channel at %s %s, and a deposit that is mined too late is lost."
              .formatted(
                  deposit.address(),
                  deposit.blocksLeft() <= 0
                      ? "expired at block " + deposit.expiryBlock()
                      : "expires in %d blocks where %d are needed"
                          .formatted(deposit.blocksLeft(), needed)),
          OPEN_ANOTHER);
    }
  }

  private static String spell(Chainflip.Channel channel, ChainflipAsset asset) {
    return asset.chain().spell(channel.address()).orElse("");
  }

  private static SignBridgeException unconfirmed(String problem) {
    return new SignBridgeException(ErrorCode.CHANNEL_UNCONFIRMED, problem, OPEN_ANOTHER);
  }
}
