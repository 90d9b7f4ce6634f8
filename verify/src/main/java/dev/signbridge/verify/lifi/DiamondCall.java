package dev.signbridge.verify.lifi;

import dev.signbridge.ledger.eth.EvmAddress;
import java.math.BigInteger;

/** A call to the pinned diamond whose arguments were decoded. */
record DiamondCall(
    LifiChain chain, EvmAddress diamond, BigInteger value, String function, Fields arguments) {}
