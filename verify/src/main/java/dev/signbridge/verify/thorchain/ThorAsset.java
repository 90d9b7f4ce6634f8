package dev.signbridge.verify.thorchain;

import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The asset of a memo, in upper case.
 *
 * @param chain THORChain's code for it, such as {@code ETH}
 * @param contractEnd the token's contract or its last characters, if the memo gives any
 */
public record ThorAsset(String chain, String ticker, String contractEnd) {
  /** Synthetic, trade and secured assets have another separator, and stay on THORChain. */
  private static final Pattern NOTATION =
      Pattern.compile("([A-Z]{3,10})\\.([A-Z0-9]{1,20})(?:-([A-Z0-9]{1,60}))?");

  private static final Pattern EVM_CONTRACT = Pattern.compile("0X[0-9A-F]{40}");
  private static final Set<String> EVM_CHAINS = Set.of("ETH", "BASE", "BSC", "AVAX");
  private static final Map<String, String> CHAIN_NAMES =
      Map.of(
          "ETH",
          "ethereum",
          "BTC",
          "bitcoin",
          "SOL",
          "solana",
          "AVAX",
          "eip155:43114",
          "BSC",
          "eip155:56",
          "THOR",
          "thorchain");
  private static final Map<String, String> SHORT_CODES =
      Map.ofEntries(
          Map.entry("A", "AVAX.AVAX"),
          Map.entry("B", "BTC.BTC"),
          Map.entry("C", "BCH.BCH"),
          Map.entry("D", "DOGE.DOGE"),
          Map.entry("E", "ETH.ETH"),
          Map.entry("F", "BASE.ETH"),
          Map.entry("G", "GAIA.ATOM"),
          Map.entry("L", "LTC.LTC"),
          Map.entry("O", "SOL.SOL"),
          Map.entry("R", "THOR.RUNE"),
          Map.entry("S", "BSC.BNB"),
          Map.entry("TR", "TRON.TRX"),
          Map.entry("X", "XRP.XRP"));

  /** What a name without its whole contract means. THORChain takes the deepest pool that fits. */
  private static final Map<String, Asset> POOLS =
      Map.ofEntries(
          Map.entry("AVAX.AVAX", Asset.coin("AVAX", 18)),
          Map.entry("BASE.ETH", Asset.coin("ETH", 18)),
          Map.entry(
              "BASE.USDC", Asset.token("USDC", 6, "0x833589fCD6eDb6E08f4c7C32D4f71b54bdA02913")),
          Map.entry("BASE.CBBTC", ChainflipAsset.CBBTC.asset()),
          Map.entry("BSC.BNB", Asset.coin("BNB", 18)),
          Map.entry("BTC.BTC", Asset.coin("BTC", 8)),
          Map.entry("ETH.ETH", Asset.coin("ETH", 18)),
          Map.entry(
              "ETH.DAI", Asset.token("DAI", 18, "0x6B175474E89094C44Da98b954EedeAC495271d0F")),
          Map.entry("ETH.USDC", ChainflipAsset.USDC.asset()),
          Map.entry("ETH.USDT", ChainflipAsset.USDT.asset()),
          Map.entry("ETH.WBTC", ChainflipAsset.WBTC.asset()),
          Map.entry("SOL.SOL", Asset.coin("SOL", 9)),
          Map.entry("TRON.TRX", Asset.coin("TRX", 6)),
          Map.entry("TRON.USDT", ChainflipAsset.TRX_USDT.asset()));

  static Optional<ThorAsset> parse(String written) {
    String name = written.toUpperCase(Locale.ROOT);
    return Optional.of(NOTATION.matcher(SHORT_CODES.getOrDefault(name, name)))
        .filter(Matcher::matches)
        .map(
            parts ->
                new ThorAsset(
                    parts.group(1),
                    parts.group(2),
                    Objects.requireNonNullElse(parts.group(3), "")));
  }

  /** Returns THORChain's code for the chain that reviews call by this name. */
  public static String chainCode(String chainName) {
    return CHAIN_NAMES.entrySet().stream()
        .filter(entry -> entry.getValue().equals(chainName))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(chainName.toUpperCase(Locale.ROOT));
  }

  /** Returns the name that reviews use for its chain, such as {@code ethereum}. */
  public String chainName() {
    return CHAIN_NAMES.getOrDefault(chain, chain.toLowerCase(Locale.ROOT));
  }

  /**
   * Returns what is paid out: a well-known coin or token, or a token of unknown decimals whose
   * whole contract the memo gives. Any other name could mean several pools, and gives nothing.
   */
  public Optional<Asset> resolve() {
    return Optional.ofNullable(POOLS.get(chain + "." + ticker))
        .filter(pool -> pool.contract().orElse("").toUpperCase(Locale.ROOT).endsWith(contractEnd))
        .or(
            () ->
                isOnEvm() && EVM_CONTRACT.matcher(contractEnd).matches()
                    ? Optional.of(Asset.unknownToken(EvmAddress.parse(contractEnd).toString()))
                    : Optional.empty());
  }

  boolean isOnEvm() {
    return EVM_CHAINS.contains(chain);
  }

  @Override
  public String toString() {
    return chain + "." + ticker + (contractEnd.isEmpty() ? "" : "-" + contractEnd);
  }
}
