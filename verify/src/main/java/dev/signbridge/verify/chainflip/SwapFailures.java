package dev.signbridge.verify.chainflip;

import dev.signbridge.verify.Check;
import dev.signbridge.verify.SwapTerms;
import dev.signbridge.verify.Term;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the terms by which the State Chain would refund, keep or burn a deposit. */
final class SwapFailures {
  private static final int MAX_COMMISSION_BPS = 1_000;
  private static final int AMOUNT_BITS = 128;
  private static final String REFUNDED = "Chainflip would refund the deposit";
  private static final String KEPT = "Chainflip would neither swap nor refund the deposit";
  private static final Set<ChainflipAsset> NO_ORACLE =
      EnumSet.of(
          ChainflipAsset.FLIP,
          ChainflipAsset.WBTC,
          ChainflipAsset.CBBTC,
          ChainflipAsset.DOT,
          ChainflipAsset.HUB_DOT,
          ChainflipAsset.TRX,
          ChainflipAsset.BNB,
          ChainflipAsset.BSC_USDT);

  private final VaultSwap swap;
  private final List<Check> failures = new ArrayList<>();

  SwapFailures(VaultSwap swap) {
    this.swap = swap;
  }

  List<Check> all() {
    if (swap.amountIn().signum() <= 0 || swap.amountIn().bitLength() > AMOUNT_BITS) {
      fail(SwapTerms.AMOUNT_IN, "The amount is " + swap.amountIn(), "Chainflip would not swap it");
    }
    checkReceiver();
    checkRefund();
    checkFees();
    swap.maxOracleSlippageBps().ifPresent(bps -> checkOracle());
    swap.chunks().ifPresent(this::checkChunks);
    swap.message()
        .flatMap(this::problemOf)
        .ifPresent(problem -> fail(ChainflipTerms.MESSAGE, problem, REFUNDED));
    return failures;
  }

  private void checkReceiver() {
    ChainflipChain chain = swap.output().chain();
    if (!Payable.isValid(chain, swap.receiver())) {
      fail(SwapTerms.RECEIVER, swap.receiver() + " is no address of Bitcoin's mainnet", REFUNDED);
    } else if (Payable.burns(chain, swap.receiver())) {
      fail(SwapTerms.RECEIVER, swap.receiver() + " is a burn address", "the payout would be lost");
    }
  }

  private void checkRefund() {
    swap.refundAddress()
        .filter(address -> Payable.burns(swap.input().chain(), address))
        .ifPresent(
            address ->
                fail(
                    SwapTerms.REFUND_ADDRESS,
                    "The refund address %s is a burn address".formatted(address),
                    "the deposit could be lost"));
    if (swap.refundMessage().filter(ccm -> !ccm.additionalData().isEmpty()).isPresent()) {
      fail(ChainflipTerms.REFUND_MESSAGE, "The refund's message has additional data", KEPT);
    }
  }

  private void checkFees() {
    if (swap.commissionBps() > MAX_COMMISSION_BPS) {
      fail(
          ChainflipTerms.COMMISSION_BPS,
          "The broker and affiliates take %d bps, above the limit of %d"
              .formatted(swap.commissionBps(), MAX_COMMISSION_BPS),
          REFUNDED);
    }
    if (swap.broker().filter(Ss58.NOBODY::equals).isPresent()) {
      fail(ChainflipTerms.BROKER, "The broker's account is all zeros", REFUNDED);
    }
  }

  private void checkOracle() {
    Stream.of(swap.input(), swap.output())
        .filter(NO_ORACLE::contains)
        .findFirst()
        .ifPresent(
            asset ->
                fail(
                    ChainflipTerms.ORACLE_SLIPPAGE_BPS,
                    "An oracle slippage is set, but %s on %s has no oracle"
                        .formatted(asset.asset().symbol(), asset.chain().chainName()),
                    REFUNDED));
  }

  private void checkChunks(Chunks chunks) {
    if (chunks.count() == 0) {
      fail(ChainflipTerms.CHUNKS, "The number of chunks is 0", REFUNDED);
    } else if (chunks.intervalBlocks() == 0) {
      fail(ChainflipTerms.CHUNK_INTERVAL_BLOCKS, "The chunks have no interval", REFUNDED);
    } else if (chunks.spanBlocks().bitLength() > Integer.SIZE) {
      fail(ChainflipTerms.CHUNKS, "The chunks span 2^32 blocks or more", REFUNDED);
    }
  }

  private Optional<String> problemOf(SwapMessage ccm) {
    return switch (swap.output().chain()) {
      case BITCOIN, POLKADOT ->
          Optional.of("No message can go to " + swap.output().chain().chainName());
      case SOLANA -> problemOnSolana(ccm);
      case ASSETHUB -> Optional.empty();
      case ETHEREUM, ARBITRUM, BSC, TRON ->
          ccm.additionalData().isEmpty()
              ? Optional.empty()
              : Optional.of("The message has additional data, which only Solana takes");
    };
  }

  private Optional<String> problemOnSolana(SwapMessage ccm) {
    Optional<SolanaAccounts> accounts = SolanaAccounts.read(ccm.additionalData());
    if (accounts.isEmpty()) {
      return Optional.of("The message's additional data is not a list of Solana accounts");
    }
    return accounts.get().fit(ccm.message(), swap.output(), swap.receiver())
        ? Optional.empty()
        : Optional.of("The message and its accounts do not fit a Solana transaction");
  }

  private void fail(String term, String problem, String outcome) {
    failures.add(
        Check.failed(
            Term.claimOf(term), "%s, so %s. Have it made again.".formatted(problem, outcome)));
  }
}
