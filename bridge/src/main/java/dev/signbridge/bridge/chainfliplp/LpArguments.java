package dev.signbridge.bridge.chainfliplp;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Decimals;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.prepare.Slippage;
import dev.signbridge.prepare.chainflip.encoding.ChainflipAddress;
import dev.signbridge.prepare.chainflip.lp.Change;
import dev.signbridge.prepare.chainflip.lp.LpAssets;
import dev.signbridge.prepare.chainflip.lp.OrderKey;
import dev.signbridge.prepare.chainflip.lp.Price;
import dev.signbridge.prepare.chainflip.lp.PriceRange;
import dev.signbridge.prepare.chainflip.lp.RangeOrders;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import dev.signbridge.verify.chainflip.ChainflipChain;
import java.math.BigInteger;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads what the LP tools' requests have in common. */
final class LpArguments {
  static final String ASSET =
      "Such as BTC or arbitrum.USDC. A bare ETH, USDC or USDT is Ethereum's.";
  static final String POOL = "What is traded against Ethereum's USDC, such as BTC or arbitrum.ETH.";
  static final String ORDER_ID = "A number of your choice, or an open order's.";
  static final String ANY_PRICE =
      "Place it even over 1% across the pool's price, which loses the difference.";
  static final String ADDRESS =
      "An address or a contact. By default, your paired account on that chain.";

  private static final int AMOUNT_BITS = 128;

  private LpArguments() {}

  static OrderKey order(String asset, String kind, String orderId) {
    return new OrderKey(
        LpAssets.parse(asset),
        OrderKey.Kind.valueOf(kind.toUpperCase(Locale.ROOT)),
        whole("orderId", orderId, 64));
  }

  static Change change(String change) {
    return Change.valueOf(change.toUpperCase(Locale.ROOT));
  }

  static BigInteger amount(String text, ChainflipAsset asset) {
    BigInteger amount = Decimals.parse(text, asset.asset().decimals().orElseThrow());
    if (amount.bitLength() > AMOUNT_BITS) {
      throw new SignBridgeException(
          ErrorCode.INVALID_AMOUNT,
          "%s is more than Chainflip can count.".formatted(asset.asset().format(amount)),
          "Give the amount in whole coins or tokens.");
    }
    return amount;
  }

  static Optional<PriceRange> prices(RangeOrderRequest request, ChainflipAsset base) {
    if (request.minPrice != null && request.maxPrice != null) {
      return Optional.of(
          new PriceRange(Price.parse(request.minPrice, base), Price.parse(request.maxPrice, base)));
    }
    if (request.minPrice != null || request.maxPrice != null) {
      throw new SignBridgeException(
          ErrorCode.MISSING_ARGUMENT,
          "A range has two ends.",
          "Give both minPrice and maxPrice, or neither.");
    }
    return Optional.empty();
  }

  static RangeOrders.Size size(RangeOrderRequest request, ChainflipAsset base) {
    boolean byAmounts = request.baseAmount != null || request.usdcAmount != null;
    String fix = "Give baseAmount, usdcAmount or both, or else liquidity.";
    if (request.liquidity != null) {
      if (byAmounts) {
        throw new SignBridgeException(
            ErrorCode.CONFLICTING_ARGUMENTS, "The size is given twice.", fix);
      }
      return new RangeOrders.Liquidity(whole("liquidity", request.liquidity, AMOUNT_BITS));
    }
    if (!byAmounts) {
      throw new SignBridgeException(ErrorCode.MISSING_ARGUMENT, "The size is missing.", fix);
    }
    return new RangeOrders.UpTo(
        Optional.ofNullable(request.baseAmount).map(text -> amount(text, base)),
        Optional.ofNullable(request.usdcAmount).map(text -> amount(text, ChainflipAsset.USDC)),
        Slippage.of(request.slippageBps, request.acknowledgeHighSlippage).bps());
  }

  static ChainflipAddress address(
      Workspace workspace, ChainflipChain chain, @Nullable String given) {
    Optional<ChainFamily> family =
        switch (chain) {
          case BITCOIN -> Optional.of(ChainFamily.BITCOIN);
          case ETHEREUM, ARBITRUM, BSC -> Optional.of(ChainFamily.EVM);
          case TRON -> Optional.of(ChainFamily.TRON);
          case SOLANA, POLKADOT, ASSETHUB -> Optional.empty();
        };
    if (given != null) {
      return ChainflipAddress.parse(
          chain,
          family.map(known -> workspace.config().contacts().resolve(known, given)).orElse(given));
    }
    AccountChoice first = AccountChoice.defaults();
    return ChainflipAddress.parse(
        chain,
        workspace
            .receiver(
                family.orElseThrow(() -> unpairable(chain)),
                chain == ChainflipChain.BITCOIN ? first.withNetwork("mainnet") : first)
            .address());
  }

  private static SignBridgeException unpairable(ChainflipChain chain) {
    return new SignBridgeException(
        ErrorCode.MISSING_ARGUMENT,
        "No account can be paired on %s, so there is no default address."
            .formatted(chain.chainName()),
        "Give an address that the owner lists in rules.withdrawal_recipients.");
  }

  private static BigInteger whole(String name, String written, int bits) {
    String text = written.strip();
    if (!text.matches("[0-9]{1,40}") || new BigInteger(text).bitLength() > bits) {
      throw new SignBridgeException(
          ErrorCode.INVALID_ARGUMENT,
          "%s cannot be the %s.".formatted(SafeText.quote(text, 50), name),
          "Give a whole number below 2^%d, in digits.".formatted(bits));
    }
    return new BigInteger(text);
  }
}
