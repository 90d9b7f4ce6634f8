package dev.signbridge.prepare.chainflip.lp;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.prepare.chainflip.NodeAssets;
import dev.signbridge.services.Chainflip;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import dev.signbridge.verify.chainflip.ChainflipChain;
import dev.signbridge.verify.chainflip.lp.LpPool;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The names of assets and chains in the LP tools. */
public final class LpAssets {
  private LpAssets() {}

  /** Reads {@code arbitrum.USDC}, or a bare symbol, which means Ethereum's asset if it has one. */
  public static ChainflipAsset parse(String written) {
    String name = written.strip();
    return served()
        .filter(
            asset ->
                name.equalsIgnoreCase(LpPool.nameOf(asset))
                    || name.equalsIgnoreCase(asset.asset().symbol()))
        .min(Comparator.comparing(ChainflipAsset::chain))
        .orElseThrow(
            () ->
                new SignBridgeException(
                    ErrorCode.UNKNOWN_TOKEN,
                    "Chainflip has no asset called %s.".formatted(SafeText.quote(name, 50)),
                    "Use one of: %s."
                        .formatted(
                            served()
                                .map(LpPool::nameOf)
                                .sorted()
                                .collect(Collectors.joining(", ")))));
  }

  public static ChainflipChain parseChain(String written) {
    List<ChainflipChain> chains = served().map(ChainflipAsset::chain).distinct().toList();
    return chains.stream()
        .filter(chain -> chain.chainName().equalsIgnoreCase(written.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new SignBridgeException(
                    ErrorCode.UNKNOWN_CHAIN,
                    "Chainflip serves no chain called %s.".formatted(SafeText.quote(written, 40)),
                    "Use one of: %s."
                        .formatted(
                            chains.stream()
                                .map(ChainflipChain::chainName)
                                .collect(Collectors.joining(", ")))));
  }

  /** Names an asset that a service reports, which may be newer than this release. */
  public static String nameOf(Chainflip.AssetId id) {
    return NodeAssets.known(id)
        .map(LpPool::nameOf)
        .orElse(id.chain().toLowerCase(Locale.ROOT) + "." + id.asset());
  }

  /** DOT has moved from Polkadot's relay chain to Assethub. */
  private static Stream<ChainflipAsset> served() {
    return Stream.of(ChainflipAsset.values())
        .filter(asset -> asset.chain() != ChainflipChain.POLKADOT);
  }
}
