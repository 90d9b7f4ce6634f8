package dev.signbridge.bridge.evm;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.Prepared;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.evm.EvmNode;
import dev.signbridge.bridge.internal.handle.Handles;
import dev.signbridge.bridge.internal.handle.Issuer;
import dev.signbridge.bridge.internal.store.StoredHandle;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.prepare.evm.EvmPayments;
import dev.signbridge.prepare.evm.EvmWallet;
import dev.signbridge.prepare.evm.Preflight;
import java.util.stream.Stream;

/** Shows EVM handles again, and pins them anew. */
final class Previews {
  private final Workspace workspace;
  private final Handles handles;
  private final Issuer issuer;

  Previews(Workspace workspace) {
    this.workspace = workspace;
    this.handles = new Handles(workspace);
    this.issuer = new Issuer(workspace);
  }

  Preview show(String id) {
    StoredHandle handle = find(id);
    if (handle.signed().isEmpty()) {
      new Preflight(wallet(handle), EvmTransaction.parse(handle.terms().unsigned()))
          .requireReadyOrWaiting();
    }
    return Preview.of(handle, issuer.describe(handle), false);
  }

  Preview refresh(String id) {
    StoredHandle old = find(id);
    StoredHandle.Terms terms = old.terms();
    EvmTransaction transaction = EvmTransaction.parse(terms.unsigned());
    Prepared fresh =
        issuer
            .reissue(
                old.id(),
                reservations ->
                    new EvmPayments(wallet(old), reservations)
                        .refresh(terms.description(), transaction, terms.claims(), isInChain(old)))
            .first();
    return Preview.of(handles.get(fresh.handle()), fresh, true);
  }

  private StoredHandle find(String id) {
    StoredHandle handle = Handles.requireLive(handles.latest(id));
    if (handle.terms().account().family() != ChainFamily.EVM) {
      throw new SignBridgeException(
          ErrorCode.WRONG_NETWORK,
          "The handle %s is not of an EVM chain, so it has no nonce or gas to preview."
              .formatted(handle.id()),
          "Read it with get_tx_verification, and send it with send_transaction.");
    }
    return handle;
  }

  private boolean isInChain(StoredHandle handle) {
    return Stream.concat(
            handle.terms().previous().map(handles::get).stream(),
            handles.current().next(handle.id()).stream())
        .anyMatch(step -> step.state().isLive());
  }

  private EvmWallet wallet(StoredHandle handle) {
    return new EvmNode(handle.terms().network(), workspace.config())
        .wallet(handle.terms().account().address());
  }
}
