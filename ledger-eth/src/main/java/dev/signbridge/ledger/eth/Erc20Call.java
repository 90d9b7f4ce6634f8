package dev.signbridge.ledger.eth;

import dev.signbridge.base.Bytes;
import java.math.BigInteger;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.bouncycastle.util.BigIntegers;

/**
 * The data of an ERC-20 {@code transfer} or {@code approve}.
 *
 * @param party the recipient or the spender
 * @param extra bytes after the arguments, which tokens ignore and some services use as a reference
 */
public record Erc20Call(Kind kind, EvmAddress party, BigInteger amount, Bytes extra) {
  /** The amount that tokens and the app take for "no limit". */
  public static final BigInteger UNLIMITED = BigInteger.ONE.shiftLeft(256).subtract(BigInteger.ONE);

  static final int SELECTOR_SIZE = 4;

  /** The app reads the arguments and two more words. */
  static final int MAX_SIZE_ON_DEVICE = 132;

  private static final int WORD = 32;
  private static final int AMOUNT_START = SELECTOR_SIZE + WORD;
  private static final int ARGUMENTS_END = AMOUNT_START + WORD;
  private static final Bytes ADDRESS_PADDING = Bytes.copyOf(new byte[WORD - EvmAddress.SIZE]);

  /** The two functions that the app decodes. */
  public enum Kind {
    TRANSFER("a9059cbb"),
    APPROVE("095ea7b3");

    private final String selector;

    Kind(String selector) {
      this.selector = selector;
    }

    /** Tells the function from the selector alone, as the app does. */
    public static Optional<Kind> of(Bytes data) {
      return Stream.of(values()).filter(kind -> data.startsWith(kind.selector())).findFirst();
    }

    /** Returns the function's name in Solidity. */
    public String id() {
      return name().toLowerCase(Locale.ROOT);
    }

    private Bytes selector() {
      return Bytes.parseHex(selector);
    }
  }

  public Erc20Call {
    if (amount.signum() < 0 || amount.compareTo(UNLIMITED) > 0) {
      throw Rejections.invalid("The token amount is not between 0 and 2^256 - 1.");
    }
  }

  public static Erc20Call transfer(EvmAddress recipient, BigInteger amount) {
    return new Erc20Call(Kind.TRANSFER, recipient, amount, Bytes.EMPTY);
  }

  public static Erc20Call approve(EvmAddress spender, BigInteger amount) {
    return new Erc20Call(Kind.APPROVE, spender, amount, Bytes.EMPTY);
  }

  /** Reads call data. Arguments that are cut short or badly padded give nothing. */
  public static Optional<Erc20Call> read(Bytes data) {
    if (data.size() < ARGUMENTS_END
        || !data.slice(SELECTOR_SIZE, AMOUNT_START).startsWith(ADDRESS_PADDING)) {
      return Optional.empty();
    }
    EvmAddress party = new EvmAddress(data.slice(AMOUNT_START - EvmAddress.SIZE, AMOUNT_START));
    BigInteger amount = new BigInteger(1, data.slice(AMOUNT_START, ARGUMENTS_END).toArray());
    return Kind.of(data).map(kind -> new Erc20Call(kind, party, amount, data.slice(ARGUMENTS_END)));
  }

  public Bytes encode() {
    Bytes word = Bytes.copyOf(BigIntegers.asUnsignedByteArray(WORD, amount));
    return Bytes.concat(kind.selector(), ADDRESS_PADDING, party.bytes(), word, extra);
  }
}
