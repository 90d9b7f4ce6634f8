package dev.signbridge.virtual.internal.btc;

import static dev.signbridge.virtual.internal.btc.Refusal.require;
import static dev.signbridge.virtual.internal.btc.Refusal.requireSupported;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Hashes;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.btc.Xpub;
import dev.signbridge.ledger.btc.internal.Protocol;
import dev.signbridge.ledger.btc.internal.descriptor.AppRules;
import dev.signbridge.ledger.btc.internal.descriptor.Placeholder;
import dev.signbridge.virtual.internal.Platform;
import dev.signbridge.virtual.internal.btc.Refusal.Detail;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Checks a policy and has the owner approve it. */
final class Registrar {
  private static final int MAX_KEYS = 15;

  private Registrar() {}

  /** Returns the wallet's id and the proof of registration. */
  static Bytes register(Policy policy, Platform platform) {
    int keyCount = policy.keys().size();
    List<Integer> used = policy.template().placeholders().stream().map(Placeholder::key).toList();
    requireSupported(keyCount <= MAX_KEYS);
    require(!used.isEmpty() && Collections.max(used) == keyCount - 1);
    require(policy.name().matches("[!-~]([ -~]*[!-~])?"), Detail.UNACCEPTABLE_NAME);
    requireSupported(AppRules.isAccount(policy.template()));
    if (AppRules.insanity(policy.template()).isPresent() || !hasDistinctKeys(policy)) {
      throw new Refusal(Protocol.SW_NOT_SUPPORTED, Detail.POLICY_NOT_SANE);
    }
    boolean anyOurs = false;
    for (int i = 0; i < keyCount; i++) {
      anyOurs |= isOurs(policy.key(i).orElseThrow(Refusal::invalid), policy.network());
    }
    require(anyOurs, Detail.REGISTERING_FOREIGN_KEY);
    Refusal.requireApproval(platform);
    Bytes id = Hashes.sha256(policy.serialized());
    return Bytes.concat(id, Keys.registration(id));
  }

  private static boolean hasDistinctKeys(Policy policy) {
    int keyCount = policy.keys().size();
    for (int i = 0; i < keyCount - 1; i++) {
      Optional<Xpub> first = policy.key(i).map(Policy.Key::xpub);
      for (int j = i + 1; j < keyCount; j++) {
        int other = j;
        if (first
            .flatMap(
                one ->
                    policy
                        .key(other)
                        .filter(key -> !key.xpub().publicKey().equals(one.publicKey())))
            .isEmpty()) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean isOurs(Policy.Key key, Network network) {
    require(key.xpub().toString().startsWith(network == Network.MAINNET ? "xpub" : "tpub"));
    requireSupported(!key.fingerprint().equals(Keys.FINGERPRINT) || network.permits(key.path()));
    return key.isOurs(network);
  }
}
