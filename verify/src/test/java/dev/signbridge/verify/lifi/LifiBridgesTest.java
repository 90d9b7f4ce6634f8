package dev.signbridge.verify.lifi;

import static dev.signbridge.verify.lifi.Calls.AMOUNT;
import static dev.signbridge.verify.lifi.Calls.ARBITRUM_USDC;
import static dev.signbridge.verify.lifi.Calls.EXCHANGE;
import static dev.signbridge.verify.lifi.Calls.NON_EVM;
import static dev.signbridge.verify.lifi.Calls.RECEIVER;
import static dev.signbridge.verify.lifi.Calls.SENDER;
import static dev.signbridge.verify.lifi.Calls.SOLANA_USDC;
import static dev.signbridge.verify.lifi.Calls.STRANGER;
import static dev.signbridge.verify.lifi.Calls.TRON;
import static dev.signbridge.verify.lifi.Calls.USDC;
import static dev.signbridge.verify.lifi.Calls.WALLET;
import static dev.signbridge.verify.lifi.Calls.WALLETS_USDC_ACCOUNT;
import static dev.signbridge.verify.lifi.Calls.ZERO;
import static dev.signbridge.verify.lifi.Calls.encode;
import static dev.signbridge.verify.lifi.Calls.fee;
import static dev.signbridge.verify.lifi.Calls.list;
import static dev.signbridge.verify.lifi.Reviews.claim;
import static dev.signbridge.verify.lifi.Reviews.failed;
import static dev.signbridge.verify.lifi.Reviews.notices;
import static dev.signbridge.verify.lifi.Reviews.proven;
import static dev.signbridge.verify.lifi.Reviews.terms;
import static dev.signbridge.verify.lifi.Reviews.trusted;
import static dev.signbridge.verify.lifi.Samples.BITCOIN_ADDRESS;
import static dev.signbridge.verify.lifi.Samples.MINIMUM;
import static dev.signbridge.verify.lifi.Samples.across;
import static dev.signbridge.verify.lifi.Samples.allbridge;
import static dev.signbridge.verify.lifi.Samples.celer;
import static dev.signbridge.verify.lifi.Samples.chainflip;
import static dev.signbridge.verify.lifi.Samples.deBridge;
import static dev.signbridge.verify.lifi.Samples.eco;
import static dev.signbridge.verify.lifi.Samples.eco3;
import static dev.signbridge.verify.lifi.Samples.ecoToSolana;
import static dev.signbridge.verify.lifi.Samples.gasZip;
import static dev.signbridge.verify.lifi.Samples.glacis;
import static dev.signbridge.verify.lifi.Samples.intent;
import static dev.signbridge.verify.lifi.Samples.mayan;
import static dev.signbridge.verify.lifi.Samples.near;
import static dev.signbridge.verify.lifi.Samples.polymer;
import static dev.signbridge.verify.lifi.Samples.polymerToSolana;
import static dev.signbridge.verify.lifi.Samples.stargate;
import static dev.signbridge.verify.lifi.Samples.swiftOrder;
import static dev.signbridge.verify.lifi.Samples.thorSwap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.signbridge.verify.Review;
import dev.signbridge.verify.Term;
import dev.signbridge.verify.lifi.Calls.Bridge;
import dev.signbridge.verify.thorchain.ThorAsset;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class LifiBridgesTest {
  private static final String MCTP = "0x875d6d37EC55c8cF220B9E5080717549d8Aa8EcA";
  private static final String FAST_MCTP = "0xC1062b7C5Dc8E4b1Df9F200fe360cDc0eD6e7741";
  private static final String SWIFT_1 = "0xC38e4e6A15593f908255214653d3D947CA1c2338";
  private static final String ALL_TRUSTED =
      "route receiver destination-chain output-token minimum-out";

  /** Each call, its bridge fee, and what stays trusted. */
  static Stream<Arguments> honest() {
    return Stream.of(
        arguments(across(), 0, ""),
        arguments(chainflip(), 1000, ""),
        arguments(deBridge(), 0, ""),
        arguments(mayan(), 170, ""),
        arguments(polymer(), 250_000, ""),
        arguments(stargate(), 0, ""),
        arguments(glacis(), 0, "minimum-out"),
        arguments(allbridge(), 0, "minimum-out refund-address"),
        arguments(allbridge().with(5, true), 500, "minimum-out refund-address"),
        arguments(celer(), 100, "minimum-out refund-address"),
        arguments(eco(), 0, ALL_TRUSTED),
        arguments(eco3(), 0, ALL_TRUSTED),
        arguments(intent(), 0, ALL_TRUSTED),
        arguments(near(), 0, "refund-address " + ALL_TRUSTED),
        arguments(
            mayan(
                SWIFT_1,
                encode(
                    "createOrderWithToken(address,uint256,(bytes32,bytes32,uint64,uint64,uint64,uint64,uint64,bytes32,uint16,bytes32,uint8,uint8,bytes32))",
                    USDC,
                    AMOUNT,
                    list(
                        SENDER,
                        ARBITRUM_USDC,
                        MINIMUM,
                        5,
                        30,
                        40,
                        99,
                        RECEIVER,
                        23,
                        STRANGER,
                        1,
                        2,
                        ""))),
            170,
            ""),
        arguments(mctpOrder(ARBITRUM_USDC), 130, "minimum-out"),
        arguments(
            mayan(
                MCTP,
                encode(
                    "bridgeWithFee(address,uint256,uint64,uint64,bytes32,uint32,uint8,bytes)",
                    USDC,
                    AMOUNT,
                    30,
                    5,
                    RECEIVER,
                    3,
                    1,
                    "")),
            30,
            "minimum-out"),
        arguments(
            mayan(
                MCTP,
                encode(
                    "bridgeWithLockedFee(address,uint256,uint64,uint256,uint32,bytes32)",
                    USDC,
                    AMOUNT,
                    5,
                    30,
                    3,
                    RECEIVER)),
            30,
            "minimum-out"),
        arguments(
            mayan(
                FAST_MCTP,
                encode(
                    "bridge(address,uint256,uint64,uint256,uint64,bytes32,uint32,bytes32,uint8,uint8,uint32,bytes)",
                    USDC,
                    AMOUNT,
                    30,
                    40,
                    5,
                    RECEIVER,
                    3,
                    STRANGER,
                    2,
                    1,
                    1000,
                    "")),
            270,
            "minimum-out"),
        arguments(fastOrder(ARBITRUM_USDC), 190, "minimum-out"));
  }

  @ParameterizedTest
  @MethodSource("honest")
  void claimsAreProvenOnlyWhereTheBytesBindThem(Bridge bridge, long fee, String onTrust) {
    Review review =
        claim(
            bridge.review(),
            Term.exactly("receiver", RECEIVER),
            Term.exactly("destinationChain", "arbitrum"),
            Term.exactly("outputToken", ARBITRUM_USDC),
            Term.exactly("minimumOut", MINIMUM),
            Term.exactly("refundAddress", SENDER),
            Term.exactly("bridgedAmount", AMOUNT),
            Term.exactly("bridgeFee", fee));

    assertThat(failed(review)).isEmpty();
    assertThat(String.join(" ", trusted(review))).isEqualTo(onTrust);
    assertThat(proven(review)).noneMatch(trusted(review)::contains);
  }

  @ParameterizedTest
  @MethodSource("honest")
  void everyBridgeRefusesADestinationCall(Bridge bridge) {
    assertThat(failed(bridge.withDestinationCall().review())).containsExactly("destination-call");
  }

  @Test
  void solanaWalletIsTheReceiverWhenItsTokenAccountIsPaid() {
    for (Bridge bridge : List.of(polymerToSolana(), ecoToSolana(WALLETS_USDC_ACCOUNT))) {
      assertThat(failed(bridge.review())).isEmpty();
      assertThat(terms(bridge.review()))
          .contains(
              entry("receiver", WALLET),
              entry("outputToken", SOLANA_USDC),
              entry("minimumOut", "750000"));
    }
  }

  @Test
  void idOfTronInsideTheContractsMeansTronAndNothingElse() {
    String usdt = "a614f803b6fd780986a42c78ec9c7f77e6ded13c";
    Review review = allbridge().labelled(NON_EVM, TRON).with(0, "41" + usdt).with(2, usdt).review();

    assertThat(terms(review))
        .containsEntry("receiver", "TR7NHqjeKQxGTCi8q8ZY4pL8otSzgjLj6t")
        .containsEntry("outputToken", "TR7NHqjeKQxGTCi8q8ZY4pL8otSzgjLj6t");
    assertThat(failed(claim(review, Term.exactly("destinationChain", "tron")))).isEmpty();
    assertThat(
            failed(
                claim(
                    near().labelled(RECEIVER, TRON).review(),
                    Term.exactly("destinationChain", "solana"))))
        .containsExactly("destination-chain");
  }

  @Test
  void acrossAfterStepsIgnoresItsStatedOutput() {
    Review review =
        across().with(4, 999_999).bridging(USDC, 800_000).after(fee(USDC, 200_000)).review();

    assertThat(terms(review)).containsEntry("minimumOut", "600000");
  }

  @Test
  void acrossPaysTheCoinForItsWrappedForm() {
    Review review = across().with(3, "0x82aF49447D8a07e3bd95BD0d56f35241523fBab1").review();

    assertThat(terms(review)).containsEntry("outputToken", "native");
    assertThat(notices(review)).containsExactly("wrapped-for-contracts");
  }

  /** The facet translates only Solana's id, and Across knows TRON as 728126428. */
  @Test
  void acrossToAChainIdThatItDoesNotServeIsNotProven() {
    for (long chain : List.of(TRON, 14L)) {
      Review review = across().labelled(RECEIVER, chain).review();

      assertThat(String.join(" ", trusted(review))).isEqualTo(ALL_TRUSTED);
    }
  }

  /** Neither contract checks the token that it is given. */
  @Test
  void vaultMustKnowTheTokenThatIsPaidIn() {
    Bridge thorSwap = thorSwap("=:b:%s:1".formatted(BITCOIN_ADDRESS));

    for (String token : List.of(EXCHANGE, ARBITRUM_USDC)) {
      assertThat(failed(chainflip().bridging(token, AMOUNT).review()))
          .containsExactly("bridged-token");
      assertThat(trusted(thorSwap.bridging(token, AMOUNT).review())).contains("route");
    }
    assertThat(failed(chainflip().bridging(ZERO, AMOUNT).paying(AMOUNT).review())).isEmpty();
    assertThat(proven(thorSwap.bridging(ZERO, AMOUNT).paying(AMOUNT).review())).contains("route");
  }

  @Test
  void polymerNeedsARefundAddressOnlyAfterSteps() {
    assertThat(failed(polymer().with(5, ZERO).review())).isEmpty();
    assertThat(failed(polymer().with(5, ZERO).after(fee(USDC, 0)).review()))
        .containsExactly("refund-address");
  }

  /** FastMCTP fills no order for USDC. It refunds it at once, whatever the minimum. */
  @Test
  void mayanOrderOverCctpHasAMinimumOnlyForAnotherToken() {
    assertThat(terms(fastOrder(ARBITRUM_USDC).review())).doesNotContainKey("minimumOut");
    assertThat(terms(fastOrder(ZERO).review())).containsEntry("minimumOut", "7500000000000000");
    assertThat(notices(fastOrder(ZERO).review())).containsExactly("refund-on-far-side");
  }

  @Test
  void gasZipPaysTheCoinOfTheChainThatItsOwnIdNames() {
    assertThat(terms(gasZip().review()))
        .contains(
            entry("receiver", RECEIVER),
            entry("destinationChain", "arbitrum"),
            entry("outputToken", "native"));
  }

  @Test
  void tokenThatTheCallDoesNotSettleMakesTheRouteTrusted() {
    for (Bridge bridge :
        List.of(glacis().with(3, ""), stargate().bridging(EXCHANGE, AMOUNT).with(0, 22))) {
      assertThat(trusted(bridge.review())).containsExactly("route", "output-token", "minimum-out");
    }
  }

  @Test
  void mayanCountsAtEightDecimals() {
    Review coin = mayan().with(2, swiftOrder(1, SENDER, 23, ZERO)).review();
    Review unknown = mayan().with(2, swiftOrder(1, SENDER, 23, EXCHANGE)).review();

    assertThat(terms(coin)).containsEntry("minimumOut", "7500000000000000");
    assertThat(terms(unknown)).containsEntry("roundedMinimum", "750000");
    assertThat(trusted(unknown)).containsExactly("minimum-out");
  }

  @Test
  void mayanIsGivenItsOwnAmountAndMaySwapTheCoinFirst() {
    Review less = mayan().with(8, 5).after(fee(USDC, 0)).review();
    Review swapped =
        mayan()
            .bridging(ZERO, AMOUNT)
            .paying(AMOUNT)
            .with(3, EXCHANGE)
            .with(5, USDC)
            .with(6, 7)
            .review();

    assertThat(terms(less)).containsEntry("bridgedAmount", "5");
    assertThat(terms(swapped)).contains(entry("bridgedToken", USDC), entry("bridgedAmount", "7"));
    assertThat(trusted(swapped)).containsExactly("source-swap");
  }

  @Test
  void swiftMayNameNoTokenOnlyForTheWrappedCoin() {
    String weth = "0xC02aaA39b223FE8D0A0e5C4F27eAD9083C756Cc2";
    String order =
        swiftOrder(1, SENDER, 23, ARBITRUM_USDC)
            .toHex()
            .replace(USDC.substring(2).toLowerCase(Locale.ROOT), ZERO.substring(2));
    Bridge bridge = mayan().with(2, order).bridging(ZERO, AMOUNT).paying(AMOUNT).with(3, EXCHANGE);

    assertThat(failed(bridge.with(5, weth).review())).isEmpty();
    assertThat(failed(bridge.with(5, USDC).review())).containsExactly("bridged-token");
  }

  @Test
  void thorchainMemoGivesTheTermsAndTheVaultStaysTrusted() {
    Review review =
        thorSwap("=:b:%s/%s:12e3:lifi:20|0x01".formatted(BITCOIN_ADDRESS, SENDER)).review();

    assertThat(terms(review))
        .contains(
            entry("receiver", BITCOIN_ADDRESS),
            entry("minimumOut", "12000"),
            entry("refundAddress", SENDER),
            entry("bridgeFee", "2000"),
            entry("vault", STRANGER));
    assertThat(trusted(review)).containsExactly("vault");
  }

  @Test
  void limitThatIsLeftEmptyIsAMinimumOfZero() {
    Review review = thorSwap("=:b:" + BITCOIN_ADDRESS).review();

    assertThat(failed(claim(review, Term.atLeast("minimumOut", BigInteger.ONE))))
        .containsExactly("minimum-out");
  }

  /** MayanCircle takes the referrer's share, here 1 basis point, from the checked output. */
  @Test
  void mctpMinimumIsLessTheReferrersShare() {
    assertThat(terms(mctpOrder(ZERO).review())).containsEntry("minimumOut", "7499250000000000");
  }

  private static Bridge mctpOrder(String token) {
    return mayan(
        MCTP,
        encode(
            "createOrder((address,uint256,uint64,bytes32,uint16,bytes32,uint64,uint64,uint64,bytes32,uint8))",
            list(USDC, AMOUNT, 5, RECEIVER, 23, token, MINIMUM, 99, 30, STRANGER, 1)));
  }

  private static Bridge fastOrder(String token) {
    return mayan(
        FAST_MCTP,
        encode(
            "createOrder(address,uint256,uint256,uint32,uint32,(uint8,bytes32,bytes32,uint64,uint64,uint64,uint64,uint64,bytes32,uint8))",
            USDC,
            AMOUNT,
            20,
            3,
            1000,
            list(3, RECEIVER, token, MINIMUM, 5, 30, 40, 99, STRANGER, 1)));
  }

  /** THORChain's codes for the two EVM chains that reviews name by their ids. */
  @Test
  void thorchainPaysOnBnbChainAndAvalanche() {
    Map.of(56L, "BSC.BNB", 43114L, "AVAX.AVAX")
        .forEach(
            (id, asset) -> {
              Review review =
                  thorSwap("=:%s:%s:1e8".formatted(asset, RECEIVER))
                      .labelled(RECEIVER, id)
                      .review();

              assertThat(failed(review)).isEmpty();
              assertThat(terms(review))
                  .contains(
                      entry("destinationChain", "eip155:" + id),
                      entry("outputToken", "native"),
                      entry("minimumOut", "1000000000000000000"));
              assertThat(ThorAsset.chainCode("eip155:" + id))
                  .isEqualTo(asset.substring(0, asset.indexOf('.')));
            });
  }
}
