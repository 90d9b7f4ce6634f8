package dev.signbridge.ledger.eth;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Tables;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Optional;

/**
 * An ERC-20 token whose ticker and decimals Ledger has signed.
 *
 * @param descriptor those facts and Ledger's signature, as the app takes them
 */
public record Token(
    long chainId, EvmAddress contract, String ticker, int decimals, Bytes descriptor) {
  private static final List<Token> SHIPPED =
      Tables.rows(Token.class, "tokens.txt", 4).stream()
          .map(row -> read(Bytes.copyOf(Base64.getDecoder().decode(row.get(2)))))
          .toList();

  /** Returns the tokens whose descriptors ship with SignBridge. Tickers need not be unique. */
  public static List<Token> shipped() {
    return SHIPPED;
  }

  public static Optional<Token> find(long chainId, EvmAddress contract) {
    return SHIPPED.stream()
        .filter(token -> token.chainId == chainId && token.contract.equals(contract))
        .findFirst();
  }

  /** The layout: the ticker behind its length, the contract, decimals, chain id and signature. */
  private static Token read(Bytes descriptor) {
    int contract = 1 + descriptor.at(0);
    int numbers = contract + EvmAddress.SIZE;
    return new Token(
        Integer.toUnsignedLong(descriptor.asBuffer().getInt(numbers + Integer.BYTES)),
        new EvmAddress(descriptor.slice(contract, numbers)),
        new String(descriptor.slice(1, contract).toArray(), StandardCharsets.US_ASCII),
        descriptor.asBuffer().getInt(numbers),
        descriptor);
  }
}
