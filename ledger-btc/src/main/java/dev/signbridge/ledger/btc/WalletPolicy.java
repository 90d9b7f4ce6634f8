package dev.signbridge.ledger.btc;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Hashes;
import dev.signbridge.ledger.btc.internal.CompactSize;
import dev.signbridge.ledger.btc.internal.MerkleTree;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
  private static final int MAX_TEMPLATE = 512;
  private static final int MAX_KEYS = 15;
  private static final Pattern KEY =
      Pattern.compile("(?:\\[([0-9a-fA-F]{8})((?:/[^\\]]{1,200})?)\\])?(\\w+)");

  public WalletPolicy {
    if (!isAscii(name, MAX_NAME) || !name.equals(name.strip())) {
      throw invalid("name is not up to %d ASCII characters with no space at either end", MAX_NAME);
    }
    if (template.isEmpty() || !isAscii(template, MAX_TEMPLATE)) {
      throw invalid("template is not 1 to %d ASCII characters", MAX_TEMPLATE);
    }
    if (keys.isEmpty() || keys.size() > MAX_KEYS) {
      throw invalid("keys are not 1 to %d in number", MAX_KEYS);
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
    Matcher parts = KEY.matcher(key);
    if (!parts.matches() || Xpub.read(parts.group(3)).isEmpty()) {
      throw invalid("key @%d is not an xpub after an optional [fingerprint/path]", position);
    }
    if (parts.group(1) == null) {
      return key;
    }
    String steps = KeyPath.parse("m" + parts.group(2)).toString().substring(1);
    return "[%s%s]%s".formatted(parts.group(1).toLowerCase(Locale.ROOT), steps, parts.group(3));
  }

  private static boolean isAscii(String text, int limit) {
    return text.length() <= limit && text.chars().allMatch(c -> c >= ' ' && c <= '~');
  }

  private static Bytes ascii(String text) {
    return Bytes.copyOf(text.getBytes(US_ASCII));
  }

  private static SignBridgeException invalid(String fault, int number) {
    return new SignBridgeException(
        ErrorCode.USAGE,
        "The wallet policy's " + fault.formatted(number) + ".",
        "Correct the policy; BIP 388 describes the form.");
  }
}
