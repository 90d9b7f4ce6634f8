package dev.signbridge.prepare.evm;

import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.Token;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** A token that may be named by its symbol. Any other is named by its contract. */
public record ListedToken(long chainId, String symbol, int decimals, EvmAddress contract) {
  private static final List<ListedToken> ALL = load();

  public static List<ListedToken> on(long chainId) {
    return ALL.stream().filter(token -> token.chainId == chainId).toList();
  }

  static Optional<ListedToken> named(long chainId, String symbol) {
    return on(chainId).stream().filter(token -> token.symbol.equalsIgnoreCase(symbol)).findFirst();
  }

  /** Returns what is known of a contract without a node: Ledger's descriptor, or else the list. */
  static Optional<ListedToken> at(long chainId, EvmAddress contract) {
    return Token.find(chainId, contract)
        .map(token -> new ListedToken(chainId, token.ticker(), token.decimals(), contract))
        .or(
            () ->
                on(chainId).stream().filter(token -> token.contract.equals(contract)).findFirst());
  }

  private static List<ListedToken> load() {
    try (InputStream table =
        Objects.requireNonNull(ListedToken.class.getResourceAsStream("symbols.txt"))) {
      return new String(table.readAllBytes(), StandardCharsets.US_ASCII)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> line.split(" ", -1))
          .map(
              row ->
                  new ListedToken(
                      Long.parseLong(row[0]),
                      row[1],
                      Integer.parseInt(row[2]),
                      EvmAddress.parse(row[3])))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
