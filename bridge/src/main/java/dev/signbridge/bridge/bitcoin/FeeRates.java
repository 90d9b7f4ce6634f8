package dev.signbridge.bridge.bitcoin;

import dev.signbridge.services.Esplora;
import java.math.BigDecimal;

/**
 * Rates in sat/vB, for the next block, about 3 and 6 blocks, no hurry, and the least that is kept.
 */
public record FeeRates(
    BigDecimal fastestFee,
    BigDecimal halfHourFee,
    BigDecimal hourFee,
    BigDecimal economyFee,
    BigDecimal minimumFee) {
  static FeeRates of(Esplora.FeeEstimates fees) {
    return new FeeRates(
        fees.fastestFee(),
        fees.halfHourFee(),
        fees.hourFee(),
        fees.economyFee(),
        fees.minimumFee());
  }
}
