package dev.signbridge.verify.bitcoin;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.ledger.btc.InputSignature;
import dev.signbridge.ledger.btc.SigningPlan;
import dev.signbridge.ledger.btc.SigningRequest;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.psbt.PsbtException;
import dev.signbridge.psbt.PsbtInput;
import dev.signbridge.psbt.SignatureHashes;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Output;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** How far a PSBT proves its change, its fee and the signatures that it already holds. */
final class BitcoinChecks {
  private BitcoinChecks() {}

  /** {@code completed} is the plan's PSBT with the scripts that its keys give. */
  static List<Check> of(SigningPlan plan, Psbt completed, OutputRoles roles) {
    return Stream.of(
            outputs(completed),
            change(plan, roles).map(check -> unlessOpen(check, plan)),
            fee(plan).map(check -> unlessOpen(check, plan)),
            signatures(completed),
            finalized(completed))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<Check> outputs(Psbt psbt) {
    return psbt.outputs().isEmpty()
        ? Optional.of(
            Check.failed("outputs", "No node accepts a transaction without outputs. Add one."))
        : Optional.empty();
  }

  private static Optional<Check> change(SigningPlan plan, OutputRoles roles) {
    List<Integer> unproven = roles.indexesOf(Output.Role.UNPROVEN_CHANGE);
    if (!unproven.isEmpty()) {
      return Optional.of(
          Check.trusted(
              "change",
              "Unproven: only the PSBT says that %s is change. Signing proves it, and so does pairing the account."
                  .formatted(Indexes.name("output", unproven))));
    }
    return Optional.of(roles.indexesOf(Output.Role.CHANGE))
        .filter(proven -> !proven.isEmpty())
        .map(
            proven ->
                Check.proven(
                    "change",
                    "%s gives the script of %s, at %s."
                        .formatted(
                            source(plan, proven.get(0)),
                            Indexes.name("output", proven),
                            paths(plan, proven))));
  }

  private static String source(SigningPlan plan, int output) {
    return requireNonNull(plan.outputKeys().get(output))
        .policy()
        .map(policy -> "The policy " + SafeText.quote(policy.name(), 64))
        .orElse("The account key of " + plan.wallet().fingerprint());
  }

  private static String paths(SigningPlan plan, List<Integer> outputs) {
    return outputs.stream()
        .map(index -> requireNonNull(plan.outputKeys().get(index)).path().toString())
        .collect(joining(", "));
  }

  /** Nothing about the outputs is proven while a signature leaves them free to be replaced. */
  private static Check unlessOpen(Check check, SigningPlan plan) {
    boolean open =
        plan.requests().stream()
            .map(SigningRequest::preview)
            .anyMatch(preview -> preview.refusal().isEmpty() && preview.mode() == Mode.OPAQUE);
    return open && check.result() == Check.Result.PROVEN
        ? Check.trusted(
            check.claim(),
            "The sighash lets whoever gets the signatures change this. Have the PSBT made with sighash ALL.")
        : check;
  }

  private static Optional<Check> fee(SigningPlan plan) {
    if (plan.psbt().inputs().isEmpty() || plan.psbt().fee().orElse(-1) < 0) {
      return Optional.empty();
    }
    List<Integer> unproven =
        plan.psbt().inputs().stream()
            .filter(input -> !input.hasPreviousTransaction())
            .map(PsbtInput::index)
            .toList();
    if (unproven.isEmpty()) {
      return Optional.of(
          Check.proven("fee", "The previous transactions give every input's amount."));
    }
    if (!plan.requests().isEmpty()
        && plan.requests().stream().allMatch(SigningRequest::signsEveryAmount)) {
      return Optional.of(Check.proven("fee", "The taproot signatures cover every input's amount."));
    }
    String advice =
        plan.psbt().missingPreviousTxids().isEmpty()
            ? ""
            : " Add --hydrate to fetch what is missing.";
    return Optional.of(
        Check.trusted(
            "fee",
            "Unverified: the PSBT has no previous transaction for %s, so the fee rests on its word.%s"
                .formatted(Indexes.name("input", unproven), advice)));
  }

  /** A signature that came with the PSBT would end up in the transaction that we hand back. */
  private static Optional<Check> signatures(Psbt psbt) {
    List<InputSignature> present =
        psbt.inputs().stream().flatMap(input -> InputSignature.allOf(input).stream()).toList();
    if (present.isEmpty() || psbt.fee().isEmpty()) {
      return Optional.empty();
    }
    SignatureHashes hashes = SignatureHashes.of(psbt);
    List<Integer> invalid =
        present.stream()
            .filter(signature -> !verifies(signature, psbt, hashes))
            .map(InputSignature::input)
            .distinct()
            .toList();
    return Optional.of(
        invalid.isEmpty()
            ? Check.proven("earlier-signatures", "The signatures already in the PSBT are valid.")
            : Check.failed(
                "earlier-signatures",
                "A signature on %s cannot be verified for this transaction. Remove it, or have it made again."
                    .formatted(Indexes.name("input", invalid))));
  }

  private static Optional<Check> finalized(Psbt psbt) {
    List<Integer> inputs =
        psbt.inputs().stream().filter(PsbtInput::isFinalized).map(PsbtInput::index).toList();
    if (inputs.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        Check.trusted(
            "finalized-inputs",
            "The final scripts of %s are taken as the PSBT gives them, and are not run."
                .formatted(Indexes.name("input", inputs))));
  }

  private static boolean verifies(InputSignature signature, Psbt psbt, SignatureHashes hashes) {
    try {
      return signature.isValid(psbt.inputs().get(signature.input()), hashes);
    } catch (PsbtException lacksItsScript) {
      return false;
    }
  }
}
