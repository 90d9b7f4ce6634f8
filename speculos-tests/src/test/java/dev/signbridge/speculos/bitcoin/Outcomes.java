package dev.signbridge.speculos.bitcoin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.psbt.InputKey;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.speculos.harness.Run;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Review;
import java.util.List;

/** What every signing must satisfy. */
final class Outcomes {
  private Outcomes() {}

  /** Signs in a scenario, and notes what the virtual device has to repeat. */
  static SignResult sign(Run run, Psbt psbt) {
    return noted(run, psbt, run.sign(psbt.toBase64()));
  }

  static SignResult noted(Run run, Psbt given, SignResult result) {
    Psbt returned = Psbt.parseBase64(result.psbt().orElseThrow());
    assertThat(withoutSignatures(returned).serialize())
        .isEqualTo(withoutSignatures(given).serialize());
    if (result.review().txid().isPresent() && result.txid().isPresent()) {
      assertThat(result.txid()).isEqualTo(result.review().txid());
    }
    // Schnorr signatures are random, so only their lengths repeat.
    run.result(
        "signatures",
        returned.inputs().stream()
            .map(
                in ->
                    in.taprootKeySignature()
                        .map(s -> s.size() + " bytes")
                        .orElse(in.partialSignatures().toString()))
            .toList());
    List<Bytes> leaves =
        returned.inputs().stream()
            .flatMap(in -> in.fields().all(InputKey.TAP_SCRIPT_SIG).keySet().stream())
            .toList();
    if (!leaves.isEmpty()) {
      run.result("signed leaves", leaves);
    }
    run.result("txid", result.txid().orElse("incomplete"));
    return result;
  }

  static SignBridgeException failure(ErrorCode code, Runnable action) {
    SignBridgeException failure = assertThrows(SignBridgeException.class, action::run);
    assertThat(failure.code()).as(failure.getMessage()).isEqualTo(code);
    return failure;
  }

  static List<Output.Role> roles(Review review) {
    return review.outputs().stream().map(Output::role).toList();
  }

  static String notice(Review review, String code) {
    List<Notice> found = review.notices().stream().filter(n -> n.code().equals(code)).toList();
    assertThat(found).as("the notice %s among %s", code, review.notices()).isNotEmpty();
    return found.get(0).message();
  }

  static Check check(Review review, String claim) {
    return review.checks().stream().filter(c -> c.claim().equals(claim)).findFirst().orElseThrow();
  }

  private static Psbt withoutSignatures(Psbt psbt) {
    return psbt.updateInputs(
        input ->
            input.without(InputKey.PARTIAL_SIG, InputKey.TAP_KEY_SIG, InputKey.TAP_SCRIPT_SIG));
  }
}
