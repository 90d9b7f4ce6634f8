package dev.signbridge.bridge.evm;

import dev.signbridge.base.internal.Decimals;
import dev.signbridge.verify.Asset;
import java.math.BigInteger;
import java.util.Optional;

/**
 * What an address holds in the latest block.
 *
 * @param coin the chain's own
 */
public record EvmBalance(
    String chain, String address, boolean testSeed, Holding coin, Optional<Holding> token) {
  /**
   * An amount of one asset.
   *
   * @param amount in base units
   * @param formatted in whole coins or tokens
   */
  public record Holding(
      String symbol, int decimals, BigInteger amount, String formatted, Optional<String> contract) {
    static Holding of(Asset asset, BigInteger amount) {
      int decimals = asset.decimals().orElseThrow();
      return new Holding(
          asset.symbol(), decimals, amount, Decimals.format(amount, decimals), asset.contract());
    }
  }
}
