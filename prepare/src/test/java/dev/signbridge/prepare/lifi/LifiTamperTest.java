package dev.signbridge.prepare.lifi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.Bytes;
import dev.signbridge.services.Lifi;
import dev.signbridge.testsupport.LifiCall;
import dev.signbridge.testsupport.LifiFacet;
import dev.signbridge.testsupport.TestToken;
import dev.signbridge.verify.lifi.LifiChain;
import java.math.BigInteger;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Changes one thing in an honest call, and expects a refusal that names that claim. */
class LifiTamperTest {
  private static final String WALLET = "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed";
  private static final String THIEF = "0xfB6916095ca1df60bB79Ce92cE3Ea74c37c5d359";

  /** Each address as its chain spells it, and in hex. */
  private static final Map<LifiCall.Chain, List<String>> FOREIGN_RECEIVERS =
      Map.of(
          LifiCall.Chain.SOLANA,
          List.of(
              "HAgk14JpMQLgt6rVgv7cBQFJWFto5Dqxi472uT3DKpqk",
              "0xf036276246a75b9de3349ed42b15e232f6518fc20f5fcd4f1d64e81f9bd258f7"),
          LifiCall.Chain.TRON,
          List.of(
              "TNPeeaaFB7K9cmo4uQpcU32zGK8G1NYqeL", "0x8840e6c55b9ada326d211d818c34a994aeced808"));

  /** That Solana wallet's account for USDC, as {@code spl-token address} gives it. */
  private static final String USDC_ACCOUNT =
      "0x40d2f27c461f29e9feba1ab8acd39496a9c65b0ae62a713f01f941a993bf55ed";

  private static final Map<LifiCall.Chain, String> FOREIGN_TOKENS =
      Map.of(
          LifiCall.Chain.SOLANA, "EPjFWdd5AufqSSqeM2qN1xzybapC8G4wEGGkZwyTDt1v",
          LifiCall.Chain.TRON, "TR7NHqjeKQxGTCi8q8ZY4pL8otSzgjLj6t");

  private static final Set<LifiFacet> ORDERS_OFF_CHAIN =
      EnumSet.range(LifiFacet.GARDEN, LifiFacet.UNIT);
  private static final Set<LifiFacet> TRUSTED = EnumSet.range(LifiFacet.ECO, LifiFacet.UNIT);

  private record Route(
      String name, Supplier<LifiCall> honest, RouteChoice.Standing standing, Set<String> absent) {
    @Override
    public String toString() {
      return name;
    }
  }

  private record Change(String name, String claim, Consumer<LifiCall> apply) {}

  private static final List<Change> CHANGES =
      List.of(
          new Change("receiver", "receiver", call -> call.receiver = altered(call.receiver)),
          new Change(
              "receiver behind an honest label",
              "receiver",
              call -> {
                call.labelledReceiver = Optional.of(call.receiver);
                call.receiver = altered(call.receiver);
              }),
          new Change("chain", "destination-chain", LifiTamperTest::divert),
          new Change(
              "chain behind an honest label",
              "destination-chain",
              call -> {
                call.labelledChain = Optional.of(call.chain);
                divert(call);
              }),
          new Change(
              "output token", "output-token", call -> call.outputToken = altered(call.outputToken)),
          new Change("input token", "input-token", call -> call.inputToken = THIEF),
          new Change("amount", "amount-in", call -> call.amount += 1),
          new Change("value", "value", call -> call.nativeFee += 1),
          new Change("minimum", "minimum-out", call -> call.minimum -= call.minimum / 10_000),
          new Change("fee", "service-fee", call -> call.fee = 2_500_001),
          new Change("bridged amount", "bridged-amount", call -> call.skimmed = 2_500_001),
          new Change("extra pull", "nothing-else", call -> call.alsoPulled = Optional.of(THIEF)),
          new Change(
              "second pull", "amount-in", call -> call.alsoPulled = Optional.of(call.inputToken)),
          new Change(
              "refund", "refund-address", call -> call.refundAddress = altered(call.refundAddress)),
          new Change(
              "destination call", "destination-call", call -> call.hasDestinationCall = true));

