package dev.signbridge.bridge.internal.bitcoin;

import dev.signbridge.apdu.Device;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.store.PolicyStore;
import dev.signbridge.bridge.policies.Policy;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.btc.PolicyAccount;
import dev.signbridge.ledger.btc.WalletPolicy;
import dev.signbridge.ledger.btc.internal.descriptor.Descriptor;
import dev.signbridge.ledger.btc.internal.descriptor.Inference;
import dev.signbridge.psbt.Psbt;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Converts between the policies that are stored and those that the app's module takes. */
public final class Policies {
  private Policies() {}

  public static Policy of(String name, Network network, Descriptor descriptor) {
    WalletPolicy policy = WalletPolicy.of(name, descriptor);
    return new Policy(name, network.id(), policy.template(), policy.keys(), Map.of());
  }

  /** Returns the multisig wallets of a seed that a PSBT's global xpubs give, named as HWI does. */
  public static List<Policy> inferred(Psbt psbt, Network network, Bytes seed) {
    return Inference.multisigs(psbt, seed).stream()
        .filter(wallet -> wallet.network() == network.onDevice())
        .map(wallet -> of(multisigName(wallet), network, wallet))
        .toList();
  }

  public static PolicyAccount account(Policy policy) {
    Map<Bytes, Bytes> proofs = new HashMap<>();
    policy.proofs().forEach((seed, hmac) -> proofs.put(Bytes.parseHex(seed), Bytes.parseHex(hmac)));
    return new PolicyAccount(
        new WalletPolicy(policy.name(), policy.template(), policy.keys()), proofs);
  }

  /** Returns the stored policies, with the proofs of seeds that the chosen device may hold. */
  public static List<Policy> stored(Workspace workspace) {
    return new PolicyStore(workspace.database())
        .all().stream().map(policy -> forDevice(policy, workspace.device())).toList();
  }

  /** Checks the parts of a policy, and returns its keys as the app spells them. */
  public static List<String> check(
      String name, String network, String template, List<String> keys, Map<String, String> proofs) {
    Descriptor descriptor = Descriptor.of(template, keys);
    PolicyAccount account = new PolicyAccount(WalletPolicy.of(name, descriptor), Map.of());
    if (name.isEmpty()) {
      throw new SignBridgeException(
          ErrorCode.INVALID_POLICY,
          "The wallet policy's name is empty.",
          "Give it one with --name.");
    }
    if (Network.parse(network).onDevice() != descriptor.network()) {
      throw new SignBridgeException(
          ErrorCode.WRONG_NETWORK,
          "The policy's keys are not of %s.".formatted(Network.parse(network).id()),
          "Use xpubs on mainnet, and tpubs on the other networks.");
    }
    List<String> seeds = account.seeds().stream().map(Bytes::toHex).toList();
    if (!seeds.containsAll(proofs.keySet())
        || !proofs.values().stream().allMatch(hmac -> hmac.matches("[0-9a-f]{64}"))) {
      throw new SignBridgeException(
          ErrorCode.INVALID_POLICY,
          "A proof of registration is not 64 hex digits under the fingerprint of one of the keys.",
          "Leave it out, and register the policy on the device.");
    }
    return account.policy().keys();
  }

  public static String multisigName(Descriptor wallet) {
    return "%d of %d Multisig"
        .formatted(wallet.template().scripts().get(0).number(), wallet.keys().size());
  }

  private static Policy forDevice(Policy policy, Device device) {
    Map<String, String> proofs = new TreeMap<>(policy.proofs());
    proofs
        .keySet()
        .removeIf(
            seed ->
                seed.equals(TestSeed.FINGERPRINT) ? device.isHardware() : device.holdsTestSeed());
    return new Policy(policy.name(), policy.network(), policy.template(), policy.keys(), proofs);
  }
}
