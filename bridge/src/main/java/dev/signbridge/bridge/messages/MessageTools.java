package dev.signbridge.bridge.messages;

import dev.signbridge.base.Bytes;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.internal.Passage;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.bitcoin.BitcoinMessageSignable;
import dev.signbridge.verify.Review;
import java.util.Objects;

/**
 * Signs and verifies messages. Get one from {@link dev.signbridge.bridge.SignBridge#messages()}.
 *
 * <p>For Bitcoin, a chosen path is that of the key itself, and a chosen address type settles the
 * signature's header. With no path, the first address of the chosen account signs.
 */
public final class MessageTools {
  private final Workspace workspace;

  /** Not API: only the bridge has a workspace. */
  public MessageTools(Workspace workspace) {
    this.workspace = workspace;
  }

  /** Reviews a message with no device. */
  public Review review(ChainFamily family, Bytes message, SignOptions options) {
    return passage(family, message, options).review();
  }

  /** Reviews a message, has the device sign it, and verifies the signature. */
  public SignedMessage sign(
      ChainFamily family, Bytes message, SignOptions options, Listener listener) {
    SignResult result = passage(family, message, options).sign(listener, () -> {});
    return new SignedMessage(
        result.review(),
        Objects.requireNonNull(result.review().details().get("from")),
        result.signature().orElseThrow());
  }

  private Passage passage(ChainFamily family, Bytes message, SignOptions options) {
    return Passage.of(
        workspace, family, BitcoinMessageSignable.of(message, options.account()), options);
  }
}
