package dev.signbridge.bridge.chainflip;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Decimals;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.bridge.internal.config.Config;
import dev.signbridge.prepare.Slippage;
import dev.signbridge.prepare.bitcoin.Sats;
import dev.signbridge.prepare.chainflip.encoding.CrossChainMessage;
import dev.signbridge.prepare.chainflip.encoding.StateChainAccount;
import dev.signbridge.prepare.chainflip.lp.LpAssets;
import dev.signbridge.prepare.chainflip.swap.Commission;
import dev.signbridge.prepare.chainflip.swap.Protection;
import dev.signbridge.prepare.chainflip.swap.Trade;
import dev.signbridge.prepare.tron.Trx;
import dev.signbridge.verify.SwapTerms;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import dev.signbridge.verify.chainflip.ChainflipChain;
import dev.signbridge.verify.chainflip.Chunks;
import java.math.BigInteger;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads what a {@link ChainflipSwapRequest} is to trade, before any service is asked. */
final class TradeArguments {
  private static final Set<ChainflipChain> SOURCES =
      EnumSet.of(
          ChainflipChain.BITCOIN,
          ChainflipChain.ETHEREUM,
          ChainflipChain.ARBITRUM,
          ChainflipChain.TRON);
  private static final int MAX_AMOUNT_BITS = 128;

  private TradeArguments() {}

  static Trade trade(ChainflipSwapRequest request) {
    ChainflipAsset from = asset(request.fromChain, request.fromToken);
    if (!SOURCES.contains(from.chain())) {
      throw new SignBridgeException(
          ErrorCode.UNKNOWN_CHAIN,
          "SignBridge cannot pay for a swap on %s.".formatted(from.chain().chainName()),
          "Start from bitcoin, ethereum, arbitrum or tron.");
    }
    ChainflipAsset to = asset(request.toChain, request.toToken);
    refuseIf(
        from == to,
        "Both sides of the swap are the same asset.",
        "Choose another asset, or make a payment.");
    refuseIf(
        from != ChainflipAsset.BTC
            && Stream.of(request.feeRateSatPerVb, request.accountIndex, request.addressType)
                .anyMatch(Objects::nonNull),
        "feeRateSatPerVb, accountIndex and addressType are for a swap from Bitcoin.",
        "Leave them out, and choose the account with wallet.");
    refuseIf(
        request.message != null && (from == ChainflipAsset.BTC || to == ChainflipAsset.BTC),
        "No message can go from %s to %s."
            .formatted(from.chain().chainName(), to.chain().chainName()),
        "Leave it out.");
    return new Trade(
        from,
        to,
        new Protection(
            Slippage.of(request.slippageBps, request.acknowledgeHighSlippage),
            Optional.ofNullable(request.minOut).map(least -> units(least, to)),
            request.acknowledgeHighSlippage),
        request.retryBlocks,
        Optional.ofNullable(request.oracleSlippageBps),
        request.chunks == 1
            ? Optional.empty()
            : Optional.of(new Chunks(request.chunks, request.chunkIntervalBlocks)),
        request.boostFeeBps,
        message(request));
  }

  static boolean isMax(ChainflipSwapRequest request) {
    return request.amount.strip().equalsIgnoreCase("max");
  }

  static BigInteger amount(ChainflipSwapRequest request, Trade trade) {
    if (isMax(request)) {
      throw new SignBridgeException(
          ErrorCode.INVALID_AMOUNT,
          "Only a swap that is prepared from Bitcoin takes max.",
          "Give an amount.");
    }
    return switch (trade.from()) {
      case BTC -> BigInteger.valueOf(Sats.parse(request.amount));
      case TRX -> BigInteger.valueOf(Trx.parse(request.amount));
      default -> units(request.amount, trade.from());
    };
  }

