package dev.signbridge.verify.chainflip;

import dev.signbridge.base.internal.Decimals;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.SolanaAddress;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What the signer of a swap should know, though the bytes alone do not show that it must fail. */
final class SwapNotices {
  /** The State Chain's defaults, which its governance can move. */
  private static final int MAX_RETRY_BLOCKS = 600;

  private static final BigInteger MAX_SPAN_BLOCKS = BigInteger.valueOf(14_400);
  private static final int USUAL_COMMISSION_BPS = 100;
  private static final Set<ChainflipAsset> UNRELEASED =
      EnumSet.of(ChainflipAsset.BNB, ChainflipAsset.BSC_USDT, ChainflipAsset.CBBTC);

  private final VaultSwap swap;
  private final List<Notice> notices = new ArrayList<>();

  SwapNotices(VaultSwap swap) {
    this.swap = swap;
  }

  List<Notice> all(boolean refundsSigner) {
    describeMinimum();
    swap.chunks().filter(chunks -> chunks.count() > 1).ifPresent(this::describeChunks);
    if (swap.retryBlocks() > MAX_RETRY_BLOCKS) {
      warnOfLimit("It is retried for %d blocks".formatted(swap.retryBlocks()), MAX_RETRY_BLOCKS);
    }
    if (!refundsSigner && swap.refundAddress().isPresent()) {
      add(
          "foreign-refund",
          "A refund goes to %s, which is not known to be yours."
              .formatted(swap.refundAddress().get()));
    }
    if (swap.commissionBps() > USUAL_COMMISSION_BPS) {
      add(
          "high-commission",
          "The broker and affiliates take %s%% of the swap."
              .formatted(Decimals.format(BigInteger.valueOf(swap.commissionBps()), 2)));
    }
    swap.message()
        .flatMap(ccm -> SolanaAccounts.read(ccm.additionalData()))
        .ifPresent(
            accounts ->
                add(
                    "message-fallback",
                    "The message calls %s. If that fails, %s is paid instead."
                        .formatted(
                            new SolanaAddress(accounts.program()),
                            new SolanaAddress(accounts.fallback()))));
    Stream.of(swap.input(), swap.output()).distinct().forEach(this::describeAsset);
    return notices;
  }

  private void describeMinimum() {
    if (swap.minimumOut().signum() > 0) {
      add(
          "minimum-is-a-price",
          "Chainflip holds the minimum of %s as a price. Its deposit, boost and payout fees come off besides."
              .formatted(swap.output().asset().format(swap.minimumOut())));
    } else {
      add(
          "no-minimum",
          swap.maxOracleSlippageBps().isPresent()
              ? "The swap sets no minimum, so only Chainflip's oracle limits its price."
              : "The swap sets no minimum, so it is made at any price.");
    }
  }

  private void describeChunks(Chunks chunks) {
    add(
        "partial-fill",
        "It is swapped in %d parts, %d blocks apart, and some of them may be refunded."
            .formatted(chunks.count(), chunks.intervalBlocks()));
    if (chunks.spanBlocks().compareTo(MAX_SPAN_BLOCKS) > 0) {
      warnOfLimit("Its parts span %s blocks".formatted(chunks.spanBlocks()), MAX_SPAN_BLOCKS);
    }
  }

  private void describeAsset(ChainflipAsset asset) {
    String name = asset.asset().symbol() + " on " + asset.chain().chainName();
    if (UNRELEASED.contains(asset)) {
      add(
          "unconfirmed-asset",
          name
              + " is not in Chainflip's release 2.2. Unless the network has added it since, the deposit is lost.");
    } else if (asset == ChainflipAsset.DOT) {
      add("unconfirmed-asset", name + " is a legacy asset. Chainflip now pays DOT on assethub.");
    }
  }

  private void warnOfLimit(String fact, Number limit) {
    add(
        "likely-refund",
        "%s. Chainflip refunds a swap above %s, unless it has raised that limit."
            .formatted(fact, limit));
  }

  private void add(String code, String message) {
    notices.add(new Notice(code, message));
  }
}
