package dev.signbridge.prepare.chainflip;

import dev.signbridge.services.Chainflip;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import java.util.Optional;
import java.util.stream.Stream;

/** Translates between our assets and a State Chain node's names for them. */
public final class NodeAssets {
  private NodeAssets() {}

  public static Chainflip.AssetId id(ChainflipAsset asset) {
    return new Chainflip.AssetId(asset.chain().chainName(), asset.asset().symbol());
  }

  public static Optional<ChainflipAsset> known(Chainflip.AssetId id) {
    return Stream.of(ChainflipAsset.values()).filter(asset -> id(asset).equals(id)).findFirst();
  }
}
