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
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Notes which fields a map has, and the place in the account that its derivations claim. */
final class Claims implements HostMap.KeyVisitor {
  private static final int MAX_LEAF_HASHES = 128;
  private static final int MAX_ORIGIN = 4 * (1 + Keys.MAX_PATH_STEPS);

  private final List<KeyPath> ownAccounts;
  private final boolean isInput;
  private final Set<Integer> types = new HashSet<>();
  private final List<KeyPath> accounts = new ArrayList<>();
  private int branch;
  private int addressIndex;

  private Claims(List<KeyPath> ownAccounts, boolean isInput) {
    this.ownAccounts = ownAccounts;
    this.isInput = isInput;
  }

  static Claims ofInput(List<KeyPath> ownAccounts) {
    return new Claims(ownAccounts, true);
  }

  static Claims ofOutput(List<KeyPath> ownAccounts) {
    return new Claims(ownAccounts, false);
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
    if ((type == plain.code() || type == taproot.code()) && (isInput || accounts.isEmpty())) {
      require(key.size() == (type == plain.code() ? 34 : 33));
      Bytes value =
          map.host().element(map.values(), index, 1 + MAX_LEAF_HASHES * HASH_BYTES + MAX_ORIGIN);
      readOrigin(new ByteReader(value), type == taproot.code());
    }
  }

  boolean has(InputKey type) {
    return types.contains(type.code());
  }

  /** Returns those of our accounts that are named. */
  List<KeyPath> accounts() {
    return accounts;
  }

  /** Returns the path of an account's key at the claimed place. */
  KeyPath below(KeyPath account) {
    return account.append(branch, addressIndex);
  }

  /** Returns whether the policy gives this script there. An output has to be change as well. */
  boolean areProvenFor(Policy policy, Bytes script) {
    return !accounts.isEmpty()
        && (isInput || branch == AccountKey.CHANGE)
        && policy.script(branch, addressIndex).equals(script);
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
    int depth = claimed.size() - 2;
    if (fingerprint.equals(Keys.FINGERPRINT)
        && depth >= 0
        && ownAccounts.contains(claimed.prefix(depth))
        && (claimed.step(depth) == AccountKey.RECEIVE
            || claimed.step(depth) == AccountKey.CHANGE)) {
      accounts.add(claimed.prefix(depth));
      branch = claimed.step(depth);
      addressIndex = claimed.step(depth + 1);
    }
  }
}
