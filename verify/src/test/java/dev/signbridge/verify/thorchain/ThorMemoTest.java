package dev.signbridge.verify.thorchain;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.internal.Json;
import dev.signbridge.testsupport.Failures;
import dev.signbridge.testsupport.Needs;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThorMemoTest {
  private static final String RECEIVER = "0x388C818CA8B9251b393131C08a736A67ccB19297";

  @Test
  void readsTheMemosThatLifiWrites() throws IOException {
    JsonNode cases =
        Json.parse(Files.readString(Needs.sharedVector("lifi/memos.json"))).get("cases");
    assertThat(cases.valueStream().filter(sample -> sample.has("limit1e8")))
        .hasSize(2)
        .allSatisfy(
            sample -> {
              ThorMemo memo = ThorMemo.parse(sample.get("text").asText());
              assertThat(memo.receiver()).isEqualTo(sample.get("destination").asText());
              assertThat(memo.limit()).isEqualTo(sample.get("limit1e8").asLong());
              assertThat(memo.asset().resolve()).isPresent();
              assertThat(memo.affiliates()).startsWith("lifi");
            });
  }

  @Test
  void readsEveryField() {
    ThorMemo memo =
        ThorMemo.parse(
            "SWAP:e:" + RECEIVER.toLowerCase(Locale.ROOT) + "/bc1qrefund:161e6/3/7:t/dx:10/25|x:y");
    assertThat(memo)
        .isEqualTo(
            new ThorMemo(
                new ThorAsset("ETH", "ETH", ""),
                RECEIVER,
                Optional.of("bc1qrefund"),
                BigInteger.valueOf(161_000_000),
                3,
                7,
                List.of("t", "dx"),
                35));
    assertThat(memo.minimumOut(18)).isEqualTo("1610000000000000000");
    assertThat(memo.minimumOut(6)).isEqualTo("1610000");
  }

  @Test
  void oneFeeIsPaidToEachAffiliate() {
    assertThat(ThorMemo.parse("=:e:" + RECEIVER + "::a/b/c:40").affiliateFeeBps()).isEqualTo(120);
  }

  @ParameterizedTest
  @CsvSource({
    "ETH.USDT, ethereum, 0xdAC17F958D2ee523a2206206994597C13D831ec7",
    "eth.usdt-ec7, ethereum, 0xdAC17F958D2ee523a2206206994597C13D831ec7",
    "ETH.USDT-0xdac17f958d2ee523a2206206994597c13d831ec7, ethereum, 0xdAC17F958D2ee523a2206206994597C13D831ec7",
    "ETH.USDT-0x388c818ca8b9251b393131c08a736a67ccb19297, ethereum, " + RECEIVER,
    "ETH.USDT-ec8, ethereum, unknown",
    "ETH.ETH-ec7, ethereum, unknown",
    "ETH.FOX, ethereum, unknown",
    "f, base, coin",
    "b, bitcoin, coin",
    "tr, tron, coin"
  })
  void resolvesOnlyAssetsThatCanMeanOneThing(String written, String chain, String contract) {
    ThorAsset asset = ThorMemo.parse("=:" + written + ":" + RECEIVER).asset();
    assertThat(asset.chainName()).isEqualTo(chain);
    assertThat(ThorAsset.chainCode(chain)).isEqualTo(asset.chain());
    assertThat(asset.resolve().map(found -> found.contract().orElse("coin")).orElse("unknown"))
        .isEqualTo(contract);
  }

  @ParameterizedTest
  @CsvSource({
    "+:BTC.BTC, not a swap",
    "=:e, address is missing",
    "=:ETH/ETH:thor1abc, its asset",
    "=:BTC~BTC:thor1abc, its asset",
    "=:e:to:1:t:1:2f2:e7:1, DEX aggregator",
    "=:e:to/a/b, two addresses",
    "=:e:to:1.5e3, its limit",
    "=:e:to:0100, its limit",
    "=:e:to:1e999999999, its limit",
    "=:e:to:1:t, one fee for each",
    "=:e:to:1:a/b/c:1/2, one fee for each",
    "=:e:to:1:t:-1, plain whole number",
    "=:e:t o, a space"
  })
  void refusesWhatItCannotCheck(String memo, String problem) {
    Failures.assertFails(ErrorCode.INVALID_TRANSACTION, () -> ThorMemo.parse(memo))
        .hasMessageContaining(problem);
  }
}
