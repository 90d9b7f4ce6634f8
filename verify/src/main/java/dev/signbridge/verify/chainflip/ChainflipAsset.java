package dev.signbridge.verify.chainflip;

import dev.signbridge.verify.Asset;
import java.util.Optional;
import java.util.stream.Stream;

/** An asset that Chainflip swaps, with its contract on mainnet. */
public enum ChainflipAsset {
  ETH(1, ChainflipChain.ETHEREUM, Asset.coin("ETH", 18)),
  FLIP(
      2,
      ChainflipChain.ETHEREUM,
      Asset.token("FLIP", 18, "0x826180541412D574cf1336d22c0C0a287822678A")),
  USDC(
      3,
      ChainflipChain.ETHEREUM,
      Asset.token("USDC", 6, "0xA0b86991c6218b36c1d19D4a2e9Eb0cE3606eB48")),
  DOT(4, ChainflipChain.POLKADOT, Asset.coin("DOT", 10)),
  BTC(5, ChainflipChain.BITCOIN, Asset.coin("BTC", 8)),
  ARB_ETH(6, ChainflipChain.ARBITRUM, Asset.coin("ETH", 18)),
  ARB_USDC(
      7,
      ChainflipChain.ARBITRUM,
      Asset.token("USDC", 6, "0xaf88d065e77c8cC2239327C5EDb3A432268e5831")),
  USDT(
      8,
      ChainflipChain.ETHEREUM,
      Asset.token("USDT", 6, "0xdAC17F958D2ee523a2206206994597C13D831ec7")),
  SOL(9, ChainflipChain.SOLANA, Asset.coin("SOL", 9)),
  SOL_USDC(
      10,
      ChainflipChain.SOLANA,
      Asset.token("USDC", 6, "EPjFWdd5AufqSSqeM2qN1xzybapC8G4wEGGkZwyTDt1v")),
  HUB_DOT(11, ChainflipChain.ASSETHUB, Asset.coin("DOT", 10)),
  HUB_USDT(12, ChainflipChain.ASSETHUB, Asset.token("USDT", 6, "1984")),
  HUB_USDC(13, ChainflipChain.ASSETHUB, Asset.token("USDC", 6, "1337")),
  WBTC(
      14,
      ChainflipChain.ETHEREUM,
      Asset.token("WBTC", 8, "0x2260FAC5E5542a773Aa44fBCfeDf7C193bc2C599")),
  ARB_USDT(
      15,
      ChainflipChain.ARBITRUM,
      Asset.token("USDT", 6, "0xFd086bC7CD5C481DCC9C85ebE478A1C0b69FCbb9")),
  SOL_USDT(
      16,
      ChainflipChain.SOLANA,
      Asset.token("USDT", 6, "Es9vMFrzaCERmJfrF4H2FYD4KCoNkY11McCe8BenwNYB")),
  TRX(17, ChainflipChain.TRON, Asset.coin("TRX", 6)),
  TRX_USDT(18, ChainflipChain.TRON, Asset.token("USDT", 6, "TR7NHqjeKQxGTCi8q8ZY4pL8otSzgjLj6t")),
  BNB(19, ChainflipChain.BSC, Asset.coin("BNB", 18)),
  BSC_USDT(
      20,
      ChainflipChain.BSC,
      Asset.token("USDT", 18, "0x55d398326f99059fF775485246999027B3197955")),
  CBBTC(
      21,
      ChainflipChain.ETHEREUM,
      Asset.token("cbBTC", 8, "0xcbB7C0000aB88B473b1f5aFd9ef808440eed33Bf"));

  private final int id;
  private final ChainflipChain chain;

  @SuppressWarnings("ImmutableEnumChecker") // A record of immutable parts.
  private final Asset asset;

  ChainflipAsset(int id, ChainflipChain chain, Asset asset) {
    this.id = id;
    this.chain = chain;
    this.asset = asset;
  }

  public static Optional<ChainflipAsset> ofId(long id) {
    return Stream.of(values()).filter(found -> found.id == id).findFirst();
  }

  /** Returns the {@code dstToken} of a vault call, which is also the asset's byte in SCALE. */
  public int id() {
    return id;
  }

  public ChainflipChain chain() {
    return chain;
  }

  /** Returns its symbol, decimals and contract. */
  public Asset asset() {
    return asset;
  }
}
