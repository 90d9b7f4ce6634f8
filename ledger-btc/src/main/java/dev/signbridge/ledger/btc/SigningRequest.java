package dev.signbridge.ledger.btc;

import dev.signbridge.apdu.screen.Preview;
import dev.signbridge.base.KeyPath;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.psbt.PsbtInput;
import dev.signbridge.psbt.PsbtOutput;
import dev.signbridge.psbt.Sighash;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The part of a {@link SigningPlan} that one account signs, with one approval on the device. */
public final class SigningRequest {
  /** The most inputs, and the most outputs, that the app takes. */
  public static final int MAX_COUNT = 512;

  private final Psbt psbt;
  private final Wallet wallet;
  private final KeyMatch first;
  private final Map<Integer, KeyMatch> inputKeys;
  private final Map<Integer, KeyMatch> changeKeys;
  private final Set<Integer> skipped;

  /** Remembered because a review asks for it many times, and it goes through every input. */
  private volatile @Nullable Preview preview;

  SigningRequest(
      Psbt psbt,
      Wallet wallet,
      KeyMatch first,
      Map<Integer, KeyMatch> inputKeys,
      Map<Integer, KeyMatch> changeKeys,
      Set<Integer> skipped) {
    this.psbt = psbt;
    this.wallet = wallet;
    this.first = first;
    this.inputKeys = Collections.unmodifiableMap(inputKeys);
    this.changeKeys = Collections.unmodifiableMap(changeKeys);
    this.skipped = Set.copyOf(skipped);
  }

  public KeyPath account() {
    return first.account();
  }

  /** Returns the policy that signs, unless a standard account does. */
  public Optional<PolicyAccount> policy() {
    return first.policy();
  }

  /** Returns whether a key lies in this request's account. */
  public boolean includes(KeyMatch key) {
    return first.isInAccountOf(key);
  }

  /** Returns the inputs that the device will take for the account's own. */
  public List<PsbtInput> inputs() {
    return inputKeys.keySet().stream().map(psbt.inputs()::get).toList();
  }

  /** Returns what the app will show for this request, or why it would refuse. */
  public Preview preview() {
    if (preview == null) {
      preview = Refusals.find(this).orElseGet(() -> Screens.predict(this));
    }
    return preview;
  }

  /** Returns whether each signature fails unless every input's amount is as the PSBT says. */
  public boolean signsEveryAmount() {
    return type() == AddressType.TAPROOT
        && inputs().stream().noneMatch(input -> SighashScope.of(input).anyoneCanPay());
  }

  Psbt psbt() {
    return psbt;
  }

  Wallet wallet() {
    return wallet;
  }

  AddressType type() {
    return first.type();
  }

  Map<Integer, KeyMatch> inputKeys() {
    return inputKeys;
  }

  Map<Integer, KeyMatch> changeKeys() {
    return changeKeys;
  }

  /** Returns the outputs that the device lists, which are all but this account's change. */
  List<PsbtOutput> listedOutputs() {
    return psbt.outputs().stream().filter(out -> !changeKeys.containsKey(out.index())).toList();
  }

  int signatureCount() {
    return inputKeys.size() * first.keys().size();
  }

  boolean lacksSignature(int input) {
    return !skipped.contains(input);
  }

  /** Returns the type that the app uses when it is told none. */
  int defaultSighash() {
    return type() == AddressType.TAPROOT ? Sighash.DEFAULT : Sighash.ALL;
  }
}
