package dev.signbridge.prepare.evm;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Decimals;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.ledger.eth.Erc20Call;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.services.AbiText;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Output;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A token's contract, as one wallet sees it. */
public final class Erc20 {
  public static final String REBASING_NOTICE = "rebasing-token";

  /** With more, not even one whole token fits in 256 bits. */
  private static final BigInteger MAX_DECIMALS = BigInteger.valueOf(77);

  private static final int MAX_SYMBOL_LENGTH = 16;

  /** stETH and AMPL, on Ethereum. */
  private static final Set<EvmAddress> REBASING =
      Set.of(
          EvmAddress.parse("0xae7ab96520DE3A18E5e111B5EaAb095312D7fE84"),
          EvmAddress.parse("0xD46bA6D942050d489DBd938a2C909A5d5039A161"));

  private final EvmWallet wallet;
  private final EvmAddress contract;
  private final Optional<ListedToken> listed;
  private final boolean hasOwnDecimals;
  private final int decimals;
  private final String symbol;

  private Erc20(EvmWallet wallet, EvmAddress contract, OptionalInt givenDecimals) {
    this.wallet = wallet;
    this.contract = contract;
    this.listed = ListedToken.at(wallet.node().chainId(), contract);
    this.hasOwnDecimals =
        givenDecimals.isEmpty() || wallet.viewNumber(contract, Abi.call("decimals()")).isPresent();
    this.decimals = hasOwnDecimals ? readDecimals() : givenDecimals.getAsInt();
    this.symbol = listed.map(ListedToken::symbol).orElseGet(this::readSymbol);
  }

  /** Finds a token by its contract or its listed symbol, and asks the chain for its decimals. */
  public static Erc20 find(EvmWallet wallet, String contractOrSymbol) {
    return find(wallet, contractOrSymbol, OptionalInt.empty());
  }

  /** The same, with the caller's decimals for a contract that does not tell its own. */
  public static Erc20 find(EvmWallet wallet, String contractOrSymbol, OptionalInt givenDecimals) {
    String name = contractOrSymbol.strip();
    if (name.regionMatches(true, 0, "0x", 0, 2)) {
      return new Erc20(wallet, EvmAddress.parse(name), givenDecimals);
    }
    return new Erc20(
        wallet,
        ListedToken.named(wallet.node().chainId(), name)
            .orElseThrow(() -> unlisted(wallet, name))
            .contract(),
        OptionalInt.empty());
  }

  public Asset asset() {
    return Asset.token(symbol, decimals, contract.toString());
  }

  public BigInteger balance() {
    return number("balanceOf(address)", wallet.address());
  }

  /**
   * Refuses an amount above the balance.
   *
   * @throws SignBridgeException {@code insufficient_funds}
   */
  public void requireBalance(BigInteger needed) {
    BigInteger held = balance();
    if (held.compareTo(needed) < 0) {
      throw wallet.lacks(asset(), held, asset().format(needed) + " is needed");
    }
  }

  public EvmAddress contract() {
    return contract;
  }

  /** Returns what is unusual about the token. */
  public List<Notice> notices() {
    return Stream.concat(rebasing().stream(), imitation().stream()).toList();
  }

  private Optional<Notice> rebasing() {
    return wallet.node().chainId() == 1 && REBASING.contains(contract)
        ? Optional.of(
            new Notice(
                REBASING_NOTICE,
                "Balances of %s change by themselves, so the recipient may get slightly less, and some may stay behind."
                    .formatted(symbol)))
        : Optional.empty();
  }

  /** Reads whole tokens, or {@code unlimited}. */
  public BigInteger parseAllowance(String amount) {
    BigInteger value =
        amount.strip().equalsIgnoreCase("unlimited")
            ? Erc20Call.UNLIMITED
            : Decimals.parse(amount, decimals);
    if (value.compareTo(Erc20Call.UNLIMITED) > 0) {
      throw new SignBridgeException(
          ErrorCode.INVALID_AMOUNT,
          "The amount is more than a token can count.",
          "Give a smaller one, or write unlimited.");
    }
    return value;
  }

