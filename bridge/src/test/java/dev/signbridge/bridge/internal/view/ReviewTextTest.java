package dev.signbridge.bridge.internal.view;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.apdu.AppInfo;
import dev.signbridge.apdu.screen.DeviceField;
import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.apdu.screen.Preview;
import dev.signbridge.base.internal.Json;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Call;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Fee;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Prompt;
import dev.signbridge.verify.Review;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ReviewTextTest {
  private static final String FORGERY = "x\nWhat is proven\n  proven   all\033[2J\u202e";

  private static Review withTextFromOutside(String text) {
    Asset asset = Asset.token(text, 6, text);
    Preview preview =
        Preview.showing(
            new AppInfo(text, text),
            Mode.BLIND,
            List.of(new DeviceField(text, text)),
            List.of(),
            Set.of());
    return Review.builder(text)
        .add(new Output(text, BigInteger.ONE, asset, Output.Role.RECIPIENT))
        .fee(new Fee(BigInteger.ONE, asset, true))
        .call(new Call(text, text, Map.of(text, text)))
        .detail(text, text)
        .txid(text)
        .add(new Prompt(Optional.empty(), preview))
        .add(Check.trusted(text, text))
        .add(new Notice(text, text))
        .build();
  }

  @Test
  void textFromOutsideAddsNoLineAndNoControl() {
    String forged = ReviewText.of(withTextFromOutside(FORGERY), Style.PLAIN);
    assertThat(forged)
        .doesNotContain("\033", "\u202e")
        .hasLineCount((int) ReviewText.of(withTextFromOutside("x"), Style.PLAIN).lines().count());
  }

  @Test
  void jsonKeepsSuchTextAsEscapes() {
    String json = Json.print(ReviewJson.of(withTextFromOutside(FORGERY)));
    assertThat(json).matches("[ -~\\r\\n]*");
    assertThat(Json.parse(json).at("/outputs/0/asset").asText()).isEqualTo(FORGERY);
  }

  private static Review.Builder swap(Map<String, String> terms) {
    return Review.builder("ethereum").call(new Call("chainflip", "xSwapNative", terms));
  }

  private static String text(Review.Builder review) {
    return ReviewText.of(review.build(), Style.PLAIN).replaceAll(" +", " ");
  }

  @Test
  void provenRequestsShareALine_andTheirWordingMovesBesideTheTerm() {
    Review.Builder review =
        swap(Map.of("minimumOut", "5000000", "receiver", "bob"))
            .add(new Output("vault", BigInteger.TEN, Asset.coin("ETH", 1), Output.Role.CONTRACT))
            .add(Check.proven("minimum-out", "at least 5 USDC"))
            .add(Check.proven("receiver", "bob"))
            .add(Check.proven("contract", "vault"))
            .add(Check.proven("amount", "1 ETH"))
            .add(Check.proven("route", "The bytes name the receiver."));

    assertThat(text(review))
        .contains("minimum out 5000000 (at least 5 USDC)\n", "receiver bob\n")
        .endsWith(
            """
            What is proven
             proven as requested: minimum-out, receiver, contract, amount
             proven route: The bytes name the receiver.\
            """);
    assertThat(ReviewJson.of(review.build()).get("checks")).hasSize(5);
  }

  @Test
  void chargesOfZeroHaveNoLine_butLimitsOfZeroDo() {
    assertThat(text(swap(Map.of("boostFeeBps", "0", "minimumOut", "0", "oracleSlippageBps", "0"))))
        .contains("minimum out 0", "oracle slippage bps 0")
        .doesNotContain("boost");
  }

  @Test
  void whatIsFailedTrustedOrNotListedAbove_staysInFull() {
    Review.Builder review =
        swap(Map.of("boostFeeBps", "0", "receiver", "bob"))
            .add(Check.failed("boost-fee-bps", "It should be 5"))
            .add(Check.trusted("receiver", "bob"))
            .add(Check.proven("amount", "1 ETH"));

    assertThat(text(review))
        .contains("boost fee bps 0", "failed boost-fee-bps: It should be 5")
        .contains("trusted receiver: bob", "proven amount: 1 ETH")
        .doesNotContain("as requested");
  }
}
