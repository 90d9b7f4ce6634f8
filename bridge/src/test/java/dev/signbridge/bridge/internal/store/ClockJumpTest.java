package dev.signbridge.bridge.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.watch.Watcher;
import dev.signbridge.testsupport.Failures;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Review;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ClockJumpTest extends PaymentBench {
  private static final Duration YEAR = Duration.ofDays(365);

  @Test
  void aClockSetForwardResetsNoLimit() throws IOException {
    limitToOnePaymentADay();
    send(prepare().handle());

    clock.advance(YEAR);
    pass(Duration.ofHours(23));
    Failures.assertFails(ErrorCode.REFUSED_BY_RULES, this::prepare)
        .hasMessageContaining("has run for less than 24 hours");
    pass(Duration.ofHours(1));
    assertThat(prepare().review().notices()).extracting(Notice::code).doesNotContain("clock");
  }

  @Test
  void aClockSetBackNeitherResetsNorProlongsALimit() throws IOException {
    limitToOnePaymentADay();
    send(prepare().handle());

    clock.advance(YEAR.negated());
    Failures.assertFails(ErrorCode.REFUSED_BY_RULES, this::prepare)
        .hasMessageContaining("before a signature");
    pass(Duration.ofHours(24));
    assertThat(send(prepare().handle()).state()).isEqualTo(HandleState.BROADCAST);
  }

  @Test
  void afterARestartTheReviewSaysThatItRestsOnTheClock() throws IOException {
    limitToOnePaymentADay();
    send(prepare().handle());
    restart();

    clock.advance(YEAR.negated());
    Failures.assertFails(ErrorCode.REFUSED_BY_RULES, this::prepare);
    clock.advance(YEAR.multipliedBy(2));
    assertThat(prepare().review().notices())
        .anyMatch(
            notice -> notice.code().equals("clock") && notice.message().contains("starts afresh"));
  }

  @Test
  void aHandleWhoseTimeRanOutUnseenIsNotRevived() throws IOException {
    String handle = prepare().handle();
    pass(Duration.ofMinutes(20));
    clock.advance(Duration.ofMinutes(-15));
    Failures.assertFails(ErrorCode.HANDLE_EXPIRED, () -> send(handle))
        .hasMessageContaining("set back");
    assertThat(ledger.prompts()).isZero();
  }

  @Test
  void aHandleFromTheFutureFreesItsCoinAndASignedOneKeepsIt() throws IOException {
    String signed = prepare().handle();
    bridge.handles().sign(signed, false, Listener.SILENT);
    String unsigned = prepare().handle();
    restart();

    clock.advance(Duration.ofSeconds(-30));
    assertThat(state(unsigned)).as("a small correction").isEqualTo(HandleState.PREPARED);
    clock.advance(YEAR.negated());
    assertThat(state(unsigned)).isEqualTo(HandleState.EXPIRED);
    clock.advance(YEAR.multipliedBy(2));
    assertThat(state(signed)).isEqualTo(HandleState.SIGNED);
    assertThat(new HandleStore(database()).reservations().values()).containsOnly(signed);
  }

  @Test
  void anExpiryJustBeforeThePromptIsFinal() {
    String handle = prepare().handle();
    Listener slow =
        new Listener() {
          @Override
          public void onReview(Review review) {
            clock.advance(Duration.ofMinutes(20));
          }
        };
    Failures.assertFails(ErrorCode.HANDLE_EXPIRED, () -> send(handle, slow));
    clock.advance(Duration.ofMinutes(-20));
    Failures.assertFails(ErrorCode.HANDLE_EXPIRED, () -> send(handle));
  }

  @Test
  void watchKeepsItsOrder() {
    Watcher watcher = bridge.watch();
    String first = prepare().handle();
    send(first);
    clock.advance(YEAR.negated());
    String second = prepare().handle();
    send(second);
    assertThat(watcher.poll())
        .extracting(event -> event.request().handle())
        .containsExactly(first, first, second, second);
  }
}
