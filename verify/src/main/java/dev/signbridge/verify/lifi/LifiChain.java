package dev.signbridge.verify.lifi;

import dev.signbridge.base.internal.Tables;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.EvmNetwork;
import dev.signbridge.ledger.eth.Token;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.SwapTerms;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A chain that LI.FI serves, with its ids and its way of writing addresses. */
public final class LifiChain {
  private static final int STABLECOIN_DECIMALS = 6;
  private static final List<LifiChain> ALL =
      Tables.rows(LifiChain.class, "chains.txt", 2).stream().map(LifiChain::new).toList();

  private final long restId;
  private final Map<String, String> facts;

  private LifiChain(List<String> row) {
    restId = Long.parseLong(row.get(0));
    facts =
        Stream.of(row.get(1).split(" "))
            .map(fact -> fact.split("=", 2))
            .collect(Collectors.toUnmodifiableMap(fact -> fact[0], fact -> fact[1]));
  }

  public static List<LifiChain> all() {
    return ALL;
  }

  /** Finds a chain by its {@link #name()}. */
  public static Optional<LifiChain> named(String name) {
    return find(chain -> chain.name().equals(name));
  }

  public static Optional<LifiChain> withRestId(long id) {
    return find(chain -> chain.restId == id);
  }

  public static Optional<LifiChain> withCallDataId(BigInteger id) {
    return find(chain -> BigInteger.valueOf(chain.callDataId()).equals(id));
  }

  /** Finds a chain by its id in another protocol, such as {@code wormhole}. */
  static Optional<LifiChain> withId(String protocol, BigInteger id) {
    return find(chain -> chain.fact(protocol).equals(Optional.of(id.toString())));
  }

  /** Returns SignBridge's name: {@code ethereum}, {@code solana}, {@code eip155:56} and so on. */
  public String name() {
    return fact("name").orElseGet(() -> EvmNetwork.of(restId).id());
  }

  /** Returns the id in LI.FI's API. */
  public long restId() {
    return restId;
  }

  /** Returns the id inside LI.FI's contracts, which differs for TRON. */
  public long callDataId() {
    return fact("callDataId").map(Long::parseLong).orElse(restId);
  }

  /** Returns whether its addresses are those of Ethereum. */
  public boolean isEvm() {
    return spelling() == Spelling.EVM;
  }

  /** Returns the address by which LI.FI's API means the chain's own coin. */
  public String nativeToken() {
    return spelling().nativeToken;
  }

  /**
   * Returns an address as the terms of a call spell it.
   *
   * @throws dev.signbridge.base.SignBridgeException {@code invalid_address}, if it is not one of
   *     this chain
   */
  public String address(String text) {
    return spelling().normalize(text);
  }

  /**
   * Returns a token as the terms of a call spell it: its address, or {@link SwapTerms#NATIVE}.
   *
   * @throws dev.signbridge.base.SignBridgeException {@code invalid_address}, if it is not one of
   *     this chain
   */
  public String token(String text) {
    return text.equals(SwapTerms.NATIVE) || text.equals(nativeToken())
        ? SwapTerms.NATIVE
        : address(text);
  }

  @Override
  public String toString() {
    return name();
  }

  /** Returns a token, given as in the terms, with its ticker and decimals if we know them. */
  public Asset asset(String token) {
    if (token.equals(SwapTerms.NATIVE)) {
      return coin();
    }
    Optional<Asset> signed =
        isEvm()
            ? Token.find(restId, EvmAddress.parse(token))
                .map(known -> Asset.token(known.ticker(), known.decimals(), token))
            : Optional.empty();
    return signed
        .or(() -> stablecoin("usdc", token))
        .or(() -> stablecoin("usdt", token))
        .orElseGet(() -> Asset.unknownToken(token));
  }

  Optional<String> fact(String name) {
    return Optional.ofNullable(facts.get(name));
  }

  /** Returns whether a fact that is a list holds the value, in either case. */
  boolean lists(String name, Object value) {
    return fact(name).stream()
        .flatMap(list -> Stream.of(list.split(",")))
        .anyMatch(value.toString()::equalsIgnoreCase);
  }

  Spelling spelling() {
    return switch (facts.getOrDefault("name", "")) {
      case "tron" -> Spelling.TRON;
      case "solana" -> Spelling.SOLANA;
      case "bitcoin" -> Spelling.BITCOIN;
      default -> Spelling.EVM;
    };
  }

  private Asset coin() {
    return switch (spelling()) {
      case TRON -> Asset.coin("TRX", 6);
      case SOLANA -> Asset.coin("SOL", 9);
      case BITCOIN -> Asset.coin("BTC", 8);
      case EVM ->
          Asset.coin(
              EvmNetwork.of(restId).ticker().orElse("native coin"), EvmNetwork.COIN_DECIMALS);
    };
  }

  private Optional<Asset> stablecoin(String name, String token) {
    return fact(name)
        .filter(token::equals)
        .map(address -> Asset.token(name.toUpperCase(Locale.ROOT), STABLECOIN_DECIMALS, address));
  }

  private static Optional<LifiChain> find(Predicate<LifiChain> wanted) {
    return ALL.stream().filter(wanted).findFirst();
  }
}
