package dev.signbridge.verify.evm;

import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.eth.EthereumScreens;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.EvmNetwork;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.ledger.eth.TransactionRequest;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Fee;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Prompt;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.chainflip.GatewayDecoder;
import dev.signbridge.verify.chainflip.VaultDecoder;
import dev.signbridge.verify.lifi.LifiDecoder;
import dev.signbridge.verify.uniswap.UniswapDecoder;
import java.util.Optional;
import java.util.stream.Stream;

/** Reviews an EVM transaction from its bytes alone. */
public final class EvmReviewer {
  private static final int SELECTOR_SIZE = 4;

  private EvmReviewer() {}

  public static Review review(TransactionRequest request, Sender sender) {
    EvmTransaction transaction = request.transaction();
    Asset coin = coin(transaction.network());
    Optional<EvmAddress> from = sender.address().or(request::from);
    String shownFrom =
        from.map(EvmAddress::toString).orElse("(your address at %s)".formatted(sender.path()));
    Review.Builder review =
        Review.builder(transaction.network().id())
            .fee(new Fee(transaction.maxFee(), coin, true))
            .signingHash("0x" + transaction.signingHash())
            .add(
                new Prompt(
                    Optional.of(sender.path()), EthereumScreens.predict(transaction, shownFrom)));
    from.ifPresent(address -> review.detail("from", address.toString()));
    addDetails(review, transaction);
    request.from().ifPresent(claimed -> review.add(senderCheck(claimed, sender)));
    addEffects(review, transaction, coin, from);
    DelegationReview.addTo(review, transaction, from);
    feeCheck(transaction).ifPresent(review::add);
    EvmNotices.of(transaction).forEach(review::add);
    return review.build();
  }

  /** Reviews only what a call does, for one that a contract makes. No screen shows its terms. */
  public static Review effects(EvmTransaction call, EvmAddress from) {
    Review.Builder review = Review.builder(call.network().id());
    addEffects(review, call, coin(call.network()), Optional.of(from));
    call.to().flatMap(EvmNotices::burn).ifPresent(review::add);
    return review.build();
  }

  public static Asset coin(EvmNetwork network) {
    return Asset.coin(network.ticker().orElse("native coin"), EvmNetwork.COIN_DECIMALS);
  }

  private static void addEffects(
      Review.Builder review, EvmTransaction transaction, Asset coin, Optional<EvmAddress> from) {
    Optional<DecodedCall> decoded = transaction.to().flatMap(to -> decode(transaction, to, from));
    boolean explained = decoded.flatMap(DecodedCall::call).isPresent();
    if (!explained || transaction.value().signum() != 0) {
      boolean payment = transaction.to().isPresent() && transaction.data().isEmpty();
      review.add(
          new Output(
              transaction.to().map(EvmAddress::toString).orElse("new contract"),
              transaction.value(),
              coin,
              payment ? Output.Role.RECIPIENT : Output.Role.CONTRACT));
    }
    if (decoded.isPresent()) {
      decoded.get().addTo(review);
    } else if (!transaction.data().isEmpty()) {
      addUndecoded(review, transaction);
    }
  }

  /** The first decoder that recognises a call describes it. */
  private static Optional<DecodedCall> decode(
      EvmTransaction transaction, EvmAddress contract, Optional<EvmAddress> from) {
    return Stream.<CallDecoder>of(
            new LifiDecoder(),
            new UniswapDecoder(from),
            new VaultDecoder(from),
            new GatewayDecoder(),
            new Erc20Decoder())
        .flatMap(decoder -> decoder.decode(transaction, contract).stream())
        .findFirst();
  }

  private static void addUndecoded(Review.Builder review, EvmTransaction transaction) {
    Bytes data = transaction.data();
    if (transaction.to().isPresent() && data.size() >= SELECTOR_SIZE) {
      review.detail("selector", "0x" + data.slice(0, SELECTOR_SIZE));
    }
    review.detail("dataBytes", Integer.toString(data.size()));
    review.add(
        new Notice(
            "undecoded-data",
            "SignBridge cannot tell what this data does. It may move assets that are not listed here."));
  }

  private static void addDetails(Review.Builder review, EvmTransaction transaction) {
    review
        .detail("chainId", Long.toString(transaction.chainId()))
        .detail("type", transaction.type().id())
        .detail("nonce", transaction.nonce().toString())
        .detail("gasLimit", transaction.gasLimit().toString());
    if (transaction.type().hasPriorityFee()) {
      review
          .detail("maxFeePerGas", transaction.maxFeePerGas().toString())
          .detail("maxPriorityFeePerGas", transaction.maxPriorityFeePerGas().toString());
    } else {
      review.detail("gasPrice", transaction.maxFeePerGas().toString());
    }
    if (!transaction.accessList().isEmpty()) {
      review.detail("accessListEntries", Integer.toString(transaction.accessList().size()));
    }
  }

  /** Holds the sender that a request names to the account that signs. */
  public static Check senderCheck(EvmAddress claimed, Sender sender) {
    if (sender.address().isEmpty()) {
      return Check.trusted(
          "sender",
          "The file names %s as the sender. Signing compares that with the device."
              .formatted(claimed));
    }
    EvmAddress actual = sender.address().get();
    return actual.equals(claimed)
        ? Check.proven("sender", "%s is the account at %s.".formatted(claimed, sender.path()))
        : Check.failed(
            "sender",
            "The file names %s as the sender, but the account at %s is %s. Choose the sender's account with --account or --path."
                .formatted(claimed, sender.path(), actual));
  }

  private static Optional<Check> feeCheck(EvmTransaction transaction) {
    if (transaction.maxPriorityFeePerGas().compareTo(transaction.maxFeePerGas()) > 0) {
      return Optional.of(
          Check.failed(
              "fee",
              "The priority fee is above the maximum fee per gas, which every node refuses. Check whether the two were swapped."));
    }
    if (transaction.maxFee().bitLength() > 256) {
      return Optional.of(
          Check.failed(
              "fee",
              "The maximum fee is 2^256 wei or more, and the device would show a smaller one. Correct the fee per gas."));
    }
    return Optional.empty();
  }
}
