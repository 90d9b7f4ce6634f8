package dev.signbridge.prepare.bitcoin;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.ledger.btc.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * An address and what it is to get.
 *
 * @param sats empty for all that is left
 */
public record Payee(BitcoinAddress address, OptionalLong sats) {
  private static final String SCHEME = "bitcoin:";

  /**
   * Reads an address or a BIP-21 URI, and an amount in BTC or {@code max}, which a URI may bring.
   */
  public static Payee parse(String to, Optional<String> amount, Network network) {
    String text = to.strip();
    boolean isUri = text.regionMatches(true, 0, SCHEME, 0, SCHEME.length());
    String[] parts = isUri ? text.substring(SCHEME.length()).split("\\?", 2) : new String[] {text};
    BitcoinAddress address = BitcoinAddress.parse(parts[0], network);
    List<OptionalLong> amounts =
        Stream.concat(
                amount.stream()
                    .map(
                        given ->
                            given.strip().equalsIgnoreCase("max")
                                ? OptionalLong.empty()
                                : sats(given)),
                (parts.length > 1 ? amountsIn(parts[1]) : List.<String>of())
                    .stream().map(Payee::sats))
            .distinct()
            .toList();
    if (amounts.isEmpty()) {
      throw new SignBridgeException(
          ErrorCode.MISSING_ARGUMENT,
          "The argument amount is missing.",
          "Add it: BTC such as 0.001, or max.");
    }
    if (amounts.size() > 1) {
      throw new SignBridgeException(
          ErrorCode.CONFLICTING_ARGUMENTS,
          "Two different amounts are given for %s, at least one of them by its URI."
              .formatted(address.text()),
          "Leave out the amount, or give the bare address.");
    }
    Payee payee = new Payee(address, amounts.get(0));
    payee.sats.ifPresent(payee::requireAboveDust);
    return payee;
  }

  void requireAboveDust(long amount) {
    long limit = Sizes.dustLimit(address.script());
    if (amount < limit) {
      throw new SignBridgeException(
          ErrorCode.DUST,
          "%d sat to %s is dust, which nodes do not relay.".formatted(amount, address.text()),
          "Send at least %d sat.".formatted(limit));
    }
  }

  private static List<String> amountsIn(String query) {
    List<String> amounts = new ArrayList<>();
    for (String parameter : query.split("&", -1)) {
      String[] pair = parameter.split("=", 2);
      String name = pair[0].toLowerCase(Locale.ROOT);
      if (name.startsWith("req-")) {
        throw new SignBridgeException(
            ErrorCode.INVALID_ADDRESS,
            "The URI requires %s, which SignBridge does not support."
                .formatted(SafeText.quote(pair[0], 40)),
            "Ask the recipient for a plain address.");
      }
      if (name.equals("amount")) {
        amounts.add(pair.length > 1 ? pair[1] : "");
      }
    }
    return amounts;
  }

  private static OptionalLong sats(String btc) {
    return OptionalLong.of(Sats.parse(btc));
  }
}