  static Stream<Route> routes() {
    Stream<Route> onEvm =
        Stream.of(LifiFacet.values())
            .flatMap(
                facet ->
                    bridges(
                        facet,
                        facet == LifiFacet.THORSWAP
                            ? LifiCall.Chain.BASE
                            : LifiCall.Chain.ARBITRUM));
    Stream<Route> toSolana =
        Stream.of(
                LifiFacet.ACROSS,
                LifiFacet.ALLBRIDGE,
                LifiFacet.CHAINFLIP,
                LifiFacet.DEBRIDGE,
                LifiFacet.MAYAN,
                LifiFacet.POLYMER,
                LifiFacet.NEAR,
                LifiFacet.LAYERSWAP)
            .flatMap(facet -> bridges(facet, LifiCall.Chain.SOLANA));
    Stream<Route> toTron =
        Stream.of(LifiFacet.ALLBRIDGE, LifiFacet.NEAR)
            .flatMap(facet -> bridges(facet, LifiCall.Chain.TRON));
    Stream<Route> swaps =
        Stream.of(
                swaps("token to token", call -> {}),
                swaps("token to coin", call -> call.outputToken = LifiCall.COIN),
                swaps("coin to token", call -> call.inputToken = LifiCall.COIN))
            .flatMap(some -> some);
    return Stream.of(swaps, onEvm, toSolana, toTron).flatMap(some -> some);
  }

  @ParameterizedTest
  @MethodSource("routes")
  void everyChangeIsRefusedByName(Route route) {
    LifiCall honest = route.honest().get();
    QuotedCall accepted = judge(honest, honest);
    assertThat(accepted.refusal()).isEmpty();
    assertThat(accepted.standing()).isEqualTo(route.standing());

    for (Change change : CHANGES) {
      if (!route.absent().contains(change.name())) {
        assertRefused(
            judge(honest, route.honest().get().with(change.apply())),
            change.claim(),
            change.name());
      }
    }
    assertRefused(judge(honest, honest, THIEF, LifiCall.DIAMOND), "diamond", "target");
    if (!honest.inputToken.equals(LifiCall.COIN)) {
      assertRefused(judge(honest, honest, LifiCall.DIAMOND, THIEF), "spender", "spender");
    }
  }

  @Test
  void theMemo_mayNotAddAnAffiliateFeeOrAnAggregator() {
    Supplier<LifiCall> thor =
        () -> LifiCall.bridge(LifiFacet.THORSWAP, LifiCall.Chain.BASE, WALLET);
    assertRefused(
        judge(thor.get(), thor.get().with(call -> call.memoSuffix = ":thief:2000")),
        "bridge-fee",
        "affiliate");
    assertRefused(
        judge(
            thor.get(),
            thor.get().with(call -> call.memoSuffix += ":" + THIEF + ":" + THIEF + ":1")),
        "call-data",
        "aggregator");
  }

  @Test
  void onSolana_polymerMustPayTheReceiversOwnTokenAccount() {
    Supplier<LifiCall> polymer = () -> honest(LifiFacet.POLYMER, LifiCall.Chain.SOLANA);

    assertRefused(
        judge(polymer.get(), polymer.get().with(call -> call.tokenAccount = altered(USDC_ACCOUNT))),
        "receiver",
        "another account");
    assertRefused(
        judge(polymer.get(), polymer.get().with(call -> call.tokenAccount = call.receiver)),
        "receiver",
        "the wallet itself");
  }

  @Test
  void aSwapBeforeTheBridge_mustYieldWhatWasQuoted() {
    Supplier<LifiCall> viaUsdt =
        () ->
            honest(LifiFacet.DEBRIDGE, LifiCall.Chain.BASE)
                .with(call -> call.swappedFor = Optional.of(TestToken.USDT));
    assertThat(judge(viaUsdt.get(), viaUsdt.get().with(call -> call.skimmed = 4_987_500)).refusal())
        .isEmpty();
    assertRefused(
        judge(viaUsdt.get(), viaUsdt.get().with(call -> call.skimmed = 6_000_000)),
        "bridged-amount",
        "over 0.5%");
    assertRefused(
        judge(viaUsdt.get(), viaUsdt.get().with(call -> call.swappedFor = Optional.of(THIEF))),
        "bridged-token",
        "token");
  }

  @Test
  void aBridgeWithNoMinimum_mayKeepOnlyASmallFee() {
    Supplier<LifiCall> allbridge = () -> honest(LifiFacet.ALLBRIDGE, LifiCall.Chain.TRON);
    assertThat(
            judge(allbridge.get(), allbridge.get().with(call -> call.bridgeFee = 9_975_000))
                .refusal())
        .isEmpty();
    assertRefused(
        judge(allbridge.get(), allbridge.get().with(call -> call.bridgeFee = 9_975_001)),
        "bridge-fee",
        "fee");
  }

