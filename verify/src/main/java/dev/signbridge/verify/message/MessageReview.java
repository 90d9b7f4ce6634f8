package dev.signbridge.verify.message;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.signbridge.base.Bytes;
import dev.signbridge.verify.Prompt;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.Subject;
import java.nio.charset.CharacterCodingException;
import java.util.Optional;

/** Reviews a message of any chain. */
public final class MessageReview {
  private MessageReview() {}

  /**
   * Returns the review.
   *
   * @param signer the address that signs, where it is known
   */
  public static Review of(
      String chain, Bytes message, String signingHash, Optional<String> signer, Prompt prompt) {
    Review.Builder review =
        Review.builder(chain).subject(Subject.MESSAGE).signingHash(signingHash).add(prompt);
    signer.ifPresent(address -> review.detail("from", address));
    text(message)
        .ifPresentOrElse(
            text -> review.detail("message", text),
            () -> review.detail("messageHex", message.toHex()));
    return review.detail("messageBytes", String.valueOf(message.size())).build();
  }

  private static Optional<String> text(Bytes message) {
    try {
      return Optional.of(UTF_8.newDecoder().decode(message.asBuffer()).toString());
    } catch (CharacterCodingException notText) {
      return Optional.empty();
    }
  }
}
