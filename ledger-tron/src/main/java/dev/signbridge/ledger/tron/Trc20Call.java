package dev.signbridge.ledger.tron;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import org.bitcoinj.base.internal.ByteUtils;

/**
 * One of the two token calls that the Tron app can show.
 *
 * @param party the recipient or the spender
 * @param amount in the token's base units
 */
public record Trc20Call(Method method, TronAddress party, BigInteger amount) {
  static final int SELECTOR_SIZE = 4;
  static final int WORD = 32;
  static final int SIZE = SELECTOR_SIZE + 2 * WORD;
  private static final int ADDRESS_PADDING = 12;

  /** The function that is called. */
  public enum Method {
    TRANSFER("a9059cbb"),
    APPROVE("095ea7b3");

    private final String selector;

    Method(String selector) {
      this.selector = selector;
    }

    static Optional<Method> of(Bytes data) {
      return Arrays.stream(values())
          .filter(method -> data.startsWith(Bytes.parseHex(method.selector)))
          .findFirst();
    }
  }

  public Trc20Call {
    if (amount.signum() < 0 || amount.bitLength() > Byte.SIZE * WORD) {
      throw new SignBridgeException(
          ErrorCode.INVALID_TRANSACTION,
          "A token amount cannot be %s.".formatted(amount),
          "Give an amount from 0 to 2^256 - 1 base units.");
    }
  }

  /**
   * Reads call data as the app does, which looks only at the last 20 bytes of the address's word.
   */
  public static Optional<Trc20Call> read(Bytes data) {
    if (data.size() != SIZE) {
      return Optional.empty();
    }
    TronAddress party =
        TronAddress.ofAccountId(data.slice(SELECTOR_SIZE + ADDRESS_PADDING, SIZE - WORD));
    BigInteger amount = new BigInteger(1, data.slice(SIZE - WORD).toArray());
    return Method.of(data).map(method -> new Trc20Call(method, party, amount));
  }

  public Bytes encode() {
    return encode(party.accountId());
  }

  /**
   * Returns whether the data is this call and no more. Some wallets leave the 41 in the address.
   */
  public boolean isSpeltBy(Bytes data) {
    return data.equals(encode()) || data.equals(encode(party.bytes()));
  }

  private Bytes encode(Bytes address) {
    return Bytes.concat(
        Bytes.parseHex(method.selector),
        Bytes.copyOf(new byte[WORD - address.size()]),
        address,
        Bytes.copyOf(ByteUtils.bigIntegerToBytes(amount, WORD)));
  }
}
