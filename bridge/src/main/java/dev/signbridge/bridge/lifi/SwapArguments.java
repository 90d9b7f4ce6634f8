package dev.signbridge.bridge.lifi;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Decimals;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.internal.config.Config;
import dev.signbridge.bridge.internal.evm.EvmNode;
import dev.signbridge.bridge.internal.evm.EvmPayer;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.tron.Trc20Token;
import dev.signbridge.ledger.tron.TronAddress;
import dev.signbridge.prepare.Slippage;
import dev.signbridge.prepare.evm.Erc20;
import dev.signbridge.prepare.evm.EvmWallet;
import dev.signbridge.prepare.lifi.EvmSwapOrder;
import dev.signbridge.prepare.lifi.SwapEnd;
import dev.signbridge.services.Lifi;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.SwapTerms;
import dev.signbridge.verify.lifi.Diamond;
import dev.signbridge.verify.lifi.LifiChain;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a request's arguments mean, once the chains have been asked about its tokens.
 *
 * @param token what is paid, unless that is the chain's own coin
 * @param bought what arrives, if that is a token whose chain could be asked about it
 */
record SwapArguments(EvmSwapOrder order, Optional<Erc20> token, Optional<Erc20> bought) {
  private static final String SOLANA = "solana";
  private static final String TRON = "tron";
  private static final Pattern TOOL_KEY = Pattern.compile("[A-Za-z0-9][A-Za-z0-9 ._-]{0,39}");

  static SwapArguments read(SwapRequest request, Config config, EvmWallet wallet) {
    Slippage slippage = Slippage.of(request.slippageBps, request.acknowledgeHighSlippage);
    Lifi.Filter exchanges = filter(request.exchanges, request.excludeExchanges);
    LifiChain source = source(config, wallet.network());
    LifiChain destination = destination(config, request.toChain);
    Lifi.Filter bridges =
        source.equals(destination)
            ? Lifi.Filter.ANY
            : filter(request.bridges, request.excludeBridges);
    boolean exactOut = isExactOut(request, destination);
    String payer = wallet.address().toString();
    String receiver = receiver(request, config, destination, payer);

    Optional<Erc20> token = erc20(wallet, request.fromToken, request.fromTokenDecimals);
    SwapEnd from =
        new SwapEnd(source, token.map(Erc20::asset).orElse(source.asset(SwapTerms.NATIVE)), payer);
    Optional<Erc20> bought =
        destination.isEvm() ? boughtOnEvm(request, config, payer) : Optional.empty();
    SwapEnd to =
        new SwapEnd(
            destination,
            bought.map(Erc20::asset).orElseGet(() -> unasked(request, destination)),
            receiver);
    requireSense(from, to);
    Lifi.Request asked =
        new Lifi.Request(
            from.forRequest(),
            to.forRequest(),
            amount(request.amount, exactOut ? to : from),
            exactOut,
            slippage.bps(),
            Optional.ofNullable(request.order),
            bridges,
            exchanges);
    Optional<BigInteger> ceiling =
        Optional.ofNullable(request.maxAmountIn).map(most -> amount(most, from));
    return new SwapArguments(
        new EvmSwapOrder(from, to, asked, request.acknowledgeHighSlippage, ceiling), token, bought);
  }

  Stream<Erc20> tokens() {
    return Stream.concat(token.stream(), bought.stream());
  }

  private static void requireSense(SwapEnd from, SwapEnd to) {
    if (from.chain().equals(to.chain()) && from.asset().contract().equals(to.asset().contract())) {
      throw conflict(
          "fromToken and toToken are the same token on one chain.",
          "Change one, or use a payment tool.");
    }
    if (Stream.of(
            Optional.of(to.chain().nativeToken()),
            from.asset().contract(),
            to.asset().contract(),
            Diamond.on(to.chain().restId()).map(EvmAddress::toString))
        .anyMatch(Optional.of(to.address())::equals)) {
      throw new SignBridgeException(
          ErrorCode.INVALID_ADDRESS,
          "toAddress is the zero address, one of the two tokens or LI.FI's contract, where the output would be lost.",
          "Give a wallet's address.");
    }
  }

  private static LifiChain source(Config config, String name) {
    LifiChain chain = evmChain(config, name);
    if (Diamond.on(chain.restId()).isEmpty()) {
      throw notServed(name);
    }
    return chain;
  }

  private static LifiChain destination(Config config, String written) {
    String name = written.strip().toLowerCase(Locale.ROOT);
    return name.equals(SOLANA) || name.equals(TRON)
        ? LifiChain.named(name).orElseThrow()
        : evmChain(config, name);
  }

  private static LifiChain evmChain(Config config, String name) {
    return LifiChain.withRestId(config.services().evm(name).chainId())
        .filter(LifiChain::isEvm)
        .orElseThrow(() -> notServed(name));
  }

  private static boolean isExactOut(SwapRequest request, LifiChain destination) {
    boolean exactOut = request.amountSide.equals("to");
    if (exactOut && !destination.isEvm()) {
      throw conflict(
          "An exact output is not offered towards %s.".formatted(destination),
          "Leave amountSide out, and give the amount to pay.");
    }
    if (!exactOut && request.maxAmountIn != null) {
      throw conflict(
          "maxAmountIn bounds the input of an exact output.",
          "Leave it out, or set amountSide to \"to\".");
    }
    return exactOut;
  }

