package dev.signbridge.bridge.handles;

import dev.signbridge.bridge.internal.config.Service;
import dev.signbridge.services.Chainflip;
import dev.signbridge.services.ChainflipProgress;
import dev.signbridge.services.ChainflipProgress.Egress;
import dev.signbridge.services.ChainflipStatusClient;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Follows a swap through Chainflip's swap service, and holds that against what was prepared. */
record ChainflipTracking(Service service, AskedSwap asked) {
  static final String NAME = "chainflip";

  FarSide follow(String sourceChain, String txid) {
    return new ChainflipStatusClient(service.url())
        .swap(txid)
        .map(
            swap ->
                isAbout(swap, sourceChain, txid)
                    ? describe(swap)
                    : FarSide.unknown(NAME, "Chainflip answered about another deposit."))
        .orElse(
            FarSide.unknown(
                NAME,
                "Chainflip has not seen it yet. Ask again in a few minutes, and do not send it again."));
  }

  private FarSide describe(ChainflipProgress swap) {
    FarSide.Verdict verdict = new ChainflipVerdict(swap, asked).reach();
    List<String> stages = stages(swap);
    Optional<Egress> payout = swap.fallback().or(swap::payout);
    Optional<Chainflip.AssetId> paid = payout.flatMap(any -> swap.to());
    return new FarSide(
        NAME,
        verdict.outcome(),
        stages.stream().reduce((earlier, later) -> later),
        stages,
        paid.map(asset -> asset.chain().toLowerCase(Locale.ROOT)),
        payout.flatMap(Egress::txid),
        payout.flatMap(ChainflipTracking::sent),
        paid.map(Chainflip.AssetId::asset),
        swap.refund()
            .map(refund -> new FarSide.Refund(refund.txid(), sent(refund), swap.from().asset())),
        verdict.note());
  }

  private static Optional<BigInteger> sent(Egress egress) {
    return egress.amount().filter(amount -> egress.failure().isEmpty());
  }

  /** The network schedules a payout once every chunk is swapped or given up. */
  private static List<String> stages(ChainflipProgress swap) {
    Map<String, Boolean> reached = new LinkedHashMap<>();
    reached.put("seen", swap.deposit().isPresent());
    reached.put("boosted", swap.boostFee().isPresent());
    reached.put("swapped", swap.payout().isPresent());
    reached.put("paid_out", swap.payout().filter(Egress::hasArrived).isPresent());
    reached.put("refunded", swap.refund().filter(Egress::hasArrived).isPresent());
    reached.values().removeIf(isReached -> !isReached);
    return List.copyOf(reached.keySet());
  }

  private static boolean isAbout(ChainflipProgress swap, String sourceChain, String txid) {
    return swap.from().chain().equalsIgnoreCase(sourceChain)
        && swap.deposit()
            .flatMap(ChainflipProgress.Deposit::txid)
            .map(txid::equalsIgnoreCase)
            .orElse(true);
  }
}
