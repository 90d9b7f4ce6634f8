package dev.signbridge.bridge.internal.hwi;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.bitcoin.Policies;
import dev.signbridge.bridge.internal.bitcoin.PolicyDevice;
import dev.signbridge.bridge.policies.Policy;
import dev.signbridge.bridge.policies.PolicyTools;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.btc.Registration;
import dev.signbridge.ledger.btc.WalletPolicy;
import dev.signbridge.ledger.btc.internal.descriptor.Descriptor;
import dev.signbridge.psbt.Derivation;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.psbt.PsbtInput;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Registers the policies that callers bring, and shows their addresses. What the person has
 * approved is stored, so that signing finds it and the device does not ask twice.
 *
 * @param seed the fingerprint of the device
 */
record Wallets(Workspace workspace, Network network, String seed, Listener listener) {
  Registration register(WalletPolicy wanted) {
    Policy policy = on(wanted, Map.of());
    Policy registered =
        registered(
            stored().filter(known -> known.id().equals(policy.id())).findFirst().orElse(policy));
    return new Registration(
        wanted, Bytes.parseHex(Objects.requireNonNull(registered.proofs().get(seed))));
  }

  String show(Registration registration, boolean change, int index) {
    return device()
        .show(on(registration.policy(), Map.of(seed, registration.hmac().toHex())), change, index);
  }

  /** Shows it under the name of a stored policy that has the same address, if there is one. */
  String show(AddressDescriptor.Multisig multisig) {
    Descriptor.Position place = multisig.position();
    Bytes script = multisig.wallet().at(place).output();
    Policy policy =
        stored()
            .filter(known -> Policies.account(known).descriptor().at(place).output().equals(script))
            .max(Comparator.comparing(this::isRegistered))
            .orElseGet(
                () ->
                    underFreeName(
                        Policies.of(
                            Policies.multisigName(multisig.wallet()), network, multisig.wallet())));
    Policy ready = isRegistered(policy) ? policy : registered(policy);
    return device()
        .show(
            new Policy(ready.name(), network.id(), ready.template(), ready.keys(), ready.proofs()),
            place.change(),
            place.index());
  }

  /**
   * Returns the policies that this device has yet to sign an input of, each with its proof: those
   * that are stored, and for other inputs the plain multisig that the PSBT's global xpubs give.
   *
   * @param beforeRegistering is given them before the person is asked to register any, and throws
   *     to prevent that
   */
  List<Policy> readyFor(Psbt psbt, Consumer<List<Policy>> beforeRegistering) {
    List<PsbtInput> left = new ArrayList<>(psbt.inputs());
    left.removeIf(this::isSigned);
    List<Policy> stored =
        stored()
            .filter(known -> Network.parse(known.network()).onDevice() == network.onDevice())
            .filter(known -> Policies.account(known).seeds().contains(Bytes.parseHex(seed)))
            .sorted(Comparator.comparing(known -> !isRegistered(known)))
            .toList();
    List<Policy> inferred = Policies.inferred(psbt, network, Bytes.parseHex(seed));
    List<Policy> spent = new ArrayList<>();
    for (Policy policy : Stream.concat(stored.stream(), inferred.stream()).toList()) {
      if (left.removeIf(Policies.account(policy)::owns)) {
        spent.add(policy);
      }
    }
    if (!spent.stream().allMatch(this::isRegistered)) {
      beforeRegistering.accept(spent);
    }
    List<Policy> ready = new ArrayList<>();
    for (Policy policy : spent) {
      ready.add(
          isRegistered(policy)
              ? policy
              : registered(stored.contains(policy) ? policy : underFreeName(policy)));
    }
    return ready;
  }

  private boolean isSigned(PsbtInput input) {
    List<Bytes> ownKeys =
        input.derivations().stream()
            .filter(claim -> claim.fingerprint().toHex().equals(seed))
            .map(Derivation::publicKey)
            .toList();
    return input.isFinalized() || input.partialSignatures().keySet().containsAll(ownKeys);
  }

  private boolean isRegistered(Policy policy) {
    return policy.proofs().containsKey(seed);
  }

  private Policy registered(Policy policy) {
    Policy registered = device().register(policy);
    try {
      new PolicyTools(workspace).add(registered);
    } catch (SignBridgeException e) {
      // HWI stores nothing, so its callers may well use one name for two wallets.
      listener.onInstruction(
          "The registration is not stored, so signtx will not find it. "
              + e.getMessage()
              + " "
              + e.fix());
    }
    return registered;
  }

  private Policy underFreeName(Policy policy) {
    String usual = policy.name();
    List<String> taken = stored().map(Policy::name).toList();
    return Stream.concat(Stream.of(usual), Stream.iterate(2, n -> n + 1).map(n -> usual + " " + n))
        .filter(name -> !taken.contains(name))
        .findFirst()
        .map(name -> on(new WalletPolicy(name, policy.template(), policy.keys()), Map.of()))
        .orElseThrow();
  }

  private Policy on(WalletPolicy policy, Map<String, String> proofs) {
    return new Policy(policy.name(), network.id(), policy.template(), policy.keys(), proofs);
  }

  private Stream<Policy> stored() {
    return Policies.stored(workspace).stream();
  }

  private PolicyDevice device() {
    return new PolicyDevice(workspace, listener);
  }
}
