package dev.signbridge.prepare.lifi;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.services.Lifi;
import dev.signbridge.verify.Notice;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The choice between LI.FI's best quote and one whose bytes prove where the money goes. It takes
 * one quote if the best is provable, and otherwise two.
 *
 * @param quote the one to use
 * @param standing of that quote
 * @param comparison present if the best quote was not provable and another was
 */
public record RouteChoice(Lifi.Quote quote, Standing standing, Optional<Comparison> comparison) {
  /** Proof is not bought unasked at a higher price than this. */
  private static final BigInteger MAX_COST_BPS = BigInteger.valueOf(300);

  /** What a quote's bytes bear out. */
  public enum Standing {
    PROVEN,
    TRUSTED,
    /** The decoder does not accept them. */
    REFUSED
  }

  /**
   * What the provable route costs against the best one. It is fit to be a tool's result.
   *
   * @param cost how much less arrives, or for an exact output how much more is paid
   */
  public record Comparison(
      String bestTool, String provableTool, String cost, int costBps, boolean provableChosen) {}

  /**
   * Chooses a quote. One that is refused is still returned if there is no other, so that its review
   * can say why.
   *
   * @param lifi such as {@code client::quote}
   * @param provableBridges LI.FI's keys of the bridges that are worth a second quote
   * @param judge decodes a quote's bytes, since its name proves nothing
   * @param allowsTrusted whether the owner's rules allow a route that is not proven
   */
  public static RouteChoice choose(
      Function<Lifi.Request, Lifi.Quote> lifi,
      Lifi.Request request,
      List<String> provableBridges,
      Function<Lifi.Quote, Standing> judge,
      boolean allowsTrusted) {
    Lifi.Quote best = lifi.apply(request);
    Standing standing = judge.apply(best);
    Optional<Lifi.Quote> provable =
        standing == Standing.PROVEN || !request.isCrossChain()
            ? Optional.empty()
            : among(provableBridges, best, lifi, request)
                .filter(quote -> judge.apply(quote) == Standing.PROVEN);
    if (provable.isEmpty()) {
      return new RouteChoice(best, standing, Optional.empty());
    }
    Comparison comparison =
        compare(request, best, provable.get(), standing == Standing.TRUSTED && allowsTrusted);
    return comparison.provableChosen()
        ? new RouteChoice(provable.get(), Standing.PROVEN, Optional.of(comparison))
        : new RouteChoice(best, standing, Optional.of(comparison));
  }

  /** Returns what the review should say of the choice. */
  public Optional<Notice> notice() {
    return comparison.map(
        found ->
            new Notice(
                "provable-route",
                (found.provableChosen()
                        ? "This route (%s) was chosen because its bytes can be checked. Against LI.FI's best (%s) it costs %s (%s%%)."
                        : "A route whose bytes can be checked (%s) was passed over: against this one (%s) it costs %s (%s%%).")
                    .formatted(
                        found.provableTool(),
                        found.bestTool(),
                        found.cost(),
                        BigDecimal.valueOf(found.costBps(), 2).toPlainString())));
  }

  private static Optional<Lifi.Quote> among(
      List<String> bridges,
      Lifi.Quote best,
      Function<Lifi.Request, Lifi.Quote> lifi,
      Lifi.Request request) {
    List<String> others =
        bridges.stream()
            .filter(request.bridges()::admits)
            .filter(bridge -> !bridge.equalsIgnoreCase(best.tool()))
            .toList();
    if (others.isEmpty()) {
      return Optional.empty();
    }
    try {
      return Optional.of(lifi.apply(request.withBridges(new Lifi.Filter(others, List.of()))));
    } catch (SignBridgeException e) {
      // The request is invalid if LI.FI has retired all of these bridges.
      if (e.code() == ErrorCode.NO_ROUTE || e.code() == ErrorCode.INVALID_ARGUMENT) {
        return Optional.empty();
      }
      throw e;
    }
  }

  private static Comparison compare(
      Lifi.Request request, Lifi.Quote best, Lifi.Quote provable, boolean bestIsUsable) {
    boolean byInput = request.exactOut();
    BigInteger cost =
        (byInput
                ? provable.fromAmount().subtract(best.fromAmount())
                : best.toAmount().subtract(provable.toAmount()))
            .max(BigInteger.ZERO);
    BigInteger bps = Bps.share(cost, byInput ? best.fromAmount() : best.toAmount());
    return new Comparison(
        best.tool(),
        provable.tool(),
        (byInput ? best.fromToken() : best.toToken()).format(cost),
        bps.min(BigInteger.valueOf(Integer.MAX_VALUE)).intValue(),
        !bestIsUsable || bps.compareTo(MAX_COST_BPS) <= 0);
  }
}
