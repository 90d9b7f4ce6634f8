package dev.signbridge.verify.evm;

import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.EvmTransaction;
import java.util.Optional;

/** Understands the calls of one protocol. Each is listed in {@link EvmReviewer}. */
public interface CallDecoder {
  /** Returns nothing for another protocol's call, and a failed check for a malformed one. */
  Optional<DecodedCall> decode(EvmTransaction transaction, EvmAddress contract);
}
