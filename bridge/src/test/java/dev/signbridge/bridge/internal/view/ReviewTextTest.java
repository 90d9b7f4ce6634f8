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
}
