package dev.signbridge.prepare;

import dev.signbridge.base.Bytes;
import dev.signbridge.verify.Claims;
import java.util.Optional;
import java.util.Set;

/**
 * One unsigned transaction, ready to be verified and given a handle.
 *
 * @param network a Bitcoin network, an EVM chain's name in the settings, or {@code tron}
 * @param description one line for the history, such as "Send 1 ETH to 0x…"
 * @param reserves names of what no other live handle may use, such as a coin or a nonce
 * @param replacesTxid the transaction that this is to take the place of
 * @param byHash whether a TRON transaction goes to the device as its hash
 */
public record Draft(
    String network,
    String description,
    Bytes unsigned,
    Claims claims,
    Set<String> reserves,
    Optional<String> replacesTxid,
    boolean byHash) {

  public Draft {
    reserves = Set.copyOf(reserves);
  }

  public Draft(
      String network, String description, Bytes unsigned, Claims claims, Set<String> reserves) {
    this(network, description, unsigned, claims, reserves, Optional.empty(), false);
  }

  public Draft replacing(String txid) {
    return new Draft(network, description, unsigned, claims, reserves, Optional.of(txid), byHash);
  }

  public Draft signedByHash() {
    return new Draft(network, description, unsigned, claims, reserves, replacesTxid, true);
  }
}
