package dev.signbridge.bridge.internal.hotkey;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import java.util.List;

/** The kinds of server that sign with a hot key. */
public final class HotSigners {
  private static final List<HotSigner> ALL = List.of(ChainflipLpSigner.INSTANCE);

  private HotSigners() {}

  public static HotSigner of(String id) {
    return ALL.stream()
        .filter(signer -> signer.id().equals(id))
        .findFirst()
        .orElseThrow(
            () ->
                new SignBridgeException(
                    ErrorCode.STORAGE_TOO_NEW,
                    "This release knows no signer called %s.".formatted(SafeText.quote(id, 40)),
                    "Update SignBridge."));
  }
}
