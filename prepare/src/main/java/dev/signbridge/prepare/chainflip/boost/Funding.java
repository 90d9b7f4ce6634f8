package dev.signbridge.prepare.chainflip.boost;

import java.util.List;
import java.util.Optional;

/** The loans that cover a whole deposit, or why there are none. */
record Funding(List<Loan> loans, Optional<Obstacle> obstacle) {
  static Funding by(List<Loan> loans) {
    return new Funding(List.copyOf(loans), Optional.empty());
  }

  static Funding stoppedBy(Obstacle obstacle) {
    return new Funding(List.of(), Optional.of(obstacle));
  }
}
