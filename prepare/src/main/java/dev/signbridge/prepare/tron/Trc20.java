package dev.signbridge.prepare.tron;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.ledger.tron.Trc20Token;
import dev.signbridge.ledger.tron.TronAddress;
import dev.signbridge.services.TronGridClient;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Notice;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** A token as its contract describes it, checked against the Tron app's list where it is on it. */
public final class Trc20 {
  private static final Bytes DECIMALS = Bytes.parseHex("313ce567");
  private static final Bytes SYMBOL = Bytes.parseHex("95d89b41");
  private static final Bytes BALANCE_OF = Bytes.parseHex("70a08231");
  private static final Bytes ALLOWANCE = Bytes.parseHex("dd62ed3e");
  private static final int WORD = 32;

  /** A 256-bit amount has no more digits. */
  private static final BigInteger MAX_DECIMALS = BigInteger.valueOf(77);

  private static final Pattern TICKER = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,15}");

  private final TronGridClient node;
  private final TronAddress caller;
  private final TronAddress contract;
  private final int decimals;
  private final Optional<String> ownSymbol;

  private Trc20(TronGridClient node, TronAddress caller, TronAddress contract) {
    this.node = node;
    this.caller = caller;
    this.contract = contract;
    this.decimals = readDecimals();
    this.ownSymbol = isListed() ? Optional.empty() : readSymbol();
  }

  /** Reads a token on behalf of the account whose balance matters. */
  public static Trc20 read(TronGridClient node, TronAddress holder, TronAddress contract) {
    return new Trc20(node, holder, contract);
  }

  public TronAddress contract() {
    return contract;
  }

  public int decimals() {
    return decimals;
  }

  /** Returns the ticker, or the contract's address if the ticker is odd or belongs to another. */
  public String symbol() {
    return Trc20Token.at(contract)
        .map(Trc20Token::symbol)
        .or(() -> ownSymbol.filter(symbol -> !isTaken(symbol)))
        .orElse(contract.toString());
  }

  /** Returns the holder's balance in base units. */
  public BigInteger balance() {
    return number("balanceOf", Bytes.concat(BALANCE_OF, padded(caller)));
  }

  void requireBalance(BigInteger amount) {
    BigInteger balance = balance();
    if (balance.compareTo(amount) < 0) {
      throw new SignBridgeException(
          ErrorCode.INSUFFICIENT_FUNDS,
          "%s has %s, which is less than %s."
              .formatted(caller, asset().format(balance), asset().format(amount)),
          "Send less, or add to the account.");
    }
  }

  BigInteger allowance(TronAddress spender) {
    return number("allowance", Bytes.concat(ALLOWANCE, padded(caller), padded(spender)));
  }

  private static Bytes padded(TronAddress address) {
    return Bytes.concat(
        Bytes.copyOf(new byte[WORD - address.accountId().size()]), address.accountId());
  }

  /** Refuses the token unless it has the decimals that the named argument expects. */
  public void requireDecimals(String argument, int expected) {
    if (expected != decimals) {
      throw new SignBridgeException(
          ErrorCode.INVALID_ARGUMENT,
          "The argument %s is %d, but the node says that %s has %d."
              .formatted(argument, expected, contract, decimals),
          "Check the token's address and decimals in a block explorer. If you are right, set another service.");
    }
  }

  Asset asset() {
    return Asset.token(symbol(), decimals, contract.toString());
  }

  List<Check> trusted() {
    return isListed()
        ? List.of()
        : List.of(
            Check.trusted(
                "decimals",
                "That %s has %d decimals, and its name, rest on the word of the TRON node."
                    .formatted(symbol(), decimals)));
  }

  List<Notice> notices() {
    return ownSymbol.filter(Trc20::isTaken).stream()
        .map(
            symbol ->
                new Notice(
                    "token-lookalike",
                    "%s calls itself %s, but is not the well-known asset of that name."
                        .formatted(contract, symbol)))
        .toList();
  }

  static Optional<BigInteger> word(Bytes output) {
    return output.size() < WORD
        ? Optional.empty()
        : Optional.of(new BigInteger(1, output.slice(0, WORD).toArray()));
  }

  private boolean isListed() {
    return Trc20Token.at(contract).isPresent();
  }

  private static boolean isTaken(String symbol) {
    return symbol.equalsIgnoreCase(Trx.ASSET.symbol()) || Trc20Token.named(symbol).isPresent();
  }

  private int readDecimals() {
    BigInteger said = number("decimals", DECIMALS);
    Optional<Trc20Token> listed = Trc20Token.at(contract);
    if (listed.isPresent() && !said.equals(BigInteger.valueOf(listed.get().decimals()))) {
      throw new SignBridgeException(
          ErrorCode.SERVICE_BAD_REPLY,
          "The TRON node says that %s has %s decimals, but it has %d."
              .formatted(listed.get().symbol(), said, listed.get().decimals()),
          "Do not trust that node: set another service.");
    }
    if (said.compareTo(MAX_DECIMALS) > 0) {
      throw noToken("it claims %s decimals".formatted(said));
    }
    return said.intValue();
  }

  /** A ticker is a string of one word after its offset and length, or in old tokens a bare word. */
  private Optional<String> readSymbol() {
    Bytes output = call(SYMBOL).output();
    Bytes padded = output.size() == 3 * WORD ? output.slice(2 * WORD) : output;
    String text =
        new String(padded.toArray(), StandardCharsets.US_ASCII).replace('\0', ' ').stripTrailing();
    return Optional.of(text).filter(TICKER.asMatchPredicate());
  }

  private BigInteger number(String function, Bytes data) {
    TronGridClient.DryRun run = call(data);
    return word(run.output())
        .orElseThrow(
            () ->
                noToken(
                    "%s() fails: %s"
                        .formatted(function, run.failure().orElse("it returns no number"))));
  }

  private TronGridClient.DryRun call(Bytes data) {
    return node.dryRun(caller.bytes(), contract.bytes(), 0, data);
  }

  private SignBridgeException noToken(String reason) {
    return new SignBridgeException(
        ErrorCode.UNKNOWN_TOKEN,
        "%s is not a TRC-20 token on this network, since %s.".formatted(contract, reason),
        "Check the contract's address, and that the service is of the network that you mean.");
  }
}
