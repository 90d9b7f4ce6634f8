package dev.signbridge.prepare.uniswap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.eth.EthereumApp;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.ledger.eth.TransactionRequest;
import dev.signbridge.prepare.Slippage;
import dev.signbridge.testsupport.TestToken;
import dev.signbridge.testsupport.UniswapSdk;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.evm.EvmReviewer;
import dev.signbridge.verify.evm.Sender;
import dev.signbridge.verify.ticks.Amounts;
import dev.signbridge.verify.ticks.SqrtPrice;
import dev.signbridge.verify.ticks.TickRange;
import dev.signbridge.verify.uniswap.Deployment;
import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Our arithmetic, call data and decoder against Uniswap's SDK. */
class UniswapSdkTest {
  private static final EvmAddress WALLET =
      EvmAddress.parse("0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed");
  private static final String MANAGER = "0xC36442b4a4522E871399CD717aBDD847Ab11FE88";
  private static final String WETH = "0xC02aaA39b223FE8D0A0e5C4F27eAD9083C756Cc2";
  private static final long DEADLINE = 1_800_000_000;
  private static final int[] FEES = {100, 500, 3000, 10_000};
  private static final int[] SPACINGS = {1, 10, 60, 200};

  private static final List<Case> CASES =
      IntStream.range(0, 500).mapToObj(UniswapSdkTest::seeded).toList();
  private static JsonNode sdk;

  private record Case(Position old, Rebalance.Order order) {
    Move move() {
      return Move.of(old.liquidity(), old.range(), order.range(), old.price(), order.slippage());
    }

    Map<String, Object> question() {
      return Map.of(
          "tokenId", old.tokenId().toString(),
          "sqrtPrice", old.price().x96().toString(),
          "fee", old.feeTier(),
          "liquidity", old.liquidity().toString(),
          "old", List.of(old.range().lower(), old.range().upper()),
          "next", List.of(order.range().lower(), order.range().upper()),
          "bps", order.slippage().bps(),
          "burn", order.burnOld());
    }
  }

  @BeforeAll
  static void askTheSdk() throws IOException, InterruptedException {
    sdk = UniswapSdk.ask(WALLET.toString(), DEADLINE, CASES.stream().map(Case::question).toList());
  }

  @Test
  void amountsAndMinimaAreTheSdks() {
    for (int i = 0; i < CASES.size(); i++) {
      Position old = CASES.get(i).old();
      JsonNode theirs = sdk.get("rebalances").get(i);
      assertThat(CASES.get(i).move())
          .as("seed %d", i)
          .isEqualTo(
              new Move(
                  pair(theirs.get("withdrawn")),
                  pair(theirs.get("withdrawnMinimum")),
                  pair(theirs.get("depositMaximum")),
                  pair(theirs.get("depositMinimum")),
                  pair(theirs.get("deposited")),
                  new BigInteger(theirs.get("liquidity").asText())));
      assertThat(old.price().tick()).as("seed %d", i).isEqualTo(theirs.get("tick").asInt());
      assertThat(
              new Amounts(
                  SqrtPrice.atTick(old.range().lower()).x96(),
                  SqrtPrice.atTick(old.range().upper()).x96()))
          .as("seed %d", i)
          .isEqualTo(pair(theirs.get("sqrtPricesOfOld")));
    }
  }

  @Test
  void callDataIsTheSdks() {
    int compared = 0;
    for (int i = 0; i < CASES.size(); i++) {
      Case asked = CASES.get(i);
      JsonNode theirs = sdk.get("rebalances").get(i);
      if (theirs.has("data")) {
        assertThat("0x" + ManagerCalls.rebalance(asked.old(), asked.order(), asked.move(), WALLET))
            .as("seed %d", i)
            .isEqualTo(theirs.get("data").asText());
        assertThat(terms(review(theirs.get("data").asText(), "00")))
            .as("seed %d", i)
            .containsEntry("mintTickLower", Integer.toString(asked.order().range().lower()))
            .containsEntry("mintTickUpper", Integer.toString(asked.order().range().upper()))
            .containsEntry("decreaseMinimum0", theirs.at("/withdrawnMinimum/0").asText())
            .containsEntry("mintMinimum1", theirs.at("/depositMinimum/1").asText());
        compared++;
      }
    }
    assertThat(compared).as("cases that mint something, which not all may").isBetween(300, 480);
  }

