package dev.signbridge.ledger.btc;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Hashes;
import dev.signbridge.ledger.btc.internal.CompactSize;
import dev.signbridge.ledger.btc.internal.MerkleTree;
import dev.signbridge.ledger.btc.internal.descriptor.Descriptor;
import dev.signbridge.ledger.btc.internal.descriptor.KeyInfo;
import dev.signbridge.ledger.btc.internal.descriptor.Template;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A BIP-388 wallet policy. The app's proof of registration covers its exact text.
 *
 * @param name empty for the four standard account types
 * @param template such as {@code wsh(sortedmulti(2,@0/**,@1/**))}
 * @param keys each an xpub, perhaps after its origin. The app reads only {@code '} as the hardened
 *     mark and only lower-case fingerprints, so an origin is respelt that way.
 */
public record WalletPolicy(String name, String template, List<String> keys) {
  private static final int VERSION = 2;
  private static final int MAX_NAME = 64;

  public WalletPolicy {
    if (!isAscii(name, MAX_NAME) || !name.equals(name.strip())) {
      throw new SignBridgeException(
          ErrorCode.INVALID_POLICY,
          "The wallet policy's name is not up to %d ASCII characters with no space at either end."
              .formatted(MAX_NAME),
          "Give it a name that the Ledger can show, with --name.");
    }
    if (template.isEmpty() || !isAscii(template, Template.MAX_LENGTH)) {
      throw invalid("template is not 1 to %d ASCII characters", Template.MAX_LENGTH);
    }
    if (keys.isEmpty() || keys.size() > Descriptor.MAX_KEYS) {
      throw invalid("keys are not 1 to %d in number", Descriptor.MAX_KEYS);
    }
    List<String> given = keys;
    keys = IntStream.range(0, given.size()).mapToObj(i -> respell(given.get(i), i)).toList();
  }

  /** Returns the hash by which commands name this policy. */
  public Bytes id() {
    return Hashes.sha256(serialize());
  }

  Bytes serialize() {
    return Bytes.concat(
        Bytes.of(VERSION, name.length()),
        ascii(name),
        CompactSize.of(template.length()),
        Hashes.sha256(templateBytes()),
        CompactSize.of(keys.size()),
        keyTree().root());
  }

  Bytes templateBytes() {
    return ascii(template);
  }

  MerkleTree keyTree() {
    return new MerkleTree(keys.stream().map(WalletPolicy::ascii).toList());
  }

  private static String respell(String key, int position) {
    return KeyInfo.read(key)
        .map(KeyInfo::toString)
        .orElseThrow(
            () -> invalid("key @%d is not an xpub after an optional [fingerprint/path]", position));
  }

  private static boolean isAscii(String text, int limit) {
    return text.length() <= limit && text.chars().allMatch(c -> c >= ' ' && c <= '~');
  }

  private static Bytes ascii(String text) {
    return Bytes.copyOf(text.getBytes(US_ASCII));
  }

  private static SignBridgeException invalid(String fault, int number) {
    return new SignBridgeException(
        ErrorCode.INVALID_POLICY,
        "The wallet policy's " + fault.formatted(number) + ".",
        "Correct the policy; BIP 388 describes the form.");
  }

  /**
   * Parses the policy.
   *
   * @throws SignBridgeException {@code invalid_policy} or {@code unsupported_policy}
   */
  public Descriptor descriptor() {
    return Descriptor.of(template, keys);
  }

  public static WalletPolicy of(String name, Descriptor descriptor) {
    return new WalletPolicy(
        name,
        descriptor.template().toString(),
        descriptor.keys().stream().map(KeyInfo::toString).toList());
  }
}
