package dev.signbridge.verify.message;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.ledger.eth.PersonalMessage;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Review;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a signer should know about a message, whatever its chain. */
public final class MessageNotices {
  private static final int HASH_BYTES = 32;
  private static final Pattern HEX_HASH = Pattern.compile("\\s*+(0[xX])?\\p{XDigit}{64}\\s*+");

  /** The first two lines of EIP-4361, which other chains have copied. */
  private static final Pattern SIGN_IN =
      Pattern.compile("\\s*+(\\S++) wants you to sign in with your \\w++ account:\\s++(\\S++)");

  private static final Pattern LOGIN =
      Pattern.compile("(?i)\\b((sign|log)(ing|ging)?[ -]?in|authenticat\\w*|nonce)\\b");

  /** A word must start with the stem, so "immigrant" grants nothing and "safeTransferFrom" does. */
  private static final Pattern GRANT =
      Pattern.compile(
          "(?:(?<!\\p{L})|(?<=\\p{Ll})(?=\\p{Lu}))"
              + "(?i:(?:re|pre|un|de|sub)?(?:transfer|authori[sz]|grant|custod|releas|consent)[a-z]{0,20})");

  private MessageNotices() {}

  /** Returns the first word by which the text could be read as giving something away. */
  public static Optional<String> wordOfConsent(String text) {
    return GRANT.matcher(text).results().findFirst().map(found -> found.group());
  }

  /**
   * Contracts check signatures of EVM and TRON accounts, and for those even text is no proof: one
   * hash in 2^43 is printable, and whoever makes the order can search for it.
   */
  static void addForHash(Review.Builder review, Bytes message, boolean contractsCheckIt) {
    if (message.size() != HASH_BYTES) {
      return;
    }
    boolean isText = new PersonalMessage(message).isShownAsText();
    if (!isText || contractsCheckIt) {
      review.risk(
          new Notice(
              Review.OPEN_ENDED,
              isText
                  ? "This text has exactly 32 bytes, as a hash does. Multisig wallets and smart accounts take a signed hash as an order, and one can be made to look like random text. Sign only if it reads as words, or you made it yourself."
                  : "These 32 bytes look like a hash. Multisig wallets, smart accounts and exchanges take a signed hash as an order, so this can move money. Sign only if you computed it yourself."));
    }
  }

  static void addForText(Review.Builder review, String text, Optional<String> signer) {
    if (HEX_HASH.matcher(text).matches()) {
      review.add(
          new Notice(
              "looks-like-hash",
              "This text looks like a hash, and nothing here says of what. Its characters are signed, not the bytes that they spell."));
    }
    addForSignIn(review, text, signer);
    wordOfConsent(text)
        .ifPresent(
            word ->
                review.add(
                    new Notice(
                        "consent",
                        "The message says \"%s\". Whoever holds the signature can show it as your consent."
                            .formatted(word))));
    if (text.isEmpty()) {
      review.add(new Notice("empty", "The message is empty."));
    } else if (text.endsWith("\n")) {
      review.add(
          new Notice(
              "trailing-newline", "The message ends in a line break, which is signed with it."));
    }
  }

  private static void addForSignIn(Review.Builder review, String text, Optional<String> signer) {
    Matcher signIn = SIGN_IN.matcher(text);
    if (!signIn.lookingAt()) {
      if (LOGIN.matcher(text).find()) {
        review.add(
            new Notice(
                "sign-in",
                "This reads like a sign-in. Whoever gets the signature may be able to act as you there."));
      }
      return;
    }
    String account = signIn.group(2);
    review.add(
        new Notice(
            "sign-in",
            "This signs in to %s as %s. Whoever gets the signature can act as you there, so sign only if that very site asked."
                .formatted(SafeText.quote(signIn.group(1), 100), SafeText.quote(account, 100))));
    signer
        .filter(address -> !address.equalsIgnoreCase(account))
        .ifPresent(
            address ->
                review.risk(
                    new Notice(
                        "sign-in-for-another",
                        "The sign-in names another address than %s, which signs it. It may open an account that this key owns."
                            .formatted(address))));
  }
}
