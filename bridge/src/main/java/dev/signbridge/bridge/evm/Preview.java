package dev.signbridge.bridge.evm;

import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.bridge.Prepared;
import dev.signbridge.bridge.internal.catalogue.Inline;
import dev.signbridge.bridge.internal.handle.Issuer;
import dev.signbridge.bridge.internal.store.StoredHandle;
import dev.signbridge.ledger.eth.EvmTransaction;
import java.math.BigInteger;

/**
 * An EVM handle as it would be signed now.
 *
 * @param prepared after a refresh, with a new handle
 * @param preSignHash the hash that the device signs
 * @param gasCostNative in whole coins, if all of the gas is used and the base fee stays
 * @param previewToken ties a send to these bytes
 * @param clearSignOnly whether the device shows the recipient and amount
 */
public record Preview(
    @Inline Prepared prepared,
    String chain,
    String to,
    BigInteger valueWei,
    String preSignHash,
    Pinned pinned,
    String gasCostNative,
    String previewToken,
    boolean refreshed,
    boolean clearSignOnly) {

  static Preview of(StoredHandle handle, Prepared prepared, boolean refreshed) {
    EvmTransaction transaction = EvmTransaction.parse(handle.terms().unsigned());
    return new Preview(
        prepared,
        handle.terms().network(),
        transaction.to().orElseThrow().toString(),
        transaction.value(),
        "0x" + transaction.signingHash(),
        Pinned.of(transaction),
        Pinned.likelyCost(transaction),
        Issuer.previewToken(handle),
        refreshed,
        prepared.review().mode() == Mode.CLEAR);
  }
}