  private static String receiver(
      SwapRequest request, Config config, LifiChain chain, String payer) {
    String written = request.toAddress;
    if (written == null) {
      if (chain.isEvm()) {
        return payer;
      }
      throw new SignBridgeException(
          ErrorCode.MISSING_ARGUMENT,
          "The argument toAddress is missing, and the wallet has no address on %s."
              .formatted(chain),
          "Add the address that is to be paid there.");
    }
    return switch (chain.name()) {
      case SOLANA -> chain.address(written.strip());
      case TRON -> chain.address(config.contacts().resolve(ChainFamily.TRON, written));
      default -> EvmPayer.address(config.contacts().resolve(ChainFamily.EVM, written)).toString();
    };
  }

  /** The caller's decimals stand in for a node of the destination that is down. */
  private static Optional<Erc20> boughtOnEvm(SwapRequest request, Config config, String payer) {
    try {
      return erc20(
          new EvmNode(request.toChain, config).wallet(payer),
          request.toToken,
          request.toTokenDecimals);
    } catch (SignBridgeException e) {
      if (e.code() == ErrorCode.SERVICE_FAILED
          && request.toTokenDecimals != null
          && request.toToken.strip().startsWith("0x")) {
        return Optional.empty();
      }
      throw e;
    }
  }

  private static Optional<Erc20> erc20(EvmWallet wallet, String name, @Nullable Integer decimals) {
    if (isNative(name) || name.strip().equalsIgnoreCase(wallet.coin().symbol())) {
      requireDecimals(wallet.coin(), decimals);
      return Optional.empty();
    }
    Erc20 token =
        Erc20.find(wallet, name, decimals == null ? OptionalInt.empty() : OptionalInt.of(decimals));
    requireDecimals(token.asset(), decimals);
    return Optional.of(token);
  }

  /** Describes the output where no node was asked: from our own lists, or else by the caller. */
  private static Asset unasked(SwapRequest request, LifiChain chain) {
    String name = request.toToken.strip();
    Asset coin = chain.asset(SwapTerms.NATIVE);
    Optional<Trc20Token> listed =
        Optional.of(name).filter(text -> chain.name().equals(TRON)).flatMap(SwapArguments::trc20);
    Asset asset =
        isNative(name) || name.equalsIgnoreCase(coin.symbol())
            ? coin
            : listed
                .map(
                    known ->
                        Asset.token(known.symbol(), known.decimals(), known.contract().toString()))
                .orElseGet(() -> chain.asset(chain.token(name)));
    requireDecimals(asset, request.toTokenDecimals);
    return asset.decimals().isEmpty() && request.toTokenDecimals != null
        ? Asset.token(asset.symbol(), request.toTokenDecimals, asset.contract().orElseThrow())
        : asset;
  }

  private static Optional<Trc20Token> trc20(String name) {
    return Trc20Token.named(name).or(() -> Trc20Token.at(TronAddress.parse(name)));
  }

  private static boolean isNative(String name) {
    return name.strip().matches("(?i)native|0x0{40}|0xe{40}");
  }

  private static void requireDecimals(Asset asset, @Nullable Integer given) {
    if (given != null && asset.decimals().orElse(given) != given) {
      throw new SignBridgeException(
          ErrorCode.INVALID_ARGUMENT,
          "%s has %d decimals, and not the %d that were given."
              .formatted(asset.symbol(), asset.decimals().orElseThrow(), given),
          "Check the token's address, and leave its decimals out.");
    }
  }

  private static BigInteger amount(String text, SwapEnd end) {
    BigInteger amount = Decimals.parsePositive(text, end.asset().decimals().orElseThrow());
    if (amount.bitLength() >= 256) {
      throw new SignBridgeException(
          ErrorCode.INVALID_AMOUNT,
          "The amount is more than a token can count.",
          "Give a smaller one.");
    }
    return amount;
  }

  private static Lifi.Filter filter(List<String> allowed, List<String> denied) {
    for (String key : Stream.concat(allowed.stream(), denied.stream()).toList()) {
      if (!TOOL_KEY.matcher(key).matches()) {
        throw new SignBridgeException(
            ErrorCode.INVALID_ARGUMENT,
            SafeText.quote(key, 50) + " cannot name a bridge or an exchange.",
            "Give each of LI.FI's keys, such as across or 1inch, as an item of its own.");
      }
    }
    // As a list of one tool, such a keyword would rule out the search for a provable route.
    if (allowed.stream()
        .anyMatch(key -> key.equalsIgnoreCase("all") || key.equalsIgnoreCase("default"))) {
      throw new SignBridgeException(
          ErrorCode.INVALID_ARGUMENT,
          "The words all and default name no bridge or exchange.",
          "Leave the list out to allow every one.");
    }
    Lifi.Filter filter = new Lifi.Filter(allowed, denied);
    if (!allowed.isEmpty() && allowed.stream().noneMatch(filter::admits)) {
      throw conflict(
          "All that is allowed (%s) is also excluded.".formatted(String.join(", ", allowed)),
          "Take it off one of the lists.");
    }
    return filter;
  }

  private static SignBridgeException conflict(String problem, String fix) {
    return new SignBridgeException(ErrorCode.CONFLICTING_ARGUMENTS, problem, fix);
  }

  private static SignBridgeException notServed(String chain) {
    return new SignBridgeException(
        ErrorCode.UNKNOWN_CHAIN,
        "SignBridge knows no contract of LI.FI on %s.".formatted(chain),
        "Use ethereum, arbitrum, polygon, base or optimism.");
  }
}
