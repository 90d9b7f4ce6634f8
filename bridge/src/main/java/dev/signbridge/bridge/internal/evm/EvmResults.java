package dev.signbridge.bridge.internal.evm;

import dev.signbridge.base.internal.Decimals;
import dev.signbridge.bridge.Prepared;
import dev.signbridge.bridge.evm.Pinned;
import dev.signbridge.bridge.evm.PreparedEvm;
import dev.signbridge.bridge.internal.handle.Issued;
import dev.signbridge.ledger.eth.Erc20Call;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.prepare.evm.Effects;
import dev.signbridge.prepare.evm.Erc20;
import dev.signbridge.prepare.evm.EvmPlan;
import dev.signbridge.prepare.evm.EvmWallet;
import dev.signbridge.prepare.evm.Simulation;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Review;
import java.math.BigInteger;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Describes the steps of an issued plan as a tool's result. */
record EvmResults(
    Issued<EvmPlan> issued,
    EvmWallet wallet,
    EvmPayer.Party party,
    Function<Review, PreparedEvm.Decoded> decodedCall) {
  /** Describes one step, and through {@code next} those after it. */
  PreparedEvm step(int index) {
    Prepared prepared = issued.steps().get(index);
    EvmPlan.Step step = issued.plan().steps().get(index);
    EvmTransaction transaction = EvmTransaction.parse(step.draft().unsigned());
    return new PreparedEvm(
        prepared,
        wallet.network(),
        wallet.address().toString(),
        transaction.to().orElseThrow().toString(),
        transaction.value(),
        "0x" + transaction.data(),
        decoded(prepared.review(), transaction),
        "0x" + transaction.signingHash(),
        Pinned.of(transaction),
        Pinned.likelyCost(transaction),
        step.simulation().map(run -> BigInteger.valueOf(run.gasEstimate())),
        step.simulation().map(this::simulated),
        recipient(),
        tokenClass(prepared.review()),
        index + 1 < issued.steps().size() ? Optional.of(step(index + 1)) : Optional.empty());
  }

  private PreparedEvm.Simulated simulated(Simulation run) {
    Optional<Effects> effects = issued.plan().effects();
    return new PreparedEvm.Simulated(
        true,
        "0x" + run.returnData(),
        effects.map(
            all ->
                all.balances().entrySet().stream()
                    .map(
                        change ->
                            new PreparedEvm.BalanceChange(
                                change.getKey().symbol(),
                                change.getKey().contract(),
                                change.getValue()))
                    .toList()),
        effects.map(
            all ->
                all.allowances().stream()
                    .map(
                        left ->
                            new PreparedEvm.Approval(
                                left.asset().symbol(),
                                left.asset().contract().orElseThrow(),
                                left.address(),
                                left.amount()))
                    .toList()));
  }

  private PreparedEvm.Recipient recipient() {
    return new PreparedEvm.Recipient(
        party.isContact() ? "contact" : "literal",
        party.label(),
        issued.steps().stream()
            .flatMap(step -> step.review().notices().stream())
            .filter(notice -> notice.code().equals("lookalike"))
            .map(Notice::message)
            .distinct()
            .toList());
  }

  private PreparedEvm.Decoded decoded(Review review, EvmTransaction transaction) {
    Optional<Erc20Call.Kind> kind = Erc20Call.Kind.of(transaction.data());
    if (kind.isEmpty() && !transaction.data().isEmpty()) {
      return decodedCall.apply(review);
    }
    Output output = review.outputs().get(0);
    Map<String, String> args = new LinkedHashMap<>();
    args.put(output.role() == Output.Role.SPENDER ? "spender" : "to", output.address());
    args.put(
        "amount",
        output.amount().equals(Erc20Call.UNLIMITED)
            ? "unlimited"
            : Decimals.format(output.amount(), output.asset().decimals().orElseThrow()));
    args.put("symbol", output.asset().symbol());
    return new PreparedEvm.Decoded(
        kind.map(Erc20Call.Kind::id).orElse("nativeTransfer"), Collections.unmodifiableMap(args));
  }

  private static Optional<PreparedEvm.TokenClass> tokenClass(Review review) {
    return review.notices().stream()
        .filter(notice -> notice.code().equals(Erc20.REBASING_NOTICE))
        .findFirst()
        .map(notice -> new PreparedEvm.TokenClass(List.of("rebasing"), List.of(notice.message())));
  }
}
