package dev.signbridge.verify.message;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.apdu.screen.Preview;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.ledger.btc.BitcoinMessage;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.eth.PersonalMessage;
import dev.signbridge.ledger.tron.TronMessage;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Prompt;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.Subject;
import java.nio.charset.CharacterCodingException;
import java.util.Optional;

/** Reviews messages. Each method takes the address that signs, where it is known. */
public final class MessageReview {
  /** The detail that holds a message which is valid UTF-8. */
  public static final String TEXT = "message";

  private MessageReview() {}

  public static Review of(
      BitcoinMessage message, Network network, KeyPath path, Optional<String> signer) {
    Preview preview = message.preview(network, path);
    Review.Builder review =
        start("bitcoin", message.content(), signer, path, preview)
            .detail("network", network.id())
            .signingHash(message.signingHash().toHex());
    addIfTruncated(review, preview);
    if (preview.mode() == Mode.BLIND) {
      review.add(
          new Notice(
              "shown-as-hash",
              "The device shows text only up to %d bytes of printable ASCII and line feeds. For this it shows the SHA-256 of the bare message, which is not the hash that is signed."
                  .formatted(BitcoinMessage.MAX_SHOWN_BYTES)));
    }
    return review.build();
  }

  public static Review of(PersonalMessage message, KeyPath path, Optional<String> signer) {
    Preview preview = message.preview();
    Review.Builder review =
        start(Review.ANY_EVM_CHAIN, message.content(), signer, path, preview)
            .signingHash("0x" + message.signingHash());
    if (!message.fitsTheApp()) {
      return review.build();
    }
    addIfTruncated(review, preview);
    if (!message.isShownAsText()) {
      review.add(
          new Notice(
              "shown-as-hex",
              "The message is not all printable ASCII, so the device shows its bytes in hex."));
    } else if (text(message.content())
        .filter(text -> text.chars().anyMatch(c -> c < ' '))
        .isPresent()) {
      review.add(new Notice("white-space", "The device shows line breaks and tabs as spaces."));
    }
    return review.build();
  }

  public static Review of(TronMessage message, KeyPath path, Optional<String> signer) {
    Preview preview = message.preview(path, signer.orElse("(your address at %s)".formatted(path)));
    return start("tron", message.content(), signer, path, preview)
        .signingHash(message.signingHash().toHex())
        .add(
            new Notice(
                "short-hash",
                "The device shows no text, and only the first and last two bytes of the hash that is signed. That catches a mistake, but not a hostile computer."))
        .build();
  }

  private static Review.Builder start(
      String chain, Bytes message, Optional<String> signer, KeyPath path, Preview preview) {
    Review.Builder review =
        Review.builder(chain).subject(Subject.MESSAGE).add(new Prompt(Optional.of(path), preview));
    signer.ifPresent(address -> review.detail("from", address));
    Optional<String> text = text(message);
    text.ifPresentOrElse(
        readable -> review.detail(TEXT, readable),
        () -> review.detail("messageHex", message.toHex()));
    review.detail("messageBytes", String.valueOf(message.size()));
    MessageNotices.addForHash(review, message, !chain.equals("bitcoin"));
    text.ifPresent(readable -> MessageNotices.addForText(review, readable, signer));
    return review;
  }

  private static Optional<String> text(Bytes message) {
    try {
      return Optional.of(UTF_8.newDecoder().decode(message.asBuffer()).toString());
    } catch (CharacterCodingException notText) {
      return Optional.empty();
    }
  }

  private static void addIfTruncated(Review.Builder review, Preview preview) {
    if (preview.mode() == Mode.OPAQUE && preview.refusal().isEmpty()) {
      review.add(
          new Notice(
              "truncated",
              "The message takes more than 255 lines, so the device leaves some out and signs them all."));
    }
  }
}
