package dev.signbridge.bridge.internal;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.apdu.AppInfo;
import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.screen.DeviceWarning;
import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.apdu.screen.Preview;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.bridge.Caller;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.internal.store.Home;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Prompt;
import dev.signbridge.verify.Review;
import dev.signbridge.virtual.VirtualLedger;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CeremonyTest {
  @TempDir Path home;

  private static final AppInfo RECORDED = new AppInfo("Tron", "0.7.1");
  private static final Preview PLAIN = preview(Mode.CLEAR);

  private final List<String> events = new ArrayList<>();
  private AppInfo onDevice = RECORDED;
  private Set<AppSetting> settingsOn = Set.of();
  private boolean acceptRisk;
  private boolean saysYes;
  private Review shown;

  @Test
  void showsTheReviewBeforeTheDeviceIsAsked() {
    SignResult result = sign(review(PLAIN));

    assertThat(events).containsExactly("review", "instruction", "sign");
    assertThat(result.review()).isSameAs(shown);
    assertThat(shown.notices()).isEmpty();
  }

  static Stream<Preview> risks() {
    return Stream.concat(
        Stream.of(preview(Mode.BLIND), preview(Mode.OPAQUE)),
        Stream.of(DeviceWarning.values()).map(warning -> preview(Mode.CLEAR, warning)));
  }

  @ParameterizedTest
  @MethodSource("risks")
  void signsNoRiskOfAnyPromptWithoutConsent(Preview risk) {
    assertFails(ErrorCode.RISK_NOT_ACCEPTED, () -> sign(review(PLAIN, risk)));
    assertThat(events).containsExactly("review", "question");
  }

  @Test
  void takesConsentAtTheQuestion() {
    saysYes = true;

    sign(review(preview(Mode.BLIND)));

    assertThat(events).containsExactly("review", "question", "instruction", "sign");
  }

  @Test
  void asksNothingAfterConsentInAdvance() {
    acceptRisk = true;

    sign(review(preview(Mode.OPAQUE)));

    assertThat(events).containsExactly("review", "instruction", "sign");
  }

  @Test
  void letsNoConsentOverruleAFailedCheckOrAPredictedRefusal() {
    acceptRisk = true;
    saysYes = true;

    assertFails(
        ErrorCode.REVIEW_FAILED,
        () -> sign(review(PLAIN).add(Check.failed("change", "It is not ours."))));
    assertFails(
        ErrorCode.DEVICE_WOULD_REFUSE,
        () -> sign(review(PLAIN, Preview.refused(RECORDED, "It is too long.", "Shorten it."))));
    assertThat(events).containsExactly("review", "review");
  }

  @Test
  void namesOnlyTheSettingsThatAreOffBeforeAskingAboutRisk() {
    settingsOn = Set.of(AppSetting.TRANSACTION_DATA);
    Preview call =
        Preview.showing(
            RECORDED,
            Mode.OPAQUE,
            List.of(),
            List.of(),
            Set.of(AppSetting.TRANSACTION_DATA, AppSetting.CUSTOM_CONTRACTS));

    assertFails(ErrorCode.SETTING_OFF, () -> sign(review(call)))
        .hasMessageContaining("Custom contracts")
        .hasMessageNotContaining("Transactions data");
    assertThat(events).containsExactly("review");
  }

  @Test
  void saysOnceThatAnotherVersionsWordingMayDiffer() {
    onDevice = new AppInfo("Tron", "0.8.0");

    sign(review(PLAIN, PLAIN));

    assertThat(shown.notices())
        .singleElement()
        .extracting(Notice::message)
        .asString()
        .contains("0.8.0", "0.7.1", "may differ");
  }

  private SignResult sign(Review.Builder review) {
    Signing.Signer signer =
        (seen, listener) -> {
          events.add("sign");
          return new SignResult(
              seen,
              Optional.empty(),
              Optional.empty(),
              Optional.empty(),
              Optional.empty(),
              Map.of());
        };
    return Ceremony.sign(
        new Recorder(
            new Workspace(
                VirtualLedger.withFactorySettings(),
                new Home(home),
                Clock.systemUTC(),
                Map.of(),
                Caller.OWNER,
                "java")),
        new Signing(onDevice, settingsOn, review.build(), signer),
        SignOptions.defaults().withAcceptRisk(acceptRisk),
        new Person());
  }

  private static Review.Builder review(Preview... previews) {
    Review.Builder review = Review.builder("tron");
    Stream.of(previews).forEach(preview -> review.add(new Prompt(Optional.empty(), preview)));
    return review;
  }

  private static Preview preview(Mode mode, DeviceWarning... warnings) {
    return Preview.showing(RECORDED, mode, List.of(), List.of(warnings), Set.of());
  }

  private final class Person implements Listener {
    @Override
    public void onReview(Review review) {
      events.add("review");
      shown = review;
    }

    @Override
    public boolean acceptsRisk(Review review) {
      events.add("question");
      return saysYes;
    }

    @Override
    public void onInstruction(String instruction) {
      events.add("instruction");
    }
  }
}
