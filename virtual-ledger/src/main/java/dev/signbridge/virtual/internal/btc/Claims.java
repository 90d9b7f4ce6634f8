package dev.signbridge.virtual.internal.btc;

import static dev.signbridge.ledger.btc.internal.MerkleTree.HASH_BYTES;
import static dev.signbridge.virtual.internal.btc.Refusal.require;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.ledger.btc.internal.descriptor.AddressScripts;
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

  private final List<Policy.OwnKey> ownKeys;
  private final boolean isInput;
  private final Set<Integer> types = new HashSet<>();
  private final List<Policy.OwnKey> named = new ArrayList<>();
  private boolean change;
  private int addressIndex;

  private Claims(List<Policy.OwnKey> ownKeys, boolean isInput) {
    this.ownKeys = ownKeys;
    this.isInput = isInput;
  }

  static Claims ofInput(List<Policy.OwnKey> ownKeys) {
    return new Claims(ownKeys, true);
  }

  static Claims ofOutput(List<Policy.OwnKey> ownKeys) {
    return new Claims(ownKeys, false);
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
    if ((type == plain.code() || type == taproot.code()) && (isInput || named.isEmpty())) {
      require(key.size() == (type == plain.code() ? 34 : 33));
      Bytes value =
          map.host().element(map.values(), index, 1 + MAX_LEAF_HASHES * HASH_BYTES + MAX_ORIGIN);
      readOrigin(new ByteReader(value), type == taproot.code());
    }
  }

  boolean has(InputKey type) {
    return types.contains(type.code());
  }

  /** Returns those of our keys that are named. */
  List<Policy.OwnKey> named() {
    return named;
  }

  /** Returns the path of a key at the claimed place. */
  KeyPath below(Policy.OwnKey key) {
    return key.account().append(key.use().branch(change), addressIndex);
  }

  AddressScripts scripts(Policy policy) {
    require(policy.isDerivable());
    return policy.scripts(change, addressIndex);
  }

  /** Returns whether the policy gives this script there. An output has to be change as well. */
  boolean areProvenFor(Policy policy, Bytes script) {
    return !named.isEmpty() && (isInput || change) && scripts(policy).output().equals(script);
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
    for (Policy.OwnKey key : ownKeys) {
      if (fingerprint.equals(Keys.FINGERPRINT)
          && depth >= 0
          && key.account().equals(claimed.prefix(depth))
          && List.of(key.use().receive(), key.use().change()).contains(claimed.step(depth))) {
        named.add(key);
        change = claimed.step(depth) == key.use().change();
        addressIndex = claimed.step(depth + 1);
      }
    }
  }
}