  @Test
  void whatTheQuoteDeclares_isCappedToo() {
    LifiCall greedy = LifiCall.swap(WALLET).with(call -> call.fee = 10_000_001);
    assertRefused(judge(greedy, greedy), "service-fee", "over 1%");
    LifiCall dear =
        honest(LifiFacet.STARGATE, LifiCall.Chain.BASE)
            .with(call -> call.nativeFee = 20_000_000_000_000_000L);
    assertThat(judge(dear, dear).refusal()).isEmpty();
    dear.nativeFee++;
    assertRefused(judge(dear, dear), "value", "over 0.02 ETH");
  }

  /** Another wallet took TRON's id for NEAR's, and excused it for any destination. */
  @Test
  void tronsIdInCallData_passesForTronOnly() {
    LifiCall toArbitrum = honest(LifiFacet.NEAR, LifiCall.Chain.ARBITRUM);
    assertRefused(
        judge(toArbitrum, honest(LifiFacet.NEAR, LifiCall.Chain.TRON)),
        "destination-chain",
        "TRON");
  }

  private static Stream<Route> swaps(String name, Consumer<LifiCall> direction) {
    Set<String> absent =
        Set.of(
            "chain",
            "chain behind an honest label",
            "refund",
            "destination call",
            "bridged amount");
    return withAndWithoutFee(
        name, () -> LifiCall.swap(WALLET).with(direction), RouteChoice.Standing.PROVEN, absent);
  }

  private static Stream<Route> bridges(LifiFacet facet, LifiCall.Chain chain) {
    Set<String> absent = new HashSet<>();
    if (EnumSet.of(LifiFacet.ALLBRIDGE, LifiFacet.CELER, LifiFacet.GAS_ZIP, LifiFacet.GLACIS)
            .contains(facet)
        || (ORDERS_OFF_CHAIN.contains(facet) && facet != LifiFacet.NEAR)) {
      absent.add("minimum");
    }
    if (EnumSet.of(LifiFacet.CELER, LifiFacet.GAS_ZIP, LifiFacet.POLYMER).contains(facet)
        || ORDERS_OFF_CHAIN.contains(facet)) {
      absent.add("output token");
    }
    if (EnumSet.of(LifiFacet.ALLBRIDGE, LifiFacet.CELER, LifiFacet.GAS_ZIP, LifiFacet.UNIT)
        .contains(facet)) {
      absent.add("refund");
    }
    // These have one field for it, so the label is all that there is to change.
    if (chain.compareTo(LifiCall.Chain.SOLANA) < 0
        && (EnumSet.of(LifiFacet.CELER, LifiFacet.CHAINFLIP, LifiFacet.POLYMER).contains(facet)
            || ORDERS_OFF_CHAIN.contains(facet))) {
      absent.add("receiver behind an honest label");
    }
    if (!EnumSet.of(
            LifiFacet.CHAINFLIP,
            LifiFacet.GAS_ZIP,
            LifiFacet.MAYAN,
            LifiFacet.STARGATE,
            LifiFacet.THORSWAP)
        .contains(facet)) {
      absent.add("chain behind an honest label");
    }
    RouteChoice.Standing standing =
        TRUSTED.contains(facet) ? RouteChoice.Standing.TRUSTED : RouteChoice.Standing.PROVEN;
    return withAndWithoutFee(facet + " to " + chain, () -> honest(facet, chain), standing, absent);
  }

  /** A call with no fee uses the diamond's other function, which has no list of steps to add to. */
  private static Stream<Route> withAndWithoutFee(
      String name, Supplier<LifiCall> honest, RouteChoice.Standing standing, Set<String> absent) {
    Set<String> notWithFee = new HashSet<>(absent);
    LifiCall sample = honest.get();
    if (sample.inputToken.equals(LifiCall.COIN) && sample.chain == LifiCall.Chain.ETHEREUM) {
      // The functions that swap the coin pull nothing, whatever their steps say.
      notWithFee.addAll(List.of("extra pull", "second pull"));
    }
    Set<String> notWithout = new HashSet<>(notWithFee);
    notWithout.addAll(List.of("extra pull", "second pull"));
    return Stream.of(
        new Route(name, honest, standing, notWithFee),
        new Route(
            name + ", no fee",
            () -> honest.get().with(call -> call.fee = 0),
            standing,
            notWithout));
  }

