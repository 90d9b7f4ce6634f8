package dev.signbridge.ledger.eth.internal;

import dev.signbridge.base.Bytes;
import java.util.Optional;
import java.util.stream.Stream;

/** The contracts for which the app has a decoder of its own, besides the one for ERC-20. */
public enum StakingContract {
  DEPOSIT("00000000219ab540356cbb839cbe05303d7705fa", "22895118", 420),
  /** EIP-7002: a validator's key and an amount in gwei. */
  WITHDRAWAL("00000961ef480eb55e80d19ad83579a64c007002", "", 56),
  /** EIP-7251: the keys of two validators. */
  CONSOLIDATION("0000bbddc7ce488642fb579f8b00f3a590007251", "", 96);

  private static final int SELECTOR_SIZE = 4;

  private final String address;
  private final String selector;
  private final int dataSize;

  StakingContract(String address, String selector, int dataSize) {
    this.address = address;
    this.selector = selector;
    this.dataSize = dataSize;
  }

  /** Returns the decoder that the app picks for a call that starts with this data. */
  public static Optional<StakingContract> called(Bytes to, Bytes data) {
    return Stream.of(values())
        .filter(contract -> contract.address.equals(to.toHex()) && data.size() >= SELECTOR_SIZE)
        .filter(contract -> data.startsWith(Bytes.parseHex(contract.selector)))
        .findFirst();
  }

  public int dataSize() {
    return dataSize;
  }
}