  @Test
  void pinnedContractsAreTheSdks() {
    assertThat(sdk.get("deployments"))
        .hasSize(5)
        .allSatisfy(
            theirs ->
                assertThat(Deployment.on(theirs.get("chainId").asLong()))
                    .contains(
                        new Deployment(
                            EvmAddress.parse(theirs.get("manager").asText()),
                            EvmAddress.parse(theirs.get("factory").asText()),
                            EvmAddress.parse(theirs.get("wrappedCoin").asText()))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mint          | mint",
        "mintWithEther | mint, refundETH",
        "mintInNewPool | createAndInitializePoolIfNecessary, mint",
        "collect       | collect",
        "remove        | decreaseLiquidity, collect, burn",
        "removeAsEther | decreaseLiquidity, collect, unwrapWETH9, sweepToken, burn"
      })
  void readsTheSdksCalls(String name, String steps) {
    Review review = sample(name);
    assertThat(review.refusal()).isEmpty();
    assertThat(review.notices()).isEmpty();
    assertThat(terms(review))
        .containsEntry("steps", steps)
        .containsEntry("receiver", WALLET.toString());
  }

  @Test
  void mintListsWhatIsPulledAndCountsEtherOnce() {
    Amounts most = pair(sdk.at("/samples/mintMaximum"));
    assertThat(terms(sample("mint")))
        .containsExactly(
            entry("steps", "mint"),
            entry("receiver", WALLET.toString()),
            entry("deadline", "1800000000"),
            entry("mintToken0", TestToken.USDC),
            entry("mintToken1", WETH),
            entry("mintFeeTier", "3000"),
            entry("mintTickLower", "199020"),
            entry("mintTickUpper", "201000"),
            entry("mintMaximum0", most.amount0().toString()),
            entry("mintMaximum1", most.amount1().toString()),
            entry("mintMinimum0", sdk.at("/samples/mintMinimum/0").asText()),
            entry("mintMinimum1", sdk.at("/samples/mintMinimum/1").asText()));
    assertThat(sample("mint").outputs())
        .extracting(output -> output.asset().symbol(), Output::amount)
        .containsExactly(tuple("USDC", most.amount0()), tuple("WETH", most.amount1()));
    assertThat(sample("mintWithEther").outputs())
        .extracting(output -> output.asset().symbol(), Output::amount)
        .containsExactly(tuple("ETH", most.amount1()), tuple("USDC", most.amount0()));
  }

  @Test
  void removalAsEtherGoesByWayOfTheManager() {
    Review review = sample("removeAsEther");
    assertThat(terms(review))
        .containsEntry("tokenId", "42")
        .containsEntry("collectReceiver", MANAGER)
        .containsEntry("sweepToken", TestToken.USDC)
        .containsEntry("decreaseMinimum1", sdk.at("/samples/decreaseMinimum/1").asText());
    assertThat(review.checks())
        .extracting(Check::claim, Check::result)
        .containsExactly(tuple("nothing-left-behind", Check.Result.TRUSTED));
  }

  @Test
  void increaseSaysThatItsTokensAndOwnerAreUnknown() {
    Review review = sample("increase");
    assertThat(terms(review))
        .containsEntry("tokenId", "42")
        .containsEntry("increaseMaximum0", sdk.at("/samples/mintMaximum/0").asText())
        .containsEntry("increaseMinimum1", sdk.at("/samples/mintMinimum/1").asText())
        .doesNotContainKey("receiver");
    assertThat(review.notices()).extracting(Notice::code).containsExactly(Review.OPEN_ENDED);
  }

  @Test
  void permitIsNotUnderstood() {
    Review review = sample("mintWithPermit");
    assertThat(terms(review)).containsEntry("steps", "unknown, mint");
    assertThat(review.notices()).map(Notice::code).contains("undecoded-data", Review.OPEN_ENDED);
    assertThat(review.notices().toString()).contains("Call 1 of 2 starts with 0xf3995c67");
  }

  /** One case in ten is at an end of the scale, and one in five exactly on a usable tick. */
  private static Case seeded(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int tier = random.nextInt(FEES.length);
    int spacing = SPACINGS[tier];
    int tick =
        seed % 10 == 0
            ? (random.nextBoolean() ? 1 : -1) * (SqrtPrice.MAX_TICK - 1 - random.nextInt(300))
            : random.nextInt(-600_000, 600_000);
    BigInteger price = SqrtPrice.atTick(seed % 5 == 1 ? tick / spacing * spacing : tick).x96();
    BigInteger withinTick =
        price
            .multiply(BigInteger.valueOf(seed % 5 == 1 ? 0 : random.nextInt(49_000)))
            .divide(BigInteger.TEN.pow(9));
    BigInteger tokenId = BigInteger.valueOf(random.nextInt(1, 2_000_000));
    Position old =
        new Position(
            tokenId,
            Asset.unknownToken(TestToken.USDC),
            Asset.unknownToken(WETH),
            FEES[tier],
            near(tick, spacing, random),
            new BigInteger(110, new Random(random.nextLong()))
                .shiftRight(random.nextInt(90))
                .add(BigInteger.ONE),
            new Amounts(BigInteger.ZERO, BigInteger.ZERO),
            WALLET,
            spacing,
            new SqrtPrice(price.add(withinTick)));
    Slippage slippage = new Slippage(seed % 7 == 0 ? 0 : random.nextInt(1, 501));
    return new Case(
        old,
        new Rebalance.Order(
            tokenId,
            near(tick, spacing, random),
            random.nextBoolean(),
            slippage,
            BigInteger.valueOf(DEADLINE)));
  }

  /** Mostly around the tick, at any width up to the whole scale. */
  private static TickRange near(int tick, int spacing, SplittableRandom random) {
    int last = SqrtPrice.MAX_TICK / spacing;
    int width = 2 << random.nextInt(18);
    int lower =
        Math.max(-last, Math.min(last - 1, tick / spacing - random.nextInt(-width / 6, width)));
    int upper =
        Math.min(last, Math.max(lower + 1, tick / spacing + random.nextInt(-width / 6, width)));
    return new TickRange(lower * spacing, upper * spacing);
  }

  private static Amounts pair(JsonNode both) {
    return new Amounts(new BigInteger(both.get(0).asText()), new BigInteger(both.get(1).asText()));
  }

  private static Review sample(String name) {
    JsonNode call = sdk.get("samples").get(name);
    return review(call.get("calldata").asText(), call.get("value").asText().substring(2));
  }

  private static Review review(String data, String hexValue) {
    EvmTransaction transaction =
        EvmTransaction.builder(1)
            .nonce(0)
            .gasPrice(BigInteger.ONE)
            .gasLimit(500_000)
            .to(EvmAddress.parse(MANAGER))
            .value(new BigInteger(hexValue, 16))
            .data(Bytes.parseHex(data))
            .build();
    return EvmReviewer.review(
        new TransactionRequest(transaction, Optional.empty()),
        new Sender(EthereumApp.accountPath(0), Optional.of(WALLET)));
  }

  private static Map<String, String> terms(Review review) {
    return review.call().orElseThrow().terms();
  }
}
