package dev.signbridge.bridge.chainflip;

import dev.signbridge.bridge.Prepared;
import dev.signbridge.bridge.internal.catalogue.Inline;
import dev.signbridge.bridge.internal.handle.Issued;
import dev.signbridge.prepare.chainflip.swap.Swapper;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A prepared vault swap.
 *
 * @param first the first step to send; after approvals, the swap is the last one under {@code next}
 * @param encoder {@code local} or {@code broker}
 */
public record PreparedChainflipSwap(
    @Inline Step first,
    ChainflipQuote quote,
    String refundAddress,
    String vault,
    String broker,
    String encoder) {

  /**
   * One transaction.
   *
   * @param unsignedHex a PSBT, an EVM transaction or TRON's {@code raw_data}
   * @param next the step to send once this one is mined
   */
  public record Step(@Inline Prepared prepared, String unsignedHex, Optional<Step> next) {}

  /** Returns the steps in the order of sending. The last is the swap. */
  public List<Step> steps() {
    return Stream.iterate(Optional.of(first), Optional::isPresent, step -> step.flatMap(Step::next))
        .map(Optional::orElseThrow)
        .toList();
  }

  static PreparedChainflipSwap of(Issued<Swapper.Planned> issued, String encoder) {
    Swapper.Terms terms = issued.plan().terms();
    return new PreparedChainflipSwap(
        step(issued, 0),
        ChainflipQuote.of(terms.pricing()),
        terms.refundAddress(),
        terms.vault(),
        terms.broker().toString(),
        encoder);
  }

  private static Step step(Issued<Swapper.Planned> issued, int index) {
    return new Step(
        issued.steps().get(index),
        issued.plan().drafts().get(index).unsigned().toHex(),
        index + 1 < issued.steps().size()
            ? Optional.of(step(issued, index + 1))
            : Optional.empty());
  }
}
