package dev.signbridge.bridge.handles;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.catalogue.Requests;
import dev.signbridge.bridge.internal.catalogue.Tool;
import dev.signbridge.bridge.internal.handle.Course;
import dev.signbridge.bridge.internal.handle.Handles;
import dev.signbridge.bridge.internal.handle.Issuer;
import dev.signbridge.bridge.internal.handle.RecordedRequests;
import dev.signbridge.bridge.internal.rules.ToolAccess;
import dev.signbridge.bridge.internal.store.StoredHandle;
import dev.signbridge.bridge.watch.RecordedRequest;
import dev.signbridge.ledger.eth.EvmTransaction;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Inspects, sends, follows and cancels handles. Get one from {@link
 * dev.signbridge.bridge.SignBridge#handles()}.
 */
public final class HandleTools {
  private final Workspace workspace;
  private final Handles handles;

  /** Not API: only the bridge has a workspace. */
  public HandleTools(Workspace workspace) {
    this.workspace = workspace;
    this.handles = new Handles(workspace);
  }

  @Tool(
      name = "send_transaction",
      effect = Tool.Effect.SENDS,
      description =
          "Verify a handle again, have the Ledger sign it, and broadcast it. Show the user the review first. It waits while they read the device."
              + " After any failure, send the same handle again: a signed one is re-broadcast with no second prompt. Never prepare it anew while its outcome is unknown."
              + " A call that a server signs with its hot key asks no device, and goes out at most once.",
      example = "HANDLE --confirmed")
  public Sent send(SendRequest request, Listener listener) {
    Requests.check(request);
    if (!request.confirmed) {
      throw new SignBridgeException(
          ErrorCode.INVALID_ARGUMENT,
          "The send is not confirmed.",
          "Show the user the review, and pass confirmed: true once they agree.");
    }
    StoredHandle handle = permitted(previewed(request));
    StoredHandle sent =
        Course.of(workspace, handle.terms()).send(handle, request.acceptRisk, listener);
    Optional<EvmTransaction> evm =
        sent.terms()
            .paired()
            .filter(account -> account.family() == ChainFamily.EVM)
            .map(account -> EvmTransaction.parse(sent.terms().unsigned()));
    return new Sent(
        sent.txid().orElse(""),
        HandleInfo.of(sent).chain(),
        sent.id(),
        sent.state(),
        evm.map(transaction -> "0x" + transaction.signingHash()),
        evm.flatMap(EvmTransaction::to).map(Object::toString),
        evm.map(EvmTransaction::value),
        next(sent),
        sent.reply());
  }

  /** Signs and stores a handle without broadcasting it. One that is signed is not signed again. */
  public SignResult sign(String handle, boolean acceptRisk, Listener listener) {
    StoredHandle found = permitted(handle);
    return Course.of(workspace, found.terms()).sign(found, acceptRisk, listener);
  }

  @Tool(
      name = "get_tx_verification",
      effect = Tool.Effect.READS,
      description = "Return a handle's bytes, its state and a new review of them. Needs no device.",
      example = "HANDLE")
  public Inspection inspect(HandleRequest request) {
    Requests.check(request);
    StoredHandle handle = handles.get(request.handle);
    HandleInfo info = HandleInfo.of(handle);
    return new Inspection(
        new Issuer(workspace).describe(handle),
        info.chain(),
        info.state(),
        handle.terms().unsigned().toHex(),
        Inspection.Content.of(
            handle.terms().paired().map(Account::family), handle.terms().unsigned()),
        info.txHash(),
        info.previousHandle(),
        next(handle),
        info.note(),
        info.reply());
  }

  @Tool(
      name = "get_transaction_status",
      effect = Tool.Effect.READS,
      description =
          "Ask the chain whether a transaction is pending, mined or unknown to it. A swap to another chain has arrived only when farSide.outcome is completed. A Bitcoin block takes about ten minutes, so do not poll for one.",
      example = "--chain ethereum --tx-hash 0x…")
  public TransactionStatus status(StatusRequest request) {
    Requests.check(request);
    return new StatusLookup(workspace).find(request);
  }

  @Tool(
      name = "cancel_handle",
      effect = Tool.Effect.CANCELS,
      description =
          "Cancel a handle that has not gone out, and the steps after it. That frees its coins and its nonce.",
      example = "HANDLE")
  public HandleInfo cancel(HandleRequest request) {
    Requests.check(request);
    return HandleInfo.of(handles.cancel(request.handle));
  }

  @Tool(
      name = "history",
      effect = Tool.Effect.READS,
      description = "List handles, the latest first, as they were last seen. Asks no service.")
  public History history(HistoryRequest request) {
    Requests.check(request);
    Optional<HandleState> state =
        Optional.ofNullable(request.state)
            .map(name -> HandleState.valueOf(name.toUpperCase(Locale.ROOT)));
    // The sort is stable, so handles of one moment keep their order.
    return new History(
        Stream.concat(
                handles.current().latest(request.limit, state).stream().map(HandleInfo::of),
                new RecordedRequests(workspace)
                    .latest(request.limit, state).stream().map(HandleInfo::of))
            .sorted(Comparator.comparing(HandleInfo::createdAt).reversed())
            .limit(request.limit)
            .toList());
  }

  /** Returns the request to the device that this handle records, unless it is a prepared one. */
  public Optional<RecordedRequest> recorded(String handle) {
    return new RecordedRequests(workspace).ofHandle(handle);
  }

  /** A refresh gives a new handle, and its token leads there from the old one. */
  private String previewed(SendRequest request) {
    if (request.previewToken == null) {
      return request.handle;
    }
    StoredHandle latest = handles.latest(request.handle);
    if (!Issuer.previewToken(latest).equals(request.previewToken)) {
      throw new SignBridgeException(
          ErrorCode.HANDLE_STALE,
          "The preview token is not that of this handle's present bytes.",
          "Call preview_send again, and show the user what it returns.");
    }
    return latest.id();
  }

  private Optional<String> next(StoredHandle handle) {
    return handles.current().next(handle.id()).map(StoredHandle::id);
  }

  /** A handle is no way round the switch of the tool that made it. */
  private StoredHandle permitted(String id) {
    StoredHandle handle = handles.get(id);
    new ToolAccess(workspace).require(handle.terms().tool());
    return handle;
  }
}
