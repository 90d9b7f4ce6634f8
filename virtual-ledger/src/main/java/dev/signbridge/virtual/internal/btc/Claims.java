package dev.signbridge.virtual.internal.btc;

import static dev.signbridge.ledger.btc.internal.MerkleTree.HASH_BYTES;
import static dev.signbridge.virtual.internal.btc.Refusal.require;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.ledger.btc.AccountKey;
import dev.signbridge.psbt.InputKey;
import dev.signbridge.psbt.KeyType;
import dev.signbridge.psbt.OutputKey;
import dev.signbridge.psbt.internal.ByteReader;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Notes which fields a map has, and the place in the account that its derivations claim. */
final class Claims implements HostMap.KeyVisitor {
  private static final int MAX_LEAF_HASHES = 128;
  private static final int MAX_ORIGIN = 4 * (1 + Keys.MAX_PATH_STEPS);

  private final KeyPath account;
  private final boolean isInput;
  private final Set<Integer> types = new HashSet<>();
  private @Nullable KeyPath path;

  private Claims(KeyPath account, boolean isInput) {
    this.account = account;
    this.isInput = isInput;
  }

  static Claims ofInput(KeyPath account) {
    return new Claims(account, true);
  }

  static Claims ofOutput(KeyPath account) {
    return new Claims(account, false);
  }

  /** Of several derivations that fit, an input's last one counts, and an output's first. */
  @Override
  public void visit(HostMap map, Bytes key, int index) {
    if (key.isEmpty()) {
      return;
    }
    int type = key.at(0);
    types.add(type);
    KeyType plain = isInput ? InputKey.BIP32_DERIVATION : OutputKey.BIP32_DERIVATION;
    KeyType taproot = isInput ? InputKey.TAP_BIP32_DERIVATION : OutputKey.TAP_BIP32_DERIVATION;
    if ((type == plain.code() || type == taproot.code()) && (isInput || path == null)) {
      require(key.size() == (type == plain.code() ? 34 : 33));
      Bytes value =
          map.host().element(map.values(), index, 1 + MAX_LEAF_HASHES * HASH_BYTES + MAX_ORIGIN);
      readOrigin(new ByteReader(value), type == taproot.code());
    }
  }

  boolean has(InputKey type) {
    return types.contains(type.code());
  }

  /** Returns the claimed key's whole path. */
  KeyPath path() {
    return Objects.requireNonNull(path);
  }

  /** Returns whether the policy gives this script there. An output has to be change as well. */
  boolean areProvenFor(Policy policy, Bytes script) {
    return path != null
        && (isInput || path.step(account.size()) == AccountKey.CHANGE)
        && policy.script(path.step(account.size()), path.step(account.size() + 1)).equals(script);
  }

  private void readOrigin(ByteReader in, boolean afterLeafHashes) {
    if (afterLeafHashes) {
      in.bytes(in.uint8() * HASH_BYTES);
    }
    require(in.remaining() <= MAX_ORIGIN);
    Bytes fingerprint = in.bytes(4);
    KeyPath claimed = KeyPath.of();
    while (in.hasMore()) {
      claimed = claimed.append((int) in.uint32());
    }
    if (fingerprint.equals(Keys.FINGERPRINT)
        && claimed.size() == account.size() + 2
        && (claimed.startsWith(account.append(AccountKey.RECEIVE))
            || claimed.startsWith(account.append(AccountKey.CHANGE)))) {
      path = claimed;
    }
  }
}