  public int decimals() {
    return decimals;
  }

  BigInteger allowance(EvmAddress spender) {
    return number("allowance(address,address)", wallet.address(), spender);
  }

  /** Describes a transfer or approval. The claim is made from the arguments, not from the data. */
  Intent intent(String description, Erc20Call call, List<Notice> notices) {
    Output.Role role =
        call.kind() == Erc20Call.Kind.TRANSFER ? Output.Role.RECIPIENT : Output.Role.SPENDER;
    return new Intent(
        description,
        wallet.call(contract, BigInteger.ZERO, call.encode()),
        List.of(new Output(call.party().toString(), call.amount(), asset(), role)),
        List.of(),
        List.of(decimalsCheck()),
        Stream.concat(notices.stream(), notices().stream()).toList());
  }

  public Check decimalsCheck() {
    if (!hasOwnDecimals) {
      return Check.trusted(
          "decimals",
          "%s does not tell its decimals. The request says %d.".formatted(contract, decimals));
    }
    return Check.trusted(
        "decimals",
        listed.isPresent()
            ? "The %s and SignBridge's own list agree that %s has %d decimals."
                .formatted(wallet.node(), symbol, decimals)
            : "The %s says that %s calls itself %s, and has %d decimals."
                .formatted(wallet.node(), contract, symbol, decimals));
  }

  private Optional<Notice> imitation() {
    return ListedToken.named(wallet.node().chainId(), symbol)
        .filter(real -> listed.isEmpty())
        .map(
            real ->
                new Notice(
                    "token-imitation",
                    "This token calls itself %s, but the well-known one is %s."
                        .formatted(symbol, real.contract())));
  }

  private int readDecimals() {
    BigInteger found = number("decimals()");
    listed
        .filter(known -> !found.equals(BigInteger.valueOf(known.decimals())))
        .ifPresent(
            known -> {
              throw new SignBridgeException(
                  ErrorCode.SERVICE_BAD_REPLY,
                  "The %s says that %s has %d decimals, but it has %d."
                      .formatted(wallet.node(), known.symbol(), found, known.decimals()),
                  "Do not rely on that node: set another one.");
            });
    if (found.compareTo(MAX_DECIMALS) > 0) {
      throw notAToken("claims more than %d decimals".formatted(MAX_DECIMALS));
    }
    return found.intValue();
  }

  /** Anyone can deploy a token, so its symbol must not be able to pass for words of the review. */
  private String readSymbol() {
    return AbiText.read(wallet.view(contract, Abi.call("symbol()")))
        .filter(text -> !text.isBlank())
        .map(text -> text.strip().replaceAll("[^A-Za-z0-9.+_$-]", "?"))
        .map(text -> text.substring(0, Math.min(text.length(), MAX_SYMBOL_LENGTH)))
        .orElse(contract.toString());
  }

  private BigInteger number(String function, Object... arguments) {
    return wallet
        .viewNumber(contract, Abi.call(function, arguments))
        .orElseThrow(() -> notAToken("does not answer " + function));
  }

  private SignBridgeException notAToken(String problem) {
    return new SignBridgeException(
        ErrorCode.UNKNOWN_TOKEN,
        "%s on %s %s.".formatted(contract, wallet.network(), problem),
        "Check that it is an ERC-20 token's contract on this chain. Decimals are never guessed.");
  }

  private static SignBridgeException unlisted(EvmWallet wallet, String name) {
    String symbols =
        ListedToken.on(wallet.node().chainId()).stream()
            .map(ListedToken::symbol)
            .collect(Collectors.joining(", "));
    return new SignBridgeException(
        ErrorCode.UNKNOWN_TOKEN,
        "No token called %s is listed for %s."
            .formatted(SafeText.quote(name, 60), wallet.network()),
        "Give its contract's address%s."
            .formatted(symbols.isEmpty() ? "" : ", or one of " + symbols));
  }
}
