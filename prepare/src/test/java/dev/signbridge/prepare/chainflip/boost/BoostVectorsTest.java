package dev.signbridge.prepare.chainflip.boost;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.internal.Json;
import dev.signbridge.services.Chainflip;
import dev.signbridge.testsupport.Needs;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class BoostVectorsTest {
  private static final Chainflip.BoostSettings DEFAULTS = new Chainflip.BoostSettings(50, 30);

  @Test
  void onePoolAndItsBoosters() throws IOException {
    for (JsonNode row : cases("/tiered2024/singlePool")) {
      List<BigInteger> boosters = numbers(row.get("boosters"));
      BigInteger total = boosters.stream().reduce(BigInteger.ZERO, BigInteger::add);
      int bps = row.get("feeBps").asInt();

      Loan loan =
          new TieredPools(List.of(new Chainflip.BoostPool(bps, total)))
              .fund(number(row, "amount"), bps)
              .loans()
              .get(0);

      assertThat(List.of(loan.covered(), loan.fee()))
          .containsExactly(number(row, "boosted"), number(row, "fee"));
      Map<String, Function<Loan.Share, BigInteger>> figures =
          Map.of(
              "boostersAfterBoost", Loan.Share::availableAfterBoost,
              "owedToBoosters", Loan.Share::owed,
              "boostersAfterFinalisation", Loan.Share::availableAfterFinalisation);
      figures.forEach(
          (name, figure) -> {
            if (row.has(name)) {
              assertThat(boosters.stream().map(held -> loan.shareOf(held, total)).map(figure))
                  .as("%s of %s", name, row)
                  .isEqualTo(numbers(row.get(name)));
            }
          });
    }
  }

  @Test
  void acrossTiers() throws IOException {
    for (JsonNode row : cases("/tiered2024/acrossTiers")) {
      List<Chainflip.BoostPool> pools =
          row.get("availableByTier")
              .propertyStream()
              .map(
                  tier ->
                      new Chainflip.BoostPool(
                          Integer.parseInt(tier.getKey()), tier.getValue().bigIntegerValue()))
              .toList();
      BigInteger deposit = number(row, "deposit");
      JsonNode expected = row.get("expected");

      BoostEstimate estimate =
          estimate(
              deposit, new TieredPools(pools).fund(deposit, row.get("maxBoostFeeBps").asInt()));

      assertThat(estimate.isBoosted()).as("%s", row).isEqualTo(expected.get("boosted").asBoolean());
      assertThat(estimate.loans().stream().map(it -> List.of(it.feeBps(), it.covered(), it.fee())))
          .isEqualTo(
              expected
                  .path("pools")
                  .valueStream()
                  .map(
                      it ->
                          List.of(it.get("tier").asInt(), number(it, "boosted"), number(it, "fee")))
                  .toList());
      assertThat(estimate.boostFee()).hasToString(expected.path("totalFee").asText("0"));
      assertThat(estimate.reachesSwap())
          .hasToString(expected.path("amountAfterBoostFee").asText(deposit.toString()));
    }
  }

  @Test
  void theSplitBetweenLendingAndBoostPool() throws IOException {
    for (JsonNode row : cases("/flatFee/split")) {
      BigInteger lending = number(row, "lendingAvailable");
      BigInteger needed = number(row, "required");
      JsonNode expected = row.get("expected");

      Optional<BigInteger> part =
          new FlatFee(
                  new Chainflip.LendingPool(lending, lending, Ratios.PPM),
                  number(row, "boostAvailable"),
                  new Chainflip.BoostSettings(50, row.get("minLendingSharePercent").asInt()))
              .lendingPart(needed);

      assertThat(part.map(lent -> List.of(lent, needed.subtract(lent))))
          .as("%s", row)
          .isEqualTo(
              Optional.of(expected)
                  .filter(JsonNode::isObject)
                  .map(it -> List.of(number(it, "fromLending"), number(it, "fromBoostPool"))));
    }
  }

  @Test
  void theFlatFeeAndTheLiquidityThatItNeeds() throws IOException {
    for (JsonNode row : cases("/flatFee/fee")) {
      BigInteger deposit = number(row, "deposit");
      BigInteger needed = number(row, "liquidityRequired");

      Funding enough = new FlatFee(FlatFee.NO_LENDING, needed, DEFAULTS).fund(deposit, 5);
      Funding oneShort =
          new FlatFee(FlatFee.NO_LENDING, needed.subtract(BigInteger.ONE), DEFAULTS)
              .fund(deposit, 5);

      assertThat(estimate(deposit, enough).boostFee()).isEqualTo(number(row, "fee"));
      assertThat(oneShort.obstacle()).contains(Obstacle.INSUFFICIENT_LIQUIDITY);
    }
  }

  private static BoostEstimate estimate(BigInteger deposit, Funding funding) {
    return new BoostEstimate(
        ChainflipAsset.BTC,
        deposit,
        BigInteger.ZERO,
        BigInteger.ZERO,
        funding.obstacle(),
        funding.loans(),
        0);
  }

  private static JsonNode cases(String group) throws IOException {
    JsonNode cases =
        Json.parse(Files.readString(Needs.sharedVector("chainflip/boost.json")))
            .at(group + "/cases");
    assertThat(cases).isNotEmpty();
    return cases;
  }

  private static BigInteger number(JsonNode row, String name) {
    return new BigInteger(row.get(name).asText());
  }

  private static List<BigInteger> numbers(JsonNode list) {
    return list.valueStream().map(JsonNode::bigIntegerValue).toList();
  }
}
