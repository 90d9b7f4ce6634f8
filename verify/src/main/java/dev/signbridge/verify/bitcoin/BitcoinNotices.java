package dev.signbridge.verify.bitcoin;

import dev.signbridge.ledger.btc.BitcoinApp;
import dev.signbridge.ledger.btc.KeyMatch;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.btc.SighashScope;
import dev.signbridge.ledger.btc.SigningPlan;
import dev.signbridge.ledger.btc.SigningRequest;
import dev.signbridge.psbt.PsbtOutput;
import dev.signbridge.psbt.ScriptType;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Review;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** What the signer of a PSBT should know, and the device does not say. */
final class BitcoinNotices {
  private static final int NANO_X_OUTPUTS_AT_ONCE = 8;

  private final SigningPlan plan;
  private final List<Notice> notices = new ArrayList<>();

  private BitcoinNotices(SigningPlan plan) {
    this.plan = plan;
  }

  static List<Notice> of(SigningPlan plan, OutputRoles roles) {
    BitcoinNotices found = new BitcoinNotices(plan);
    found.aboutOutputs(roles);
    found.aboutSighashes();
    found.notices.addAll(TimeLocks.of(plan.psbt().unsignedTransaction()));
    if (!plan.requests().isEmpty()) {
      found.aboutSkippedInputs();
      found.aboutWhatIsMissing();
      found.aboutScreens();
    }
    return found.notices;
  }

  private void aboutOutputs(OutputRoles roles) {
    forOutputs(
        "false-change",
        this::isFalselyClaimed,
        "The PSBT passes off %s as this wallet's, but the key that it names does not give that script."
            + " It is a payment: sign only if you mean to make it.");
    forOutputs(
        "distant-change",
        this::isDistant,
        "The key of %s has an index above "
            + BitcoinApp.MAX_ADDRESS_INDEX
            + ". Wallets do not look that far, so the coins may seem lost.");
    forOutputs(
        "own-output",
        output -> roles.of(output) == Output.Role.OWN,
        "The device lists %s like a payment, though the address is your own.");
    forOutputs(
        "policy-output",
        output ->
            Optional.ofNullable(plan.outputKeys().get(output.index()))
                .filter(roles::isShared)
                .isPresent(),
        "The address of %s is of one of your wallet policies. Others may have a say there, so it counts as a payment.");
    forOutputs(
        "burn",
        output -> roles.of(output) == Output.Role.DATA && output.amount() > 0,
        "The amount of %s goes to a data script and can never be spent.");
    forOutputs(
        "anyone-can-spend",
        output -> output.txOut().type() == ScriptType.OTHER_WITNESS && output.amount() > 0,
        "No rule guards the witness program of %s yet, so anyone may be able to take its amount.");
  }

  private boolean isFalselyClaimed(PsbtOutput output) {
    return !plan.outputKeys().containsKey(output.index())
        && output.derivations().stream().anyMatch(plan.wallet()::isNamedBy);
  }

  private boolean isDistant(PsbtOutput output) {
    KeyMatch key = plan.outputKeys().get(output.index());
    return key != null && key.index() > BitcoinApp.MAX_ADDRESS_INDEX;
  }

  private void forOutputs(String code, Predicate<PsbtOutput> applies, String template) {
    List<Integer> outputs =
        plan.psbt().outputs().stream().filter(applies).map(PsbtOutput::index).toList();
    if (!outputs.isEmpty()) {
      notices.add(new Notice(code, template.replace("%s", Indexes.name("output", outputs))));
    }
  }

  private void aboutSighashes() {
    Map<SighashScope, List<Integer>> inputsByScope = new LinkedHashMap<>();
    plan.requests().stream()
        .flatMap(request -> request.inputs().stream())
        .filter(input -> !SighashScope.of(input).coversEverything())
        .forEach(input -> add(inputsByScope, SighashScope.of(input), input.index()));
    inputsByScope.forEach(
        (scope, inputs) ->
            notices.add(
                new Notice(
                    "sighash",
                    "With sighash %s on %s, anyone who sees the signature can %s."
                        .formatted(scope, Indexes.name("input", inputs), leftOpen(scope)))));
  }

  private static String leftOpen(SighashScope scope) {
    String inputs = scope.anyoneCanPay() ? "add or remove other inputs, and " : "";
    return switch (scope.outputs()) {
      case ALL -> "add or remove other inputs";
      case NONE -> inputs + "replace every output, and so take the coins";
      case SINGLE ->
          inputs
              + "add or replace any output but the one with the input's index, and so take whatever that one leaves over";
    };
  }

  private void aboutSkippedInputs() {
    Map<String, List<Integer>> inputsByReason = new LinkedHashMap<>();
    plan.skipped().forEach((input, reason) -> add(inputsByReason, reason, input));
    inputsByReason.forEach(
        (reason, inputs) ->
            notices.add(
                new Notice(
                    "unsigned-input",
                    "The device adds no signature to %s. %s"
                        .formatted(Indexes.name("input", inputs), reason))));
  }

  private void aboutWhatIsMissing() {
    Map<String, List<Integer>> inputsByNeed = new LinkedHashMap<>();
    plan.stillMissing().forEach((input, need) -> add(inputsByNeed, need, input));
    inputsByNeed.forEach(
        (need, inputs) ->
            notices.add(
                new Notice(
                    Review.INCOMPLETE,
                    "With this device's signatures, the nearest way to spend %s still needs %s."
                        .formatted(Indexes.name("input", inputs), need))));
  }

  private void aboutScreens() {
    if (plan.requests().size() > 1) {
      notices.add(
          new Notice(
              "several-accounts",
              "The device asks once for each account. Each time it calls the other accounts' inputs"
                  + " external and lists their change like a payment."));
    }
    if (plan.wallet().network() == Network.REGTEST) {
      notices.add(
          new Notice(
              "regtest-addresses",
              "The device spells bcrt1 addresses with tb1, which changes their last six characters."));
    }
    if (plan.requests().stream().anyMatch(BitcoinNotices::differsOnNanoX)) {
      notices.add(
          new Notice(
              "nano-x-label", "With this many outputs, a Nano X says Address in place of To."));
    }
    if (plan.requests().stream().anyMatch(BitcoinNotices::mayShowStaleName)) {
      notices.add(
          new Notice(
              "stale-from",
              "With this many outputs, the device may start with a From that is left over from an"
                  + " earlier request and means nothing. Reopening the app first clears it."));
    }
  }

  private static boolean differsOnNanoX(SigningRequest request) {
    return request.preview().fields().stream().filter(field -> field.label().equals("To")).count()
        > NANO_X_OUTPUTS_AT_ONCE;
  }

  /** A streamed review reuses the last screen's memory, and only a policy writes its name there. */
  private static boolean mayShowStaleName(SigningRequest request) {
    return request.policy().isEmpty()
        && request.preview().fields().stream()
                .filter(field -> field.label().equals("Amount"))
                .count()
            > NANO_X_OUTPUTS_AT_ONCE;
  }

  private static <K> void add(Map<K, List<Integer>> groups, K key, int index) {
    groups.computeIfAbsent(key, absent -> new ArrayList<>()).add(index);
  }
}
