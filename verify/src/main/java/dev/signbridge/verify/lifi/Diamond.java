package dev.signbridge.verify.lifi;

import dev.signbridge.ledger.eth.EvmAddress;
import java.util.Optional;

/** LI.FI's contract, which is both called and approved. Its address is pinned for each chain. */
public final class Diamond {
  private Diamond() {}

  /** Returns nothing for a chain where SignBridge knows of no diamond. */
  public static Optional<EvmAddress> on(long chainId) {
    return LifiChain.withRestId(chainId)
        .flatMap(chain -> chain.fact("diamond"))
        .map(EvmAddress::parse);
  }
}
