package dev.signbridge.prepare.chainflip.encoding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.testsupport.Failures;
import dev.signbridge.verify.chainflip.Affiliate;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import dev.signbridge.verify.chainflip.ChainflipChain;
import dev.signbridge.verify.chainflip.Chunks;
import dev.signbridge.verify.chainflip.MinimumPrice;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class EncodingBoundsTest {
  private static final Affiliate AFFILIATE = new Affiliate(1, 1);

  static Stream<Arguments> beyondEveryFormat() {
    return Stream.of(
        change("retry", swap -> swap.retryBlocks = 1L << 32),
        change("retry", swap -> swap.retryBlocks = -1),
        change("oracle", swap -> swap.oracle = Optional.of(65_536)),
        change("chunks", swap -> swap.chunks = Optional.of(new Chunks(1L << 32, 1))),
        change("interval", swap -> swap.chunks = Optional.of(new Chunks(2, 1L << 32))),
        change("boost", swap -> swap.boost = 256),
        change("broker", swap -> swap.brokerFee = 65_536),
        change("minimum", swap -> swap.minimum = TestSwap.AMOUNT.shiftLeft(128)),
        change("affiliates", swap -> swap.affiliates = Collections.nCopies(6, AFFILIATE)),
        change("short id", swap -> swap.affiliates = List.of(new Affiliate(256, 1))),
        change("affiliate's fee", swap -> swap.affiliates = List.of(new Affiliate(1, 256))),
        change("message's size", swap -> swap.message = TestSwap.message(15_001, Bytes.EMPTY)),
        change(
            "additional data",
            swap -> swap.message = TestSwap.message(1, Bytes.copyOf(new byte[3_001]))));
  }

  static Stream<Arguments> beyondBitcoinsFormat() {
    return Stream.of(
        change("retry", swap -> swap.retryBlocks = 65_536),
        change("oracle", swap -> swap.oracle = Optional.of(255)),
        change("chunks", swap -> swap.chunks = Optional.of(new Chunks(65_536, 1))),
        change("broker", swap -> swap.brokerFee = 256),
        change("affiliates", swap -> swap.affiliates = Collections.nCopies(3, AFFILIATE)),
        change("message", swap -> swap.message = TestSwap.message(1, Bytes.EMPTY)),
        change("for BTC", swap -> swap.payBitcoin(TestSwap.OWN_BITCOIN)));
  }

  @ParameterizedTest
  @MethodSource("beyondEveryFormat")
  void cfParameters_nameWhatDoesNotFit(String field, Consumer<TestSwap> change) {
    Failures.assertFails(ErrorCode.INVALID_ARGUMENT, () -> TestSwap.with(change).cfParameters())
        .hasMessageContaining(field);
  }

  @ParameterizedTest
  @MethodSource({"beyondEveryFormat", "beyondBitcoinsFormat"})
  void bitcoinPayload_namesWhatDoesNotFit(String field, Consumer<TestSwap> change) {
    Failures.assertFails(ErrorCode.INVALID_ARGUMENT, () -> TestSwap.with(change).payload())
        .hasMessageContaining(field);
  }

  @ParameterizedTest
  @CsvSource({"63, fc", "64, 0101", "16383, fdff", "16384, 02000100"})
  void aLength_takesItsShortestForm(int size, String prefix) {
    Bytes data = Bytes.copyOf(new byte[size]);
    assertThat(new ScaleWriter().byteString(data).toBytes())
        .isEqualTo(Bytes.concat(Bytes.parseHex(prefix), data));
  }

  @Test
  void theMinimumHolds_howeverTheNetworkRounds() {
    Random random = new Random(6);
    for (int i = 0; i < 1_000; i++) {
      BigInteger in = new BigInteger(1 + random.nextInt(51), random).add(BigInteger.ONE);
      BigInteger out = new BigInteger(1 + random.nextInt(120), random).add(BigInteger.ONE);
      BigInteger price = MinimumPrices.ofAmounts(in, out);
      assertThat(new MinimumPrice(price).minimumOut(in)).isEqualTo(out);
      assertThat(new MinimumPrice(price.subtract(BigInteger.ONE)).minimumOut(in)).isLessThan(out);
      assertThat(
              MinimumPrice.ofBitcoinPayload(in, MinimumPrices.forBitcoinPayload(out))
                  .minimumOut(in))
          .isBetween(out, out.add(BigInteger.ONE));
    }
  }

  @Test
  void aPriceInWholeCoins_takesBothDecimals() {
    BigInteger price =
        MinimumPrices.ofPrice(new BigDecimal("1900"), ChainflipAsset.ETH, ChainflipAsset.USDC);
    assertThat(new MinimumPrice(price).minimumOut(BigInteger.TEN.pow(18))).isEqualTo(1_900_000_000);
  }

  @ParameterizedTest
  @CsvSource({
    "ETHEREUM, 0x388c818ca8b9251b393131c08a736a67ccb19297, 0x388C818CA8B9251b393131C08a736A67ccB19297",
    "BITCOIN,  BC1QAR0SRRR7XFKVY5L643LYDNW9RE59GTZZWF5MDQ, bc1qar0srrr7xfkvy5l643lydnw9re59gtzzwf5mdq",
    "TRON,     41a614f803b6fd780986a42c78ec9c7f77e6ded13c, TR7NHqjeKQxGTCi8q8ZY4pL8otSzgjLj6t",
    "ASSETHUB, 15oF4uVJwmo4TdGW7VfQxNLavjCXviqxT9S1MgbjMNHr6Sp5, 15oF4uVJwmo4TdGW7VfQxNLavjCXviqxT9S1MgbjMNHr6Sp5"
  })
  void anAddress_isSpeltAsTheReviewSpellsIt(ChainflipChain chain, String written, String spelt) {
    ChainflipAddress address = ChainflipAddress.parse(chain, " " + written + "\n");
    assertThat(address.text()).isEqualTo(spelt);
    assertThat(chain.spell(address.bytes())).contains(spelt);
  }

  @ParameterizedTest
  @CsvSource({
    "ETHEREUM, 0x388C818CA8B9251b393131C08a736A67ccB19296,        INVALID_ADDRESS, checksum",
    "TRON,     TR7NHqjeKQxGTCi8q8ZY4pL8otSzgjLj6u,                INVALID_ADDRESS, checksum",
    "BITCOIN,  bc1qar0srrr7xfkvy5l643lydnw9re59gtzzwf5mdp,        INVALID_ADDRESS, checksum",
    "ASSETHUB, 15oF4uVJwmo4TdGW7VfQxNLavjCXviqxT9S1MgbjMNHr6Sp6,  INVALID_ADDRESS, checksum",
    "SOLANA,   EPjFWdd5AufqSSqeM2qN1xzybapC8G4w,                  INVALID_ADDRESS, Solana",
    "BITCOIN,  tb1qhjurnfz4qah4rg7ntue6x287ehdvded20rj9vh,        WRONG_NETWORK,   mainnet",
    "ASSETHUB, 5GrwvaEF5zXb26Fz9rcQpDWS57CtERHpNehXCPcNoHGKutQY,  WRONG_NETWORK,   Polkadot",
    "ASSETHUB, cFNx21kQWmr9wsqq29zWM7RpDBKv4bctudEUE6J22Hd4NUUHR, WRONG_NETWORK,   Polkadot",
    "TRON,     0x388C818CA8B9251b393131C08a736A67ccB19297,        WRONG_NETWORK,   ethereum",
    "SOLANA,   TR7NHqjeKQxGTCi8q8ZY4pL8otSzgjLj6t,                WRONG_NETWORK,   tron",
    "ARBITRUM, 0x0000000000000000000000000000000000000000,        INVALID_ADDRESS, burn",
    "ETHEREUM, 0x000000000000000000000000000000000000dEaD,        INVALID_ADDRESS, burn",
    "TRON,     T9yD14Nj9j7xAB4dbGeiX9h8unkKHxuWwb,                INVALID_ADDRESS, burn",
    "SOLANA,   1nc1nerator11111111111111111111111111111111,       INVALID_ADDRESS, burn",
    "SOLANA,   11111111111111111111111111111111,                  INVALID_ADDRESS, burn",
    "BITCOIN,  1111111111111111111114oLvT2,                       INVALID_ADDRESS, burn"
  })
  void anAddress_isRefused(ChainflipChain chain, String text, ErrorCode code, String reason) {
    Failures.assertFails(code, () -> ChainflipAddress.parse(chain, text))
        .hasMessageContaining(reason);
  }

  @Test
  void aStateChainAccount_needsItsPrefixAndChecksum() {
    Failures.assertFails(
        ErrorCode.WRONG_NETWORK,
        () -> StateChainAccount.parse("15oF4uVJwmo4TdGW7VfQxNLavjCXviqxT9S1MgbjMNHr6Sp5"));
    Failures.assertFails(
        ErrorCode.INVALID_ADDRESS,
        () -> StateChainAccount.parse(TestSwap.BROKER.replace('q', 'r')));
  }

  private static Arguments change(String field, Consumer<TestSwap> change) {
    return arguments(field, change);
  }
}
