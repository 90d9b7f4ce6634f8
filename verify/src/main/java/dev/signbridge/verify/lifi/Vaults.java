package dev.signbridge.verify.lifi;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.SwapTerms;
import dev.signbridge.verify.Term;
import dev.signbridge.verify.chainflip.CfParameters;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import dev.signbridge.verify.chainflip.ChainflipChain;
import dev.signbridge.verify.chainflip.VaultOrder;
import dev.signbridge.verify.chainflip.VaultSwap;
import dev.signbridge.verify.thorchain.ThorAsset;
import dev.signbridge.verify.thorchain.ThorMemo;
import java.math.BigInteger;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Reads the two bridges that pay into a vault and pass an order in a format of their own. */
final class Vaults {
  private Vaults() {}

  static void chainflip(Transfer transfer, Fields fields) {
    BigInteger id = fields.number("asset");
    ChainflipAsset asset =
        ChainflipAsset.ofId(id.longValueExact())
            .orElseThrow(() -> Unreadable.callData("Chainflip has no asset %s.".formatted(id)));
    CfParameters parameters =
        readOrder(
            () -> CfParameters.read(fields.bytes("parameters"), ChainflipChain.ETHEREUM, false));
    if (parameters.refundMessage().isPresent()) {
      throw Unreadable.callData("A refund from Chainflip would run a further call.");
    }
    Optional<ChainflipAsset> input =
        Stream.of(ChainflipAsset.values()).filter(known -> isBridged(transfer, known)).findFirst();
    if (input.isEmpty()) {
      transfer
          .findings()
          .fail(
              LifiTerms.BRIDGED_TOKEN,
              "Chainflip does not swap %s on %s. Its vault would take it and never pay."
                  .formatted(transfer.token(), transfer.source()));
    }
    transfer.arriveAt(asset.chain().chainName());
    Bytes receiver = transfer.evmReceiver().orElse(fields.bytes("nonEvmReceiver"));
    Optional<String> spelt = asset.chain().spell(receiver);
    if (spelt.isPresent()) {
      transfer.pay(receiver);
      VaultOrder order = new VaultOrder(asset, spelt.get(), Optional.empty(), parameters);
      input.ifPresent(
          known ->
              VaultSwap.of(known, transfer.amount(), order)
                  .failures()
                  .forEach(transfer.findings()::add));
    } else {
      transfer
          .findings()
          .fail(SwapTerms.RECEIVER, "The receiver has not the form that Chainflip reads.");
    }
    transfer.deliver(asset.asset().contract().orElse(SwapTerms.NATIVE));
    transfer.atLeast(parameters.minimumPrice().minimumOut(transfer.amount()));
    transfer.refundTo(Bytes.parseHex(parameters.refundAddress()));
    transfer.charge(Optional.of(transfer.share(parameters.commissionBps())));
    transfer
        .findings()
        .notice(
            "network-fees",
            "Chainflip's minimum is a price. Its fees for taking the deposit and for paying out come off as well.");
  }

  static void thorchain(Transfer transfer, Fields fields) {
    ThorMemo memo = readOrder(() -> ThorMemo.parse(fields.text("memo")));
    transfer.arriveAt(memo.asset().chainName());
    transfer.pay(address(transfer.destination(), memo.receiver(), SwapTerms.RECEIVER));
    memo.refundAddress()
        .map(text -> address(transfer.source(), text, SwapTerms.REFUND_ADDRESS))
        .ifPresent(address -> transfer.refundTo(Bytes.parseHex(address)));
    transfer.charge(Optional.of(transfer.share(memo.affiliateFeeBps())));
    Optional<String> token =
        memo.asset().resolve().map(asset -> asset.contract().orElse(SwapTerms.NATIVE));
    token.ifPresent(transfer::deliver);
    if (memo.limit().signum() == 0) {
      transfer.atLeast(BigInteger.ZERO);
    } else if (token.isPresent()) {
      OptionalInt decimals = transfer.destination().asset(token.get()).decimals();
      decimals.ifPresent(known -> transfer.atLeast(memo.minimumOut(known)));
    }
    if (!hasThorchainPool(transfer.source(), transfer.token())) {
      transfer.doubt(
          "THORChain's router takes any token, and %s is not known to have a pool. That it is swapped or returned rests on LI.FI's quote."
              .formatted(transfer.token()));
    }
    Findings findings = transfer.findings();
    findings.put(LifiTerms.MEMO, fields.text("memo"));
    findings.put(SwapTerms.VAULT, fields.address("vault"));
    findings.trust(
        SwapTerms.VAULT,
        "The memo binds only if %s is THORChain's vault, which only one of its nodes can tell."
            .formatted(fields.address("vault")));
  }

  private static boolean isBridged(Transfer transfer, ChainflipAsset asset) {
    return asset.chain().chainName().equals(transfer.source().name())
        && asset.asset().contract().orElse(SwapTerms.NATIVE).equals(transfer.token());
  }

  private static boolean hasThorchainPool(LifiChain chain, String token) {
    String ticker = chain.asset(token).symbol().toUpperCase(Locale.ROOT);
    return token.equals(SwapTerms.NATIVE)
        || new ThorAsset(ThorAsset.chainCode(chain.name()), ticker, "")
            .resolve()
            .flatMap(Asset::contract)
            .equals(Optional.of(token));
  }

  /** THORChain also takes names, which their owners can point anywhere. */
  private static String address(LifiChain chain, String text, String term) {
    try {
      return chain.address(text);
    } catch (SignBridgeException e) {
      throw new Unreadable(
          Term.claimOf(term),
          "The memo names %s, which is no address on %s. Ask for a new quote."
              .formatted(SafeText.quote(text, 100), chain));
    }
  }

  private static <T> T readOrder(Supplier<T> reader) {
    try {
      return reader.get();
    } catch (SignBridgeException e) {
      throw Unreadable.callData(Objects.requireNonNull(e.getMessage()));
    }
  }
}
