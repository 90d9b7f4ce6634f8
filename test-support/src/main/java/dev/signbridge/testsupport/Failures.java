package dev.signbridge.testsupport;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.assertj.core.api.AbstractThrowableAssert;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Asserts on SignBridge's own errors. */
public final class Failures {
  private Failures() {}

  /** Asserts that the call fails with this error code and says what to do next. */
  public static AbstractThrowableAssert<?, ? extends Throwable> assertFails(
      Enum<?> code, ThrowingCallable call) {
    AbstractThrowableAssert<?, ? extends Throwable> failure = assertThatThrownBy(call);
    failure.hasFieldOrPropertyWithValue("code", code).extracting("fix").asString().isNotBlank();
    return failure;
  }
}
