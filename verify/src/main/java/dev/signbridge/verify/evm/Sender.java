package dev.signbridge.verify.evm;

import dev.signbridge.base.KeyPath;
import dev.signbridge.ledger.eth.EvmAddress;
import java.util.Optional;

/**
 * The account that is to sign.
 *
 * @param address where the device or a pairing has told it
 */
public record Sender(KeyPath path, Optional<EvmAddress> address) {}
