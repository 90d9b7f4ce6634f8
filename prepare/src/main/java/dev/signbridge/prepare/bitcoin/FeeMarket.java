package dev.signbridge.prepare.bitcoin;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.services.Esplora;
import dev.signbridge.services.EsploraClient;
import dev.signbridge.verify.Notice;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The service's fee estimates, and the cap on fees that follows from them. */
public final class FeeMarket {
  private static final int TIMES_THE_MARKET = 10;
  private static final int PERCENT_OF_AMOUNT = 2;

  private final Optional<Esplora.FeeEstimates> estimates;
  private final FeeRate rate;
  private final boolean allowHighFee;

  private FeeMarket(Optional<Esplora.FeeEstimates> estimates, FeeRate rate, boolean allowHighFee) {
    this.estimates = estimates;
    this.rate = rate;
    this.allowHighFee = allowHighFee;
  }

  /** Pays one of the service's estimates. */
  public static FeeMarket following(
      EsploraClient esplora,
      Function<Esplora.FeeEstimates, BigDecimal> priority,
      boolean allowHighFee) {
    Esplora.FeeEstimates estimates = esplora.feeEstimates();
    return new FeeMarket(
        Optional.of(estimates), FeeRate.of(priority.apply(estimates)), allowHighFee);
  }

  /**
   * Pays the caller's own rate, which also works where a service has no estimates, as on regtest.
   */
  public static FeeMarket at(EsploraClient esplora, FeeRate rate, boolean allowHighFee) {
    try {
      return new FeeMarket(Optional.of(esplora.feeEstimates()), rate, allowHighFee);
    } catch (SignBridgeException e) {
      if (e.code() == ErrorCode.INTERRUPTED) {
        throw e;
      }
      return new FeeMarket(Optional.empty(), rate, allowHighFee);
    }
  }

  /** Takes a rate that its builder has held to a cap of its own. */
  static FeeMarket cappedElsewhere(Esplora.FeeEstimates estimates, FeeRate rate) {
    return new FeeMarket(Optional.of(estimates), rate, true);
  }

  FeeRate rate() {
    return rate;
  }

  /**
   * Refuses a fee above the cap unless that is allowed, and returns what the signer should know.
   */
  List<Notice> judge(long fee, long vsize, long sent) {
    FeeRate market =
        estimates.map(known -> FeeRate.of(known.halfHourFee())).orElse(FeeRate.ONE_SAT_PER_VB);
    long cap = Math.max(TIMES_THE_MARKET * market.fee(vsize), sent * PERCENT_OF_AMOUNT / 100);
    List<Notice> notices = new ArrayList<>();
    if (fee > cap) {
      String excess =
          "The fee of %d sat is above the cap of %d sat, the greater of %d%% of the amount and %d times the market's rate (%s)."
              .formatted(
                  fee,
                  cap,
                  PERCENT_OF_AMOUNT,
                  TIMES_THE_MARKET,
                  estimates.isPresent() ? market : "unknown, so taken as " + market);
      if (!allowHighFee) {
        throw new SignBridgeException(
            ErrorCode.FEE_TOO_HIGH,
            excess,
            "Lower the rate, or set allowHighFee if the owner means to pay that.");
      }
      notices.add(new Notice("high-fee", excess));
    }
    if (estimates.isEmpty()) {
      notices.add(
          new Notice(
              "no-fee-estimates", "The service gave no fee estimates to compare this rate with."));
    }
    estimates
        .map(known -> FeeRate.of(known.minimumFee()))
        .filter(rate::isBelow)
        .ifPresent(
            floor ->
                notices.add(
                    new Notice(
                        "low-fee",
                        "The rate is below the service's minimum of %s, so nodes may refuse or drop it."
                            .formatted(floor))));
    return notices;
  }
}
