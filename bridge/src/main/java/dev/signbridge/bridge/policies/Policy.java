package dev.signbridge.bridge.policies;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.bridge.internal.bitcoin.Policies;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.btc.WalletPolicy;
import dev.signbridge.ledger.btc.internal.descriptor.Descriptor;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A BIP-388 wallet policy. It holds no secret, but it reveals every address of the wallet.
 *
 * @param name what the device shows. Each proof covers it.
 * @param network such as {@code mainnet} or {@code signet}
 * @param template such as {@code wsh(sortedmulti(2,@0/**,@1/**))}
 * @param keys each an xpub, perhaps after its origin
 * @param proofs the HMAC that a device gave on registering it, in hex, by the seed's fingerprint
 */
public record Policy(
    String name, String network, String template, List<String> keys, Map<String, String> proofs) {
  /** Refuses a policy that is not valid, or that the Bitcoin app could not use. */
  public Policy {
    keys = Policies.check(name, network, template, keys, proofs);
    network = Network.parse(network).id();
    proofs = Collections.unmodifiableMap(new TreeMap<>(proofs));
  }

  /** Returns the hash by which the device knows the policy, in hex. */
  public String id() {
    return new WalletPolicy(name, template, keys).id().toHex();
  }

  /** Returns the multipath descriptor, with its checksum. */
  public String descriptor() {
    return Descriptor.of(template, keys).toString();
  }

  /** Returns the descriptor of the receive or of the change addresses, with its checksum. */
  public String descriptor(boolean change) {
    return Descriptor.of(template, keys).branch(change);
  }

  /** Derives an address, with no device. */
  public String address(boolean change, int index) {
    if (index < 0) {
      throw new SignBridgeException(
          ErrorCode.USAGE,
          "The address index %d is negative.".formatted(index),
          "Addresses count from 0.");
    }
    return Policies.account(this).address(Network.parse(network), change, index);
  }

  /**
   * Returns whether one of the keys is of the public test seed, so that anyone can sign with it.
   */
  public boolean hasTestSeedKey() {
    return keys.stream().anyMatch(key -> key.startsWith("[" + TestSeed.FINGERPRINT));
  }

  /** Returns this policy with one more proof. Only the device can tell whether that is right. */
  public Policy withProof(String fingerprint, String hmac) {
    Map<String, String> more = new TreeMap<>(proofs);
    more.put(fingerprint, hmac);
    return new Policy(name, network, template, keys, more);
  }
}
