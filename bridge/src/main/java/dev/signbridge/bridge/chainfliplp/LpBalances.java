package dev.signbridge.bridge.chainfliplp;

import dev.signbridge.prepare.chainflip.NodeAssets;
import dev.signbridge.prepare.chainflip.lp.LpAssets;
import dev.signbridge.services.Chainflip;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import java.math.BigInteger;
import java.util.List;

/** What an LP account holds outside its orders. Assets of which it has none are left out. */
public record LpBalances(List<Balance> free) {
  /**
   * One asset's balance.
   *
   * @param amount in base units
   */
  public record Balance(String asset, BigInteger amount, String formatted) {}

  static LpBalances of(List<Chainflip.Amount> balances) {
    return new LpBalances(
        balances.stream()
            .filter(held -> held.units().signum() > 0)
            .map(LpBalances::balance)
            .toList());
  }

  private static Balance balance(Chainflip.Amount held) {
    String name = LpAssets.nameOf(held.asset());
    Asset asset =
        NodeAssets.known(held.asset()).map(ChainflipAsset::asset).orElse(Asset.unknownToken(name));
    return new Balance(name, held.units(), asset.format(held.units()));
  }
}
