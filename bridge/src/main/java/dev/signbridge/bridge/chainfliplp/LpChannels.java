package dev.signbridge.bridge.chainfliplp;

import dev.signbridge.prepare.chainflip.NodeAssets;
import dev.signbridge.prepare.chainflip.lp.LpAssets;
import dev.signbridge.prepare.chainflip.lp.LpSources;
import dev.signbridge.services.Chainflip;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import java.util.List;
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
   */
  public record Channel(String depositAddress, String asset, Optional<String> toAsset) {}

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
                        Optional.of(LpAssets.nameOf(swap.destination()))))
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
                        .flatMap(open -> liquidityChannel(open).stream())
                        .toList());
    return new LpChannels(own, swaps.stream().limit(limit).toList(), swaps.size());
  }

  private static Optional<Channel> liquidityChannel(Chainflip.Channel open) {
    return NodeAssets.known(open.asset())
        .flatMap(asset -> asset.chain().spell(open.address()))
        .map(address -> new Channel(address, LpAssets.nameOf(open.asset()), Optional.empty()));
  }
}
