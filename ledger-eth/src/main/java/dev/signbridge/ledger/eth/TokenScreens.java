package dev.signbridge.ledger.eth;

import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.apdu.screen.Preview;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Decimals;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** The screens of the app's ERC-20 decoder, which takes every call with one of its selectors. */
final class TokenScreens {
  private static final int MAX_VALUE_TEXT = 99;
  private static final String ELLIPSIS = "...";

  private TokenScreens() {}

  /**
   * Returns the token whose descriptor goes to the device. A malformed call gets none, since the
   * app would fill in what is missing from an earlier transaction and show it as clear.
   */
  static Optional<Token> token(EvmTransaction transaction) {
    return Erc20Call.read(transaction.data())
        .flatMap(call -> transaction.to())
        .flatMap(contract -> Token.find(transaction.chainId(), contract));
  }

  static Optional<Preview> predict(EvmTransaction transaction, Screens screens) {
    if (transaction.to().isEmpty() || Erc20Call.Kind.of(transaction.data()).isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(refusal(transaction).orElseGet(() -> review(transaction, screens)));
  }

  private static Optional<Preview> refusal(EvmTransaction transaction) {
    if (transaction.value().signum() != 0) {
      return Optional.of(
          Preview.refused(
              EthereumScreens.APP,
              "A token transfer or approval must not also pay the chain's coin.",
              "Set the transaction's value to 0."));
    }
    if (transaction.data().size() > Erc20Call.MAX_SIZE_ON_DEVICE) {
      return Optional.of(
          Preview.refused(
              EthereumScreens.APP,
              "A token transfer or approval may have at most 64 bytes after its arguments.",
              "Shorten or drop the extra data."));
    }
    return Optional.empty();
  }

  private static Preview review(EvmTransaction transaction, Screens screens) {
    Optional<Token> token = token(transaction);
    if (token.isEmpty()) {
      return screens.addNetwork().addFee().behindWarning(Mode.OPAQUE);
    }
    Erc20Call call = Erc20Call.read(transaction.data()).orElseThrow();
    boolean transfer = call.kind() == Erc20Call.Kind.TRANSFER;
    String amount =
        call.amount().equals(Erc20Call.UNLIMITED)
            ? "Unlimited"
            : Decimals.format(call.amount(), token.get().decimals());
    screens.add(transfer ? "Send" : "Approve", amount + " " + token.get().ticker());
    screens.add(transfer ? "To" : "Approve to", call.party().toString());
    if (!call.extra().isEmpty()) {
      screens.add("Extra Data", extraData(call.extra()));
    }
    return screens.addNetwork().addFee().withoutWarning(Mode.CLEAR);
  }

  private static String extraData(Bytes extra) {
    String text = new String(extra.toArray(), StandardCharsets.ISO_8859_1);
    if (text.chars().allMatch(c -> c >= ' ' && c <= '~')) {
      return text;
    }
    String hex = Screens.upperHex(extra);
    return hex.length() <= MAX_VALUE_TEXT
        ? hex
        : hex.substring(0, MAX_VALUE_TEXT - ELLIPSIS.length()) + ELLIPSIS;
  }
}
