package dev.signbridge.verify.chainflip;

import java.util.List;

/**
 * Somebody with whom a broker shares a swap.
 *
 * @param shortId the number under which that broker registered the account
 */
public record Affiliate(int shortId, int feeBps) {
  static Affiliate read(ScaleReader in) {
    return new Affiliate(in.u8(), in.u8());
  }

  static int totalBps(List<Affiliate> affiliates) {
    return affiliates.stream().mapToInt(Affiliate::feeBps).sum();
  }
}
