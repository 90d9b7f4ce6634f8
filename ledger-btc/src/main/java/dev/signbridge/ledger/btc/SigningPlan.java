package dev.signbridge.ledger.btc;

import dev.signbridge.apdu.screen.Preview;
import dev.signbridge.base.KeyPath;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.psbt.PsbtInput;
import dev.signbridge.psbt.PsbtOutput;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Which inputs of a PSBT a wallet signs, in which requests, and why it leaves the others. */
public final class SigningPlan {
  private final Psbt psbt;
  private final Wallet wallet;
  private final Map<Integer, KeyMatch> inputKeys = new TreeMap<>();
  private final Map<Integer, KeyMatch> outputKeys = new TreeMap<>();
  private final Map<Integer, String> skipped = new TreeMap<>();
  private final List<SigningRequest> requests;

  private SigningPlan(Psbt psbt, Wallet wallet, Predicate<KeyPath> chosen) {
    this.psbt = psbt;
    this.wallet = wallet;
    for (PsbtOutput output : psbt.outputs()) {
      wallet
          .match(output.derivations(), output.script())
          .ifPresent(key -> outputKeys.put(output.index(), key));
    }
    Set<KeyPath> accounts = new LinkedHashSet<>();
    psbt.inputs().forEach(input -> place(input, chosen).ifPresent(accounts::add));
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

  /** Returns the PSBT with the redeem scripts that follow from the wallet's keys. */
  public Psbt withRedeemScripts() {
    return psbt.updateInputs(
        input ->
            Optional.ofNullable(inputKeys.get(input.index()))
                .flatMap(KeyMatch::redeemScript)
                .map(input::withRedeemScript)
                .orElse(input));
  }

  /** Notes the input's key or why it is left, and returns the account that is to sign it. */
  private Optional<KeyPath> place(PsbtInput input, Predicate<KeyPath> chosen) {
    Optional<KeyMatch> key =
        input.spentOutput().flatMap(coin -> wallet.match(input.derivations(), coin.script()));
    key.ifPresent(found -> inputKeys.put(input.index(), found));
    if (input.isFinalized() || key.filter(found -> isSigned(input, found)).isPresent()) {
      skipped.put(input.index(), "It is already signed.");
    } else if (key.isEmpty()) {
      skipped.put(input.index(), SkipReasons.whyUnmatched(input, wallet));
    } else if (!chosen.test(key.get().account())) {
      skipped.put(input.index(), "Its account %s was not chosen.".formatted(key.get().account()));
    } else {
      return key.map(KeyMatch::account);
    }
    return Optional.empty();
  }

  private static boolean isSigned(PsbtInput input, KeyMatch key) {
    return key.type() == AddressType.TAPROOT
        ? input.taprootKeySignature().isPresent()
        : input.partialSignatures().containsKey(key.publicKey());
  }

  /** An input that is already signed is offered too, or the device would call it external. */
  private SigningRequest request(KeyPath account) {
    Map<Integer, KeyMatch> inputs = new TreeMap<>(inputKeys);
    inputs.values().removeIf(key -> !key.account().equals(account));
    Map<Integer, KeyMatch> change = new TreeMap<>(outputKeys);
    change.values().removeIf(key -> !key.account().equals(account) || !key.isChange());
    return new SigningRequest(psbt, wallet, account, inputs, change, skipped.keySet());
  }
}
