package dev.signbridge.prepare.chainflip.lp;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.prepare.chainflip.NodeAssets;
import dev.signbridge.prepare.chainflip.encoding.StateChainAccount;
import dev.signbridge.services.Chainflip;
import dev.signbridge.services.ChainflipClient;
import dev.signbridge.services.ChainflipLpClient;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import java.math.BigInteger;
import java.util.Optional;
import java.util.function.Function;

/**
 * Whom a builder asks: the LP server for balances, and a node for prices and orders.
 *
 * @param account of the server's key, if the owner has named it
 */
public record LpSources(
    ChainflipLpClient server, ChainflipClient node, Optional<StateChainAccount> account) {
  BigInteger free(ChainflipAsset asset) {
    return server.freeBalances().stream()
        .filter(held -> held.asset().equals(NodeAssets.id(asset)))
        .map(Chainflip.Amount::units)
        .findFirst()
        .orElse(BigInteger.ZERO);
  }

  /** Returns nothing, and says so, if the node fails. That must not keep funds in an order. */
  <T> Optional<T> advice(CallBuilder call, String subject, Function<ChainflipClient, T> question) {
    try {
      return Optional.of(question.apply(node));
    } catch (SignBridgeException e) {
      if (e.code() == ErrorCode.INTERRUPTED) {
        throw e;
      }
      call.note("unchecked", "%s was not checked. %s".formatted(subject, e.getMessage()));
      return Optional.empty();
    }
  }

  /** Finds the order that a call acts on, and notes what the signer should know of it. */
  <T> Optional<T> existing(
      CallBuilder call,
      OrderKey key,
      boolean mustExist,
      Function<Chainflip.Orders, Optional<T>> finder,
      Function<T, String> words) {
    if (account.isEmpty()) {
      call.note(
          "order-unseen",
          "Any order that has this id now is not shown, since CHAINFLIP_LP_ACCOUNT is not set.");
      return Optional.empty();
    }
    Optional<Chainflip.Orders> orders =
        advice(
            call,
            "The open order",
            client -> client.pools().orders(NodeAssets.id(key.base()), account.get().toString()));
    Optional<T> found = orders.flatMap(finder);
    if (found.isPresent()) {
      call.note(
          "open-order",
          "The node says that this order now holds %s.".formatted(words.apply(found.get())));
    } else if (orders.isPresent() && mustExist) {
      call.note(
          "no-such-order",
          "The node lists no %s for %s, so expect a refusal.".formatted(key, account.get()));
    }
    return found;
  }

  /** Only a warning, since fills change the balances with every block. */
  void noteShortfall(CallBuilder call, ChainflipAsset asset, BigInteger needed) {
    if (needed.signum() <= 0) {
      return;
    }
    BigInteger free = free(asset);
    if (needed.compareTo(free) > 0) {
      call.note(
          "short-of-funds",
          "This needs up to %s of the free balance, which is %s, so it may be refused."
              .formatted(asset.asset().format(needed), asset.asset().format(free)));
    }
  }
}
