package dev.signbridge.bridge.bitcoin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.testsupport.Failures;
import dev.signbridge.testsupport.LifiDeposit;
import java.util.Collections;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Each honest quote with one thing changed is refused, and the refusal names the claim. */
class BitcoinSwapTamperTest extends SwapBench {
  private static final String THIEF = "0x388C818CA8B9251b393131C08a736A67ccB19297";
  private static final String OTHER_TAPROOT =
      "bc1plxa9q77gz9r33g8pd4c2ygzezchjffuedtzdrkclyceseyw8v80qasmquf";

  private record Change(String what, String claim, Consumer<LifiDeposit> edit) {}

  @TestFactory
  Stream<DynamicTest> chainflip() {
    String receiver = RECEIVER.substring(2);
    return refusals(
        "chainflip",
        this::byChainflip,
        memo(
            "receiver",
            "receiver",
            LifiDeposit.chainflipMemo(USDC_ID, THIEF.substring(2), MINIMUM, 2)),
        memo("asset", "output-token", LifiDeposit.chainflipMemo(8, receiver, MINIMUM, 2)),
        memo("chain", "destination-chain", LifiDeposit.chainflipMemo(7, receiver, MINIMUM, 2)),
        memo(
            "minimum", "minimum-out", LifiDeposit.chainflipMemo(USDC_ID, receiver, 994_899_999, 2)),
        memo(
            "broker's fee",
            "commission-bps",
            LifiDeposit.chainflipMemo(USDC_ID, receiver, MINIMUM, 101)),
        memo(
            "affiliate",
            "commission-bps",
            LifiDeposit.chainflipMemo(USDC_ID, receiver, MINIMUM, 2)
                .replace("1e0200", "1e02040763")),
        memo(
            "boost fee",
            "boost-fee-bps",
            LifiDeposit.chainflipMemo(USDC_ID, receiver, MINIMUM, 2).replace("1e0200", "ff0200")),
        memo("a tag alone", "protocol", LifiDeposit.TAG),
        new Change(
            "vault, in the quote too", "vault", deposit -> moveVault(deposit, OTHER_TAPROOT)),
        new Change(
            "no refund output", "output-order", deposit -> deposit.outputs.subList(2, 4).clear()),
        new Change("refund to LI.FI", "refund-address", deposit -> deposit.outputs.remove(2)));
  }

  @TestFactory
  Stream<DynamicTest> thorchain() {
    return refusals(
        "thorswap",
        this::byThorchain,
        text("receiver", "receiver", "=:ETH.USDC:" + THIEF + ":995e8"),
        text("a THORName", "receiver", "=:ETH.USDC:vitalik:995e8"),
        text("asset", "output-token", "=:ETH.USDT:" + RECEIVER + ":995e8"),
        text("an unknown asset", "output-token", "=:ETH.USDC-123:" + RECEIVER + ":995e8"),
        text("chain", "destination-chain", "=:BASE.USDC:" + RECEIVER + ":995e8"),
        text("minimum", "minimum-out", "=:ETH.USDC:" + RECEIVER + ":994e8"),
        text("no minimum", "minimum-out", "=:ETH.USDC:" + RECEIVER + "::lifi:0"),
        text("refund", "refund-address", "=:ETH.USDC:" + RECEIVER + "/1KT3zCYUrmQ:995e8"),
        text("affiliates", "commission-bps", "=:ETH.USDC:" + RECEIVER + ":995e8:a/b:51"),
        text("aggregator", "memo", "=:ETH.USDC:" + RECEIVER + ":995e8:::2f2:ec7"),
        text("liquidity", "memo", "+:BTC.BTC"),
        new Change("vault, in the quote too", "vault", deposit -> moveVault(deposit, STRANGER)));
  }

  @TestFactory
  Stream<DynamicTest> aTrustedRoute() {
    return refusals(
        "near",
        this::byNear,
        text("a spoilt THORChain swap", "memo", "=:ETH.USDC"),
        text("a THORChain limit order", "memo", "=<:ETH.USDC:" + THIEF + ":1"),
        memo("a Chainflip payload cut short", "memo", "0103" + THIEF.substring(2)),
        memo("the same with a tag", "memo", "0103" + THIEF.substring(2) + LifiDeposit.TAG),
        memo(
            "a payload for somebody else",
            "output-order",
            LifiDeposit.chainflipMemo(USDC_ID, THIEF.substring(2), MINIMUM, 2)));
  }

  @TestFactory
  Stream<DynamicTest> aMemoInNoKnownFormat() {
    return refusals("garden", () -> deposit(SOLVER, LifiDeposit.textMemo("order 17")));
  }