  private static LifiCall honest(LifiFacet facet, LifiCall.Chain chain) {
    LifiCall call = LifiCall.bridge(facet, chain, WALLET);
    if (FOREIGN_RECEIVERS.containsKey(chain)) {
      call.receiver = FOREIGN_RECEIVERS.get(chain).get(1);
    }
    if (chain == LifiCall.Chain.SOLANA) {
      call.tokenAccount = USDC_ACCOUNT;
    }
    if (facet == LifiFacet.DEBRIDGE) {
      call.refundAddress = call.receiver;
    }
    if (facet == LifiFacet.GAS_ZIP) {
      call.inputToken = LifiCall.COIN;
      call.outputToken = LifiCall.COIN;
    }
    return call;
  }

  private static void divert(LifiCall call) {
    call.chain = LifiCall.Chain.ETHEREUM;
    call.receiver = WALLET;
    call.refundAddress = WALLET;
    call.outputToken = call.outputToken.equals(LifiCall.COIN) ? LifiCall.COIN : TestToken.USDC;
  }

  private static String altered(String hex) {
    return hex.substring(0, hex.length() - 4).toLowerCase(Locale.ROOT) + "7777";
  }

  private static QuotedCall judge(LifiCall ordered, LifiCall carried) {
    return judge(ordered, carried, LifiCall.DIAMOND, LifiCall.DIAMOND);
  }

  /** The quote's own figures stay honest, as they would from a service that means to deceive. */
  private static QuotedCall judge(
      LifiCall ordered, LifiCall carried, String target, String spender) {
    String receiver = FOREIGN_RECEIVERS.getOrDefault(ordered.chain, List.of(WALLET)).get(0);
    SwapEnd from = end(LifiCall.Chain.ETHEREUM, ordered.inputToken, WALLET);
    SwapEnd to =
        end(
            ordered.chain,
            FOREIGN_TOKENS.getOrDefault(ordered.chain, ordered.outputToken),
            receiver);
    BigInteger amount = BigInteger.valueOf(ordered.amount);
    BigInteger minimum = BigInteger.valueOf(ordered.minimum);
    Lifi.Token ether = token(end(LifiCall.Chain.ETHEREUM, LifiCall.COIN, WALLET));
    List<Lifi.Cost> fees =
        List.of(
            new Lifi.Cost(BigInteger.valueOf(ordered.fee), token(from), true),
            new Lifi.Cost(BigInteger.valueOf(ordered.nativeFee), ether, false));
    Lifi.Bridged bridged =
        new Lifi.Bridged(
            token(
                end(
                    LifiCall.Chain.ETHEREUM,
                    ordered.swappedFor.orElse(ordered.inputToken),
                    WALLET)),
            BigInteger.valueOf(ordered.amount - ordered.fee));
    Lifi.Transaction call =
        new Lifi.Transaction(target, carried.value(), Bytes.parseHex(carried.data()));
    return new QuotedCall(
        new EvmSwapOrder(
            from,
            to,
            Lifi.Request.exactIn(from.forRequest(), to.forRequest(), amount, 50),
            false,
            Optional.empty()),
        new Lifi.Quote(
            ordered.tool(),
            List.of(),
            token(from),
            token(to),
            amount,
            minimum,
            minimum,
            Optional.of(bridged),
            Optional.of(spender),
            0,
            fees,
            List.of(),
            Optional.of(call)));
  }

  private static SwapEnd end(LifiCall.Chain chain, String token, String address) {
    LifiChain found = LifiChain.named(chain.name().toLowerCase(Locale.ROOT)).orElseThrow();
    return new SwapEnd(found, found.asset(found.token(token)), address);
  }

  static Lifi.Token token(SwapEnd end) {
    return new Lifi.Token(
        end.chain().restId(),
        end.forRequest().token(),
        end.asset().symbol(),
        end.asset().decimals().orElseThrow(),
        Optional.empty());
  }

  private static void assertRefused(QuotedCall call, String claim, String change) {
    assertThat(call.standing()).as(change).isEqualTo(RouteChoice.Standing.REFUSED);
    assertThat(call.refusal().orElseThrow().getMessage()).as(change).contains('"' + claim + '"');
  }
}
