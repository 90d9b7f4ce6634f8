package dev.signbridge.ledger.btc;

import dev.signbridge.apdu.screen.Preview;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.ledger.btc.internal.descriptor.Placeholder;
import dev.signbridge.ledger.btc.internal.descriptor.Witness;
import dev.signbridge.psbt.Derivation;
import dev.signbridge.psbt.InputKey;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.psbt.PsbtException;
import dev.signbridge.psbt.PsbtInput;
import dev.signbridge.psbt.PsbtOutput;
import dev.signbridge.psbt.Transaction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Which inputs of a PSBT a wallet signs, in which requests, and why it leaves the others. */
public final class SigningPlan {
  private final Psbt psbt;
  private final Wallet wallet;
  private final Map<Integer, KeyMatch> inputKeys = new TreeMap<>();
  private final Map<Integer, KeyMatch> outputKeys = new TreeMap<>();
  private final Map<Integer, String> skipped = new TreeMap<>();
  private final Map<PolicyAccount, List<Placeholder>> signers = new LinkedHashMap<>();
  private final List<SigningRequest> requests;

  private SigningPlan(Psbt psbt, Wallet wallet, Predicate<KeyPath> chosen) {
    this.psbt = psbt;
    this.wallet = wallet;
    wallet
        .policies()
        .forEach(policy -> signers.put(policy, policy.signers(psbt, wallet.fingerprint())));
    for (PsbtOutput output : psbt.outputs()) {
      match(output.derivations(), output.script())
          .ifPresent(key -> outputKeys.put(output.index(), key));
    }
    List<KeyMatch> accounts = new ArrayList<>();
    for (PsbtInput input : psbt.inputs()) {
      place(input, chosen)
          .filter(key -> accounts.stream().noneMatch(key::isInAccountOf))
          .ifPresent(accounts::add);
    }
    requests = accounts.stream().map(this::request).toList();
  }

  /**
   * Plans a PSBT, with no device.
   *
   * @param chosen tells the account paths that may sign
   * @throws dev.signbridge.psbt.PsbtException if the PSBT contradicts itself
   */
  public static SigningPlan of(Psbt psbt, Wallet wallet, Predicate<KeyPath> chosen) {
    psbt.checkForSigning();
    return new SigningPlan(psbt, wallet, chosen);
  }

  public Psbt psbt() {
    return psbt;
  }

  public Wallet wallet() {
    return wallet;
  }

  /** Returns one request for each account that signs, in the order of their first inputs. */
  public List<SigningRequest> requests() {
    return requests;
  }

  /** Returns the wallet's keys by input index, whether or not their account signs. */
  public Map<Integer, KeyMatch> inputKeys() {
    return Collections.unmodifiableMap(inputKeys);
  }

  /** Returns the wallet's keys by output index. */
  public Map<Integer, KeyMatch> outputKeys() {
    return Collections.unmodifiableMap(outputKeys);
  }

  /** Returns a sentence for each input that will not be signed, by its index. */
  public Map<Integer, String> skipped() {
    return Collections.unmodifiableMap(skipped);
  }

  /** Returns why no input can be signed, if that is so. */
  public Optional<Preview> emptyPreview() {
    return requests.isEmpty()
        ? Optional.of(Preview.refused(Screens.APP, SkipReasons.summarize(skipped), SkipReasons.FIX))
        : Optional.empty();
  }

  /** Returns the PSBT with the redeem and witness scripts that follow from the wallet's keys. */
  public Psbt withScripts() {
    return psbt.updateInputs(
        input ->
            Optional.ofNullable(inputKeys.get(input.index()))
                .map(key -> key.withScripts(input))
                .orElse(input));
  }

  /**
   * Returns what each input of a policy will still need once this plan has signed, by its index.
   */
  public Map<Integer, String> stillMissing() {
    Map<Integer, String> missing = new TreeMap<>();
    Transaction transaction = psbt.unsignedTransaction();
    inputKeys.forEach(
        (index, key) -> {
          PsbtInput input = psbt.inputs().get(index);
          if (key instanceof PolicyMatch match && !input.isFinalized()) {
            Witness witness = match.witness(input, transaction, !skipped.containsKey(index));
            if (!witness.isComplete()) {
              missing.put(index, witness.needs());
            }
          }
        });
    return missing;
  }

  /**
   * Returns the transaction, if {@link #withScripts} and the signatures added to it complete one.
   */
  public Optional<Transaction> extract(Psbt signed) {
    Transaction transaction = psbt.unsignedTransaction();
    Psbt satisfied;
    try {
      satisfied = signed.updateInputs(input -> satisfy(input, transaction));
    } catch (PsbtException cosignersSighashDiffers) {
      return Optional.empty();
    }
    return Optional.of(satisfied)
        .filter(Psbt::canFinalize)
        .map(all -> all.finalizeInputs().extract());
  }

  private PsbtInput satisfy(PsbtInput input, Transaction transaction) {
    boolean runsScript =
        input.witnessScript().isPresent() || input.fields().has(InputKey.TAP_SCRIPT_SIG);
    if (runsScript
        && !input.isFinalized()
        && inputKeys.get(input.index()) instanceof PolicyMatch match) {
      Witness witness = match.witness(input, transaction, false);
      return witness.isComplete() ? input.finalizedWith(witness.stack()) : input;
    }
    return input;
  }

  private Optional<KeyMatch> match(List<Derivation> claims, Bytes script) {
    Stream<KeyMatch> inPolicies =
        signers.entrySet().stream()
            .flatMap(
                policy ->
                    policy
                        .getKey()
                        .descriptor()
                        .locate(claims, script)
                        .map(
                            position ->
                                new PolicyMatch(policy.getKey(), position, policy.getValue()))
                        .stream());
    return wallet.match(claims, script).map(KeyMatch.class::cast).or(inPolicies::findFirst);
  }

  /** Notes the input's key or why it is left, and returns the key if it is to sign. */
  private Optional<KeyMatch> place(PsbtInput input, Predicate<KeyPath> chosen) {
    Optional<KeyMatch> key =
        input.spentOutput().flatMap(coin -> match(input.derivations(), coin.script()));
    key.ifPresent(found -> inputKeys.put(input.index(), found));
    if (input.isFinalized() || key.filter(found -> isSigned(input, found)).isPresent()) {
      skipped.put(input.index(), "It is already signed.");
    } else if (key.isEmpty()) {
      skipped.put(input.index(), SkipReasons.whyUnmatched(input, wallet));
    } else if (!chosen.test(key.get().account())) {
      skipped.put(input.index(), "Its account %s was not chosen.".formatted(key.get().account()));
    } else {
      return key;
    }
    return Optional.empty();
  }

  private static boolean isSigned(PsbtInput input, KeyMatch key) {
    List<InputSignature> present = InputSignature.allOf(input);
    return !present.isEmpty()
        && key.keys().stream().allMatch(own -> present.stream().anyMatch(own::made));
  }

  /** An input that is already signed is offered too, or the device would call it external. */
  private SigningRequest request(KeyMatch account) {
    Map<Integer, KeyMatch> inputs = new TreeMap<>(inputKeys);
    inputs.values().removeIf(key -> !key.isInAccountOf(account));
    Map<Integer, KeyMatch> change = new TreeMap<>(outputKeys);
    change.values().removeIf(key -> !key.isInAccountOf(account) || !key.isChange());
    return new SigningRequest(psbt, wallet, account, inputs, change, skipped.keySet());
  }
}
