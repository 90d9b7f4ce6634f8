package dev.signbridge.verify.bitcoin;

import static java.util.stream.Collectors.joining;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.btc.PolicyAccount;
import dev.signbridge.ledger.btc.SigningPlan;
import dev.signbridge.ledger.btc.SigningRequest;
import dev.signbridge.ledger.btc.internal.ScriptText;
import dev.signbridge.psbt.InputKey;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.psbt.PsbtInput;
import dev.signbridge.psbt.PsbtOutput;
import dev.signbridge.psbt.ScriptType;
import dev.signbridge.psbt.TxIn;
import dev.signbridge.psbt.TxOut;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Fee;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Prompt;
import dev.signbridge.verify.Review;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reviews a PSBT as one wallet would sign it. */
public final class BitcoinReview {
  private static final int DECIMALS = 8;

  private BitcoinReview() {}

  public static Review of(SigningPlan plan) {
    Asset coin = Asset.coin(plan.wallet().network().ticker(), DECIMALS);
    Review.Builder review = Review.builder("bitcoin");
    OutputRoles roles = new OutputRoles(plan);
    for (PsbtOutput output : plan.psbt().outputs()) {
      String address = describe(output.script(), plan.wallet().network());
      review.add(new Output(address, BigInteger.valueOf(output.amount()), coin, roles.of(output)));
    }
    plan.psbt().fee().stream()
        .filter(fee -> fee >= 0)
        .forEach(fee -> review.fee(new Fee(BigInteger.valueOf(fee), coin, false)));
    Psbt completed = plan.withScripts();
    txid(completed).ifPresent(review::txid);
    addDetails(review, plan);
    for (SigningRequest request : plan.requests()) {
      review.add(new Prompt(Optional.of(request.account()), request.preview()));
    }
    plan.emptyPreview().ifPresent(preview -> review.add(new Prompt(Optional.empty(), preview)));
    SwapMemos.describe(deposit(plan, roles), review);
    BitcoinChecks.of(plan, completed, roles).forEach(review::add);
    BitcoinNotices.of(plan, roles).forEach(review::add);
    return review.build();
  }

  /** Returns the detail {@code from} for these accounts of a seed. */
  public static String sender(Bytes fingerprint, List<KeyPath> accounts) {
    String seed = fingerprint.toHex();
    String label = seed.equals(TestSeed.FINGERPRINT) ? " (the public test seed)" : "";
    return accounts.stream().map(KeyPath::toString).collect(joining(", ")) + " of " + seed + label;
  }

  private static void addDetails(Review.Builder review, SigningPlan plan) {
    review.detail("network", plan.wallet().network().id());
    if (!plan.requests().isEmpty()) {
      review.detail(
          "from",
          sender(
              plan.wallet().fingerprint(),
              plan.requests().stream().map(SigningRequest::account).toList()));
    }
    List<String> policies =
        plan.requests().stream()
            .flatMap(request -> request.policy().stream())
            .map(PolicyAccount::name)
            .toList();
    if (!policies.isEmpty()) {
      review.detail("policy", String.join(", ", policies));
    }
    review.detail("inputs", Integer.toString(plan.psbt().inputs().size()));
    long lockTime = plan.psbt().unsignedTransaction().lockTime();
    if (lockTime != 0) {
      review.detail("lockTime", Long.toString(lockTime));
    }
  }

  private static Deposit deposit(SigningPlan plan, OutputRoles roles) {
    Psbt psbt = plan.psbt();
    Optional<Bytes> sender =
        psbt.inputs().stream().findFirst().flatMap(PsbtInput::spentOutput).map(TxOut::script);
    Set<Bytes> own =
        Stream.concat(
                sender.stream(),
                psbt.outputs().stream().filter(roles::isKept).map(PsbtOutput::script))
            .collect(Collectors.toSet());
    return new Deposit(
        psbt.unsignedTransaction().outputs(),
        psbt.unsignedTransaction().lockTime(),
        sender,
        own,
        plan.wallet().network());
  }

  private static String describe(Bytes script, Network network) {
    return ScriptText.of(script, network).orElseGet(() -> "script 0x" + script.toHex());
  }

  /** The txid covers each scriptSig, so a legacy input that is not yet final leaves it open. */
  private static Optional<String> txid(Psbt psbt) {
    List<TxIn> inputs = new ArrayList<>();
    for (PsbtInput input : psbt.inputs()) {
      Optional<Bytes> scriptSig = scriptSig(input);
      if (scriptSig.isEmpty()) {
        return Optional.empty();
      }
      inputs.add(new TxIn(input.outPoint(), scriptSig.get(), input.sequence(), List.of()));
    }
    return Optional.of(psbt.unsignedTransaction().withInputs(inputs).txid());
  }

  private static Optional<Bytes> scriptSig(PsbtInput input) {
    if (input.isFinalized()) {
      return Optional.of(input.fields().get(InputKey.FINAL_SCRIPTSIG).orElse(Bytes.EMPTY));
    }
    if (input.spentOutput().filter(coin -> coin.type().isWitness()).isPresent()) {
      return Optional.of(Bytes.EMPTY);
    }
    return input
        .redeemScript()
        .filter(script -> ScriptType.of(script).isWitness())
        .map(script -> Bytes.concat(Bytes.of(script.size()), script));
  }
}
