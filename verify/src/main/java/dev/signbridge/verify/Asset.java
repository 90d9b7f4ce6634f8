package dev.signbridge.verify;

import dev.signbridge.base.internal.Decimals;
import java.math.BigInteger;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * A coin or token.
 *
 * @param symbol its ticker, or its contract or id where none is known
 * @param decimals empty where unknown, so that amounts are shown in base units
 * @param contract the token's contract or id; empty for a chain's own coin
 */
public record Asset(String symbol, OptionalInt decimals, Optional<String> contract) {
  public static Asset coin(String symbol, int decimals) {
    return new Asset(symbol, OptionalInt.of(decimals), Optional.empty());
  }

  public static Asset token(String symbol, int decimals, String contract) {
    return new Asset(symbol, OptionalInt.of(decimals), Optional.of(contract));
  }

  public static Asset unknownToken(String contract) {
    return new Asset(contract, OptionalInt.empty(), Optional.of(contract));
  }

  /** Returns an amount of this asset as people read it, such as "12.5 USDC". */
  public String format(BigInteger baseUnits) {
    return decimals.isPresent()
        ? Decimals.format(baseUnits, decimals.getAsInt()) + " " + symbol
        : baseUnits + " base units of " + symbol;
  }
}
