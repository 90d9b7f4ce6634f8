package dev.signbridge.prepare.evm;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.services.EvmCall;
import dev.signbridge.services.EvmClient;
import dev.signbridge.verify.Asset;
import java.math.BigInteger;
import java.util.Optional;

/**
 * One address on one chain.
 *
 * @param network the chain's name in the settings
 */
public record EvmWallet(String network, Asset coin, EvmClient node, EvmAddress address) {
  public BigInteger balance() {
    return node.balance(address.bytes());
  }

  public EvmCall call(EvmAddress to, BigInteger value, Bytes data) {
    return new EvmCall(address.bytes(), to.bytes(), value, data);
  }

  /** Calls a view function. A revert gives no bytes, as an address with no code does. */
  public Bytes view(EvmAddress contract, Bytes data) {
    return node.call(call(contract, BigInteger.ZERO, data)).value().orElse(Bytes.EMPTY);
  }

  /** Calls a view function that returns a number. Some early contracts add padding after it. */
  public Optional<BigInteger> viewNumber(EvmAddress contract, Bytes data) {
    return Abi.firstWord(view(contract, data));
  }

  SignBridgeException lacks(Asset asset, BigInteger held, String need) {
    return new SignBridgeException(
        ErrorCode.INSUFFICIENT_FUNDS,
        "%s has %s on %s, and %s.".formatted(address, asset.format(held), network, need),
        "Ask for less, or add %s to the account on that chain.".formatted(asset.symbol()));
  }
}