  private Stream<Change> ofEveryRoute() {
    return Stream.of(
        new Change("more deposit", "amount-in", deposit -> deposit.add(0, 1).add(2, -1)),
        new Change("less deposit", "amount-in", deposit -> deposit.add(0, -1).add(2, 1)),
        new Change("service fee", "service-fee", deposit -> deposit.add(0, -1).add(3, 1)),
        new Change("miner fee", "miner-fee", deposit -> deposit.add(2, -20_000)),
        new Change("no miner fee", "miner-fee", deposit -> deposit.add(2, 1_001)),
        new Change(
            "vault",
            "vault",
            deposit -> deposit.outputs.set(0, LifiDeposit.Out.to(OTHER_TAPROOT, 997_500))),
        new Change(
            "extra output",
            "nothing-else",
            deposit -> deposit.add(2, -600).outputs.add(LifiDeposit.Out.to(STRANGER, 600))),
        new Change(
            "change to a stranger",
            "nothing-else",
            deposit -> deposit.outputs.set(2, LifiDeposit.Out.to(STRANGER, 3_999_000))),
        new Change(
            "memo first", "output-order", deposit -> Collections.swap(deposit.outputs, 0, 1)),
        new Change(
            "change first", "output-order", deposit -> Collections.swap(deposit.outputs, 0, 2)),
        new Change(
            "fee before change",
            "output-order",
            deposit -> Collections.swap(deposit.outputs, 2, 3)),
        new Change("no memo", "memo", deposit -> deposit.outputs.remove(1)),
        new Change(
            "second memo", "memo", deposit -> deposit.outputs.add(LifiDeposit.Out.data("abcd"))),
        new Change("amount on the memo", "memo", deposit -> deposit.add(1, 1).add(2, -1)),
        new Change(
            "input's value",
            "input-value",
            deposit -> deposit.add(2, -900).spent = LifiDeposit.Out.to(source, COIN - 900)),
        new Change(
            "input's owner",
            "inputs",
            deposit -> deposit.spent = LifiDeposit.Out.to(receive(1), COIN)),
        new Change(
            "another address's coin",
            "inputs",
            deposit -> deposit.txid = chain.fund(receive(1), COIN)),
        new Change("sighash NONE", "sighash", deposit -> deposit.sighash = OptionalInt.of(2)),
        new Change(
            "sighash ANYONECANPAY", "sighash", deposit -> deposit.sighash = OptionalInt.of(0x81)),
        new Change("lock time", "time-lock", deposit -> deposit.lockTime = 499_000_000),
        new Change("relative lock", "time-lock", deposit -> deposit.sequence = 4_000));
  }

  /** The honest quote comes last, which shows that no refusal has left a handle on the coin. */
  private Stream<DynamicTest> refusals(
      String tool, Supplier<LifiDeposit> honest, Change... ofThisRoute) {
    return Stream.concat(
        Stream.concat(ofEveryRoute(), Stream.of(ofThisRoute))
            .map(
                change ->
                    dynamicTest(change.what(), () -> assertRefused(tool, honest.get(), change))),
        Stream.of(
            dynamicTest(
                "honest",
                () ->
                    assertThat(swap(honest.get().offer(tool, OUT)).prepared().review().txid())
                        .contains(honest.get().unsignedTxid()))));
  }

  private void assertRefused(String tool, LifiDeposit deposit, Change change) {
    change.edit().accept(deposit);
    Failures.assertFails(
            change.what().equals("miner fee") ? ErrorCode.FEE_TOO_HIGH : ErrorCode.REVIEW_FAILED,
            () -> swap(deposit.offer(tool, OUT)))
        .hasMessageContaining("The check \"%s\" failed", change.claim());
  }

  private static void moveVault(LifiDeposit deposit, String vault) {
    deposit.vault = vault;
    deposit.outputs.set(0, LifiDeposit.Out.to(vault, deposit.outputs.get(0).sats()));
  }

  private static Change memo(String what, String claim, String hex) {
    return new Change(what, claim, deposit -> deposit.outputs.set(1, LifiDeposit.Out.data(hex)));
  }

  private static Change text(String what, String claim, String memo) {
    return memo(what, claim, LifiDeposit.textMemo(memo));
  }

  @Test
  void aDepositThatChainflipWouldKeep_isRefused() {
    chainflipNode.environment("/ingress_egress/minimum_deposit_amounts/Bitcoin/BTC", 1_000_000);

    Failures.assertFails(ErrorCode.DUST, () -> swap(byChainflip().offer("chainflip", OUT)))
        .hasMessageContaining("its minimum is 0.01 BTC");
  }
}
