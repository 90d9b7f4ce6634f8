package dev.signbridge.bridge.internal.hotkey;

import dev.signbridge.base.Bytes;
import dev.signbridge.bridge.internal.config.Config;
import dev.signbridge.bridge.internal.config.Service;
import dev.signbridge.bridge.internal.config.ToolGroup;
import dev.signbridge.verify.Claims;
import dev.signbridge.verify.Review;

/** A kind of server that signs with a hot key. Each is listed in {@link HotSigners}. */
public interface HotSigner {
  /** Returns the name that handles store, which therefore never changes. */
  String id();

  /** Returns what a sentence calls it, such as "the Chainflip LP server". */
  String title();

  /** Returns the group that the owner must enable before an agent prepares or sends its calls. */
  ToolGroup group();

  /** Returns where the server is now. A handle goes only to the one that it was prepared for. */
  Service server(Config config);

  /**
   * Decodes a call, with no I/O. The rules read what it pays out from the outputs, the chain of
   * those from the term {@code destinationChain}, and further payees from the terms {@code
   * receiver} and {@code refundAddress}.
   */
  Review review(Bytes call);

  /** Throws if the call is no longer worth making. It only reads. */
  void checkBeforeSending(Config config, Bytes call, Claims claims);

  /**
   * Makes exactly one request, with no retry.
   *
   * @throws dev.signbridge.base.SignBridgeException {@code broadcast_rejected} only if the call was
   *     refused and certainly had no effect, and {@code service_failed} only if it never reached
   *     the server. Any other code leaves the outcome unknown.
   */
  HotReply submit(Config config, Bytes call);

  /** Returns a sentence on how to learn whether the call was carried out. */
  String howToFindOut(Bytes call);
}
