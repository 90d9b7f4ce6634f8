package dev.signbridge.verify.chainflip.lp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.Bytes;
import dev.signbridge.verify.Review;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LpCallDecoderTest {
  private static final String POOL =
      "'base_asset':{'chain':'Bitcoin','asset':'BTC'},'quote_asset':{'chain':'Ethereum','asset':'USDC'},'id':'0x7','wait_for':'Finalized',";
  private static final String SELL =
      call("lp_set_limit_order", POOL + "'side':'sell','tick':69081,'sell_amount':'0x5f5e100'");

  /** 100 x 1.0001^69081 is 99999.9339043354..., by Python's decimal module. */
  @Test
  void saysWhatATickMeans() {
    Review review = review(SELL);
    assertThat(review.details())
        .containsEntry(
            "effect", "Sets sell order 7 of bitcoin.BTC to 1 BTC, at 99999.9339043 USDC per BTC")
        .containsEntry("receivesIfFilled", "99999.933904 USDC");
    assertThat(review.outputs()).isEmpty();
  }

  @Test
  void countsABuysAmountInUsdc() {
    assertThat(review(SELL.replace("'sell'", "'buy'")).details())
        .containsEntry(
            "effect", "Sets buy order 7 of bitcoin.BTC to 100 USDC, at 99999.9339043 USDC per BTC")
        .containsEntry("receivesIfFilled", "0.001 BTC");
  }

  @Test
  void readsADecreaseOfARange() {
    Review review =
        review(
            call(
                "lp_update_range_order",
                POOL
                    + "'size_change':{'decrease':{'AssetAmounts':{'maximum':{'base':'0x64','quote':'0xf4240'},'minimum':{'base':'0xa','quote':'0x0'}}}}"));
    assertThat(review.details())
        .containsEntry(
            "effect", "Takes at most 0.000001 BTC and 1 USDC out of range order 7 of bitcoin.BTC")
        .containsEntry("atLeast", "0.0000001 BTC and 0 USDC");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          lp_set_limit_order | lp_transfer_asset           | lp_transfer_asset
          'tick'             | 'dispatch_at':5,'tick'      | dispatch_at
          'tick'             | 'sellAmount':'0x1','tick'   | sellAmount
          'tick'             | 'tick':1,'tick'             | Duplicate
          'params'           | 'id':1,'params'             | id
          69081              | 887273                      | tick
          69081              | 69081.0                     | tick
          '0x7'              | '0x10000000000000000'       | id
          '0x5f5e100'        | 100000000                   | sell_amount
          Finalized          | NoWait                      | wait_for
          'Ethereum'         | 'Arbitrum'                  | quote_asset
          'BTC'              | 'WBTC'                      | base_asset
          'sell',            | 'Sell',                     | side
          """)
  void refusesWhatItDoesNotUnderstandInFull(String original, String altered, String named) {
    Review review = review(SELL.replace(original, altered));
    assertThat(review.call()).isEmpty();
    assertThat(review.refusal().orElseThrow()).hasMessageContaining(named);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'size_change':{'increase':{'Liquidity':{'liquidity':'0x1'}},'decrease':{'Liquidity':{'liquidity':'0x1'}}}",
        "'size_change':{'increase':{'Liquidity':{'liquidity':'0x1'},'AssetAmounts':{}}}",
        "'size_change':{'increase':{'AssetAmounts':{'maximum':{'base':'0x1','quote':'0x1'},'minimum':{'base':'0x2','quote':'0x1'}}}}",
        "'size_change':{'increase':{'Liquidity':{'liquidity':'0x1'}}},'tick_range':{'start':5,'end':5}"
      })
  void refusesARangeThatContradictsItself(String rest) {
    assertThat(review(call("lp_update_range_order", POOL + rest)).refusal()).isPresent();
  }

  private static String call(String method, String params) {
    return "{'method':'%s','params':{%s}}".formatted(method, params);
  }

  private static Review review(String call) {
    return LpCallDecoder.review(
        Bytes.copyOf(call.replace('\'', '"').getBytes(StandardCharsets.UTF_8)));
  }
}