  /** Takes the broker's account from the request, or else from the settings. */
  static Commission commission(ChainflipSwapRequest request, Config config) {
    Optional<StateChainAccount> owners =
        config.services().chainflipBrokerAccount().map(TradeArguments::configured);
    Optional<StateChainAccount> named =
        Optional.ofNullable(request.broker).map(StateChainAccount::parse);
    if (named.isPresent()
        && !named.equals(owners)
        && config.rules().allowedRecipients().isPresent()) {
      throw new SignBridgeException(
          ErrorCode.REFUSED_BY_RULES,
          "A broker earns on the swap, so with rules.allowed_recipients only the owner chooses it.",
          "Leave out broker. The owner sets broker_account under [chainflip] in config.toml.");
    }
    Map<StateChainAccount, Integer> shares = new LinkedHashMap<>();
    for (ChainflipSwapRequest.AffiliateFee fee :
        Objects.requireNonNullElse(
            request.affiliates, List.<ChainflipSwapRequest.AffiliateFee>of())) {
      StateChainAccount account = StateChainAccount.parse(fee.account());
      refuseIf(
          shares.put(account, bps(fee.bps())) != null,
          account + " is an affiliate twice.",
          "Name it once.");
    }
    return new Commission(
        named.or(() -> owners),
        Optional.ofNullable(request.brokerFeeBps),
        shares,
        request.acknowledgeHighCommission);
  }

  static void refuseIf(boolean conflict, String problem, String fix) {
    if (conflict) {
      throw new SignBridgeException(ErrorCode.CONFLICTING_ARGUMENTS, problem, fix);
    }
  }

  private static StateChainAccount configured(String account) {
    try {
      return StateChainAccount.parse(account);
    } catch (SignBridgeException e) {
      throw new SignBridgeException(
          ErrorCode.INVALID_CONFIG,
          e.getMessage(),
          "Correct CHAINFLIP_BROKER_ACCOUNT, or broker_account under [chainflip].",
          e);
    }
  }

  private static int bps(String text) {
    if (!text.strip().matches("[0-9]{1,3}") || Integer.parseInt(text.strip()) > 0xff) {
      throw new SignBridgeException(
          ErrorCode.INVALID_ARGUMENT,
          SafeText.quote(text, 20) + " cannot be an affiliate's fee.",
          "Give a whole number of basis points from 0 to 255.");
    }
    return Integer.parseInt(text.strip());
  }

  private static BigInteger units(String amount, ChainflipAsset asset) {
    BigInteger units = Decimals.parsePositive(amount, asset.asset().decimals().orElseThrow());
    if (units.bitLength() > MAX_AMOUNT_BITS) {
      throw new SignBridgeException(
          ErrorCode.INVALID_AMOUNT,
          "The amount is more than Chainflip can count.",
          "Give it in whole tokens, not in base units.");
    }
    return units;
  }

  private static Optional<CrossChainMessage> message(ChainflipSwapRequest request) {
    refuseIf(
        (request.message == null) != (request.gasBudget == null)
            || (request.message == null && request.messageData != null),
        "A cross-chain message needs both message and gasBudget.",
        "Give both, or neither and no messageData.");
    return Optional.ofNullable(request.message)
        .map(
            message ->
                new CrossChainMessage(
                    hex("message", message),
                    BigInteger.valueOf(Objects.requireNonNull(request.gasBudget)),
                    hex("messageData", Objects.requireNonNullElse(request.messageData, ""))));
  }

  private static Bytes hex(String argument, String text) {
    String digits = text.strip().replaceFirst("^0x", "");
    if (!digits.matches("\\p{XDigit}*") || digits.length() % 2 != 0) {
      throw new SignBridgeException(
          ErrorCode.INVALID_ARGUMENT,
          "The argument %s is not hex.".formatted(argument),
          "Write two hex digits for each byte.");
    }
    return Bytes.parseHex(digits);
  }

  static ChainflipAsset asset(String chainName, String token) {
    ChainflipChain chain = LpAssets.parseChain(chainName);
    List<ChainflipAsset> assets =
        Stream.of(ChainflipAsset.values()).filter(known -> known.chain() == chain).toList();
    return assets.stream()
        .filter(
            known ->
                Stream.of(known.asset().symbol(), known.asset().contract().orElse(SwapTerms.NATIVE))
                    .anyMatch(token.strip()::equalsIgnoreCase))
        .findFirst()
        .orElseThrow(
            () ->
                new SignBridgeException(
                    ErrorCode.UNKNOWN_TOKEN,
                    "Chainflip does not swap %s on %s."
                        .formatted(SafeText.quote(token, 60), chain.chainName()),
                    "Use one of %s."
                        .formatted(
                            assets.stream()
                                .map(known -> known.asset().symbol())
                                .collect(Collectors.joining(", ")))));
  }
}
