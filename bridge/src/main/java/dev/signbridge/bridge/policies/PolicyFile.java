package dev.signbridge.bridge.policies;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.IoErrors;
import dev.signbridge.bridge.internal.bitcoin.Policies;
import dev.signbridge.bridge.internal.input.SavedText;
import dev.signbridge.bridge.internal.input.WalletExport;
import dev.signbridge.ledger.btc.Network;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/**
 * A wallet as another program exports it: descriptors or a BIP-388 template with its keys, as lines
 * of text or as JSON. Immutable.
 */
public final class PolicyFile {
  /** The largest input that is read: 16 MiB, since a wallet's backup may hold its history. */
  public static final int MAX_BYTES = 16 << 20;

  private final WalletExport export;

  private PolicyFile(WalletExport export) {
    this.export = export;
  }

  public static PolicyFile of(String text) {
    return new PolicyFile(WalletExport.parse(text));
  }

  public static PolicyFile read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return read(in);
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** Reads the stream to its end, and leaves it open. */
  public static PolicyFile read(InputStream in) {
    try {
      byte[] content = in.readNBytes(MAX_BYTES + 1);
      if (content.length > MAX_BYTES) {
        throw new SignBridgeException(
            ErrorCode.INPUT_TOO_LARGE,
            "The wallet's file is larger than the limit of 16 MiB.",
            "Give its descriptor alone.");
      }
      return of(SavedText.decode(content));
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** Names the wallet, in place of any name that the file has. */
  public PolicyFile withName(String name) {
    return new PolicyFile(
        new WalletExport(
            export.descriptor(), Optional.of(name), export.network(), export.proofs()));
  }

  /** Chooses among the test networks, which a key does not tell apart. */
  public PolicyFile withNetwork(String network) {
    return new PolicyFile(
        new WalletExport(
            export.descriptor(), export.name(), Optional.of(network), export.proofs()));
  }

  /** Returns the policy, which needs a name by now. */
  public Policy policy() {
    String name =
        export
            .name()
            .orElseThrow(
                () ->
                    new SignBridgeException(
                        ErrorCode.MISSING_ARGUMENT,
                        "The wallet has no name, and the Ledger shows one with every payment.",
                        "Give it one with --name."));
    Policy policy =
        Policies.of(
            name,
            export.network().map(Network::parse).orElse(export.descriptor().network()),
            export.descriptor());
    // A proof covers the name, so it does not survive a renaming.
    Map<String, String> proofs = export.proofs().getOrDefault(policy.id(), Map.of());
    return new Policy(name, policy.network(), policy.template(), policy.keys(), proofs);
  }

  private static SignBridgeException unreadable(IOException cause) {
    return new SignBridgeException(
        ErrorCode.UNREADABLE_INPUT,
        "The wallet's file cannot be read: %s.".formatted(IoErrors.reason(cause)),
        "Give a descriptor, the path of a file that holds one, or - to read standard input.",
        cause);
  }
}
