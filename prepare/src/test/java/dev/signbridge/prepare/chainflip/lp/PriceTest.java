package dev.signbridge.prepare.chainflip.lp;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.internal.Json;
import dev.signbridge.testsupport.Needs;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import dev.signbridge.verify.chainflip.lp.LpCallDecoder;
import dev.signbridge.verify.chainflip.lp.LpPool;
import dev.signbridge.verify.chainflip.lp.LpTerms;
import dev.signbridge.verify.ticks.SqrtPrice;
import dev.signbridge.verify.ticks.TickRange;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PriceTest {
  @ParameterizedTest
  @ValueSource(strings = {"ticks.json", "ticks-upstream.json"})
  void everyVectorsRootPriceIsThatOfItsTick(String file) throws IOException {
    List<JsonNode> cases = cases(file);
    assertThat(cases).hasSizeGreaterThan(20);
    for (JsonNode row : cases) {
      int tick = row.get("tick").intValue();
      SqrtPrice root = new SqrtPrice(new BigInteger(row.get("sqrtPriceX96").asText()));
      assertThat(SqrtPrice.atTick(tick)).isEqualTo(root);
      assertThat(root.tick()).isEqualTo(tick);
      if (row.has("priceX128")) {
        assertThat(SqrtPrice.atTick(tick).x96().pow(2).shiftRight(64))
            .hasToString(row.get("priceX128").asText());
      }
    }
  }

  @Test
  void roundsTheVectorsPricesDownToTheirTicksAndUpToTheNext() throws IOException {
    List<JsonNode> priced =
        cases("ticks.json").stream().filter(row -> row.has("usdcPerWholeUnit")).toList();
    assertThat(priced).hasSize(12);
    for (JsonNode row : priced) {
      ChainflipAsset base =
          ChainflipAsset.valueOf(
              row.get("baseAsset")
                  .asText()
                  .replaceAll("(?<=.)(?=[A-Z])", "_")
                  .toUpperCase(Locale.ROOT));
      Price price = Price.parse(row.get("usdcPerWholeUnit").asText(), base);
      int tick = row.get("tick").intValue();
      assertThat(List.of(price.tickDown(), price.tickUp()))
          .as("%s", row)
          .containsExactly(tick, tick + 1);
      assertThat(price.usdcPerCoin())
          .isStrictlyBetween(new LpPool(base).priceAt(tick), new LpPool(base).priceAt(tick + 1));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0, 0",
    "1.0001, 1, 1",
    "1.00020001, 2, 2",
    "1.0002, 1, 2",
    "1.000100000000000000000000000000000000000000000000000000000001, 1, 2",
    "0.999999999999999999999999999999999999999999999999999999999999, -1, 0",
    "0.9999, -2, -1"
  })
  void movesOnlyAPriceThatIsNotExactlyATick(String text, int down, int up) {
    Price price = Price.parse(text, ChainflipAsset.USDT);
    assertThat(List.of(price.tickDown(), price.tickUp())).containsExactly(down, up);
  }

  /**
   * Floating point cannot tell these prices apart. The decoder has to agree with each claim, too.
   */
  @Test
  void partsThePricesOnEitherSideOfATick() {
    Random random = new Random(1);
    for (int i = 0; i < 100; i++) {
      int tick = random.nextInt(1_200_000) - 600_000;
      BigDecimal exact = new BigDecimal("1.0001").pow(tick, new MathContext(80)).movePointRight(12);
      Price below =
          Price.parse(
              exact.round(new MathContext(30, RoundingMode.DOWN)).toPlainString(),
              ChainflipAsset.ETH);
      Price above =
          Price.parse(
              exact.round(new MathContext(30, RoundingMode.UP)).toPlainString(),
              ChainflipAsset.ETH);
      assertThat(List.of(below.tickDown(), below.tickUp(), above.tickDown(), above.tickUp()))
          .containsExactly(tick - 1, tick, tick, tick + 1);
      for (Price price : List.of(below, above)) {
        assertThat(review(OrderKey.Kind.SELL, price, price.tickUp()).refusal()).isEmpty();
        assertThat(review(OrderKey.Kind.BUY, price, price.tickDown()).refusal()).isEmpty();
      }
    }
  }

  /** 4,000 USDC for an ETH lies between the ticks -193380 and -193379. */
  @ParameterizedTest
  @CsvSource({"SELL, -193380", "SELL, -193378", "BUY, -193379", "BUY, -193381"})
  void theReviewRefusesATickThatIsOneOff(OrderKey.Kind side, int tick) {
    assertFails(
            ErrorCode.REVIEW_FAILED,
            review(side, Price.parse("4000", ChainflipAsset.ETH), tick)::requirePassed)
        .hasMessageContaining("\"price\"");
  }

  @Test
  void roundsARangeInwards() {
    assertThat(range("68740.72", "100000").ticks()).isEqualTo(new TickRange(65_333, 69_081));
    assertFails(ErrorCode.INVALID_POSITION, () -> range("100000", "68740.72"));
    assertFails(ErrorCode.INVALID_POSITION, () -> range("100000", "100011"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0",
        "0.0000000000000000000000000000000000000001",
        "100000000000000000000000000000000000000000"
      })
  void refusesAPriceBeyondTheTicks(String text) {
    assertFails(ErrorCode.INVALID_ARGUMENT, () -> Price.parse(text, ChainflipAsset.BTC));
  }

  private static Review review(OrderKey.Kind side, Price asked, int tick) {
    CallBuilder builder = new OrderKey(ChainflipAsset.ETH, side, BigInteger.ONE).call(Change.SET);
    builder.params().put("tick", tick).put("sell_amount", "0x1");
    LpCall call = builder.claimPrice(LpTerms.PRICE, asked, side == OrderKey.Kind.SELL).build("");
    return call.claims().checkAgainst(LpCallDecoder.review(call.bytes()));
  }

  private static PriceRange range(String min, String max) {
    return new PriceRange(
        Price.parse(min, ChainflipAsset.BTC), Price.parse(max, ChainflipAsset.BTC));
  }

  private static List<JsonNode> cases(String file) throws IOException {
    return Json.parse(Files.readString(Needs.sharedVector("chainflip/" + file)))
        .path("cases")
        .valueStream()
        .toList();
  }
}
