package dev.signbridge.prepare.chainflip.lp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.Bytes;
import dev.signbridge.prepare.chainflip.encoding.ChainflipAddress;
import dev.signbridge.services.ChainflipClient;
import dev.signbridge.services.ChainflipLpClient;
import dev.signbridge.testsupport.ChainflipLpStandIn;
import dev.signbridge.testsupport.ChainflipStandIn;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import dev.signbridge.verify.chainflip.ChainflipChain;
import dev.signbridge.verify.chainflip.lp.LpCallDecoder;
import dev.signbridge.verify.ticks.SqrtPrice;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A builder that wrote anything but what was asked would fail the claim on that field. */
class LpTamperingTest {
  private static final BigInteger COIN = BigInteger.valueOf(100_000_000);

  @AutoClose
  private static final ChainflipLpStandIn SERVER =
      new ChainflipLpStandIn().credit("Ethereum.USDC", COIN);

  @AutoClose private static final ChainflipStandIn NODE = new ChainflipStandIn();
  private static final Map<String, LpCall> CALLS = new HashMap<>();

  @BeforeAll
  static void build() {
    NODE.market().price("Bitcoin.BTC", SqrtPrice.atTick(69_081).x96());
    LpSources sources =
        new LpSources(
            new ChainflipLpClient(SERVER.url()), new ChainflipClient(NODE.url()), Optional.empty());
    ChainflipAddress own = ChainflipAddress.parse(ChainflipChain.ETHEREUM, "0x" + "11".repeat(20));
    PriceRange prices =
        new PriceRange(
            Price.parse("68740.72", ChainflipAsset.BTC), Price.parse("100000", ChainflipAsset.BTC));
    CALLS.put("refund", AccountCalls.refundAddress(own));
    CALLS.put("channel", AccountCalls.depositAddress(sources, ChainflipAsset.USDC, 5));
    CALLS.put(
        "withdraw", AccountCalls.withdraw(sources, ChainflipAsset.USDC, Optional.of(COIN), own));
    CALLS.put(
        "limit",
        new LimitOrders(sources)
            .build(key(OrderKey.Kind.SELL), Change.DECREASE, COIN, Optional.empty()));
    CALLS.put(
        "range",
        new RangeOrders(sources)
            .build(
                key(OrderKey.Kind.RANGE),
                Change.SET,
                new RangeOrders.UpTo(Optional.empty(), Optional.of(COIN), 50),
                Optional.of(prices)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          refund   | 0x11          | 0x22                  | refund-address
          refund   | Ethereum      | Arbitrum              | destination-chain
          channel  | :5            | :50                   | boost-fee-bps
          channel  | USDC          | USDT                  | asset
          withdraw | 0x11          | 0x22                  | recipient
          withdraw | 5f5e100       | 5f5e101               | amount
          withdraw | Ethereum      | Arbitrum              | asset
          limit    | sell          | buy                   | side
          limit    | decrease      | increase              | change
          limit    | 0x7           | 0x8                   | order-id
          limit    | 5f5e100       | 5f5e101               | amount
          limit    | "side"        | "tick":1,"side"       | price
          range    | 65333         | 65332                 | min-price
          range    | 69081         | 69082                 | max-price
          range    | 5f5e100       | 5f5e101               | max-usdc
          range    | "quote":"0x5f5b | "quote":"0x        | min-usdc
          """)
  void namesTheAlteredField(String name, String original, String altered, String claim) {
    LpCall call = Objects.requireNonNull(CALLS.get(name));
    String json = new String(call.bytes().toArray(), StandardCharsets.UTF_8);
    assertThat(failures(call, json)).isEmpty();
    assertThat(failures(call, json.replace(original, altered))).as(json).contains(claim);
  }

  private static OrderKey key(OrderKey.Kind kind) {
    return new OrderKey(ChainflipAsset.BTC, kind, BigInteger.valueOf(7));
  }

  private static List<String> failures(LpCall call, String json) {
    return call
        .claims()
        .checkAgainst(LpCallDecoder.review(Bytes.copyOf(json.getBytes(StandardCharsets.UTF_8))))
        .checks()
        .stream()
        .filter(check -> check.result() == Check.Result.FAILED)
        .map(Check::claim)
        .toList();
  }
}
