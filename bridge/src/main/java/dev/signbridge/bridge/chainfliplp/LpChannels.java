package dev.signbridge.bridge.chainfliplp;

import dev.signbridge.prepare.chainflip.NodeAssets;
import dev.signbridge.prepare.chainflip.encoding.StateChainAccount;
import dev.signbridge.prepare.chainflip.lp.LpAssets;
import dev.signbridge.prepare.chainflip.lp.LpSources;
import dev.signbridge.services.Chainflip;
import dev.signbridge.services.ChainflipClient;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Open deposit channels.
 *
 * @param liquidityChannels the account's own, on a node's word; absent if no account is set
 * @param swapChannels of anyone's swaps, on the LP server's word
 * @param swapChannelCount before the limit
 */
public record LpChannels(
    Optional<List<Channel>> liquidityChannels, List<Channel> swapChannels, int swapChannelCount) {
  /**
   * One channel.
   *
   * @param toAsset what a swap's deposit becomes
   * @param expiryBlock of a liquidity channel's own chain; absent if the node's record is not read
   */
  public record Channel(
      String depositAddress, String asset, Optional<String> toAsset, Optional<Long> expiryBlock) {}

  static LpChannels read(LpSources sources, Optional<ChainflipAsset> only, int limit) {
    Predicate<Chainflip.AssetId> wanted =
        id -> only.map(NodeAssets::id).map(id::equals).orElse(true);
    List<Channel> swaps =
        sources.server().openSwapChannels().stream()
            .filter(swap -> wanted.test(swap.source()))
            .map(
                swap ->
                    new Channel(
                        swap.depositAddress(),
                        LpAssets.nameOf(swap.source()),
                        Optional.of(LpAssets.nameOf(swap.destination())),
                        Optional.empty()))
            .toList();
    Optional<List<Channel>> own =
        sources
            .account()
            .map(
                account ->
                    sources.node().deposits().openChannels().stream()
                        .filter(
                            open ->
                                open.isForLiquidity()
                                    && open.account().equals(account.toString())
                                    && wanted.test(open.asset()))
                        .flatMap(open -> liquidityChannel(sources.node(), account, open).stream())
                        .toList());
    return new LpChannels(own, swaps.stream().limit(limit).toList(), swaps.size());
  }

  /** The node's list keeps an expired channel, and names who opened it and not whom it credits. */
  private static Optional<Channel> liquidityChannel(
      ChainflipClient node, StateChainAccount account, Chainflip.Channel open) {
    Optional<Chainflip.LiquidityChannel> record = node.deposits().liquidityChannel(open);
    if (record.isPresent()
        && (!record.get().creditedAccount().equals(account.bytes())
            || record.get().expiryBlock()
                <= node.network().trackedHeight(open.asset().chain().toLowerCase(Locale.ROOT)))) {
      return Optional.empty();
    }
    return NodeAssets.known(open.asset())
        .flatMap(asset -> asset.chain().spell(open.address()))
        .map(
            address ->
                new Channel(
                    address,
                    LpAssets.nameOf(open.asset()),
                    Optional.empty(),
                    record.map(Chainflip.LiquidityChannel::expiryBlock)));
  }
}
