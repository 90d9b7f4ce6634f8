package dev.signbridge.bridge.handles;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.ChainStatus;
import dev.signbridge.bridge.HandleState;
import dev.signbridge.bridge.internal.Chains;
import dev.signbridge.bridge.internal.Node;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.handle.Course;
import dev.signbridge.bridge.internal.handle.Handles;
import dev.signbridge.bridge.internal.handle.RecordedRequests;
import dev.signbridge.bridge.internal.store.StoredHandle;
import dev.signbridge.bridge.watch.RecordedRequest;
import dev.signbridge.bridge.watch.RequestState;
import dev.signbridge.ledger.btc.Network;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Works out which transaction a status request means, and asks its chain. */
record StatusLookup(Workspace workspace) {
  TransactionStatus find(StatusRequest request) {
    Handles handles = new Handles(workspace);
    if (request.handle != null) {
      if (request.txHash != null) {
        throw new SignBridgeException(
            ErrorCode.CONFLICTING_ARGUMENTS,
            "Both a handle and a txHash were given.",
            "Give only one of them.");
      }
      String handle = request.handle;
      return new RecordedRequests(workspace)
          .ofHandle(handle)
          .map(this::ofRecorded)
          .orElseGet(() -> ofHandle(handles.latest(handle), request));
    }
    String txid = txid(request.txHash);
    Optional<StoredHandle> own =
        handles.current().findByTxid(txid).filter(handle -> isOn(request, HandleInfo.of(handle)));
    if (own.isPresent()) {
      return ofHandle(own.get(), request);
    }
    if (request.chain == null) {
      throw new SignBridgeException(
          ErrorCode.MISSING_ARGUMENT,
          "That transaction was not sent from here, so its chain is needed.",
          "Add chain: bitcoin, tron or an EVM chain.");
    }
    return ofStranger(request.chain.strip().toLowerCase(Locale.ROOT), request, txid);
  }

  private TransactionStatus ofHandle(StoredHandle handle, StatusRequest request) {
    ChainStatus status = Course.of(workspace, handle.terms()).follow(handle);
    HandleInfo now = HandleInfo.of(new Handles(workspace).get(handle.id()));
    return new TransactionStatus(
        now.chain(),
        now.txHash(),
        status,
        Optional.of(now.handle()),
        Optional.of(now.state()),
        advice(now, handle.signed().isPresent(), status).or(now::note),
        handle.signed().flatMap(signed -> farSides(request).ofHandle(handle, now.chain(), status)),
        now.reply());
  }

  /** Only the program that asked can broadcast, and the chain says whether it has. */
  private TransactionStatus ofRecorded(RecordedRequest request) {
    HandleInfo info = HandleInfo.of(request);
    Optional<String> txid =
        request
            .txid()
            .or(request.review()::txid)
            .filter(any -> request.state() == RequestState.SIGNED);
    ChainStatus status =
        txid.map(
                hash ->
                    Chains.of(family(info.chain()))
                        .node(info.network().orElse(info.chain()), workspace.config())
                        .status(hash))
            .orElse(ChainStatus.UNKNOWN);
    String note =
        "It records a request from %s.%s"
            .formatted(request.frontEnd(), request.note().map(text -> " " + text).orElse(""));
    return new TransactionStatus(
        info.chain(),
        txid,
        status,
        Optional.of(info.handle()),
        Optional.of(info.state()),
        Optional.of(note),
        Optional.empty(),
        Optional.empty());
  }

  private static ChainFamily family(String chain) {
    return switch (chain) {
      case "bitcoin" -> ChainFamily.BITCOIN;
      case "tron" -> ChainFamily.TRON;
      default -> ChainFamily.EVM;
    };
  }

  private static Optional<String> advice(HandleInfo handle, boolean isSigned, ChainStatus status) {
    if (isSigned
        && handle.state() == HandleState.BROADCAST
        && status.status() == ChainStatus.Status.UNKNOWN) {
      return Optional.of(
          "The service does not have it, though it may still be mined. Send the handle again, and do not prepare it anew.");
    }
    return !isSigned && handle.reply().isEmpty() && handle.note().isEmpty()
        ? Optional.of("It has not been signed.")
        : Optional.empty();
  }

  private TransactionStatus ofStranger(String chain, StatusRequest request, String txid) {
    ChainFamily family = family(chain);
    String place =
        family == ChainFamily.BITCOIN
            ? Optional.ofNullable(request.network).map(Network::parse).orElse(Network.MAINNET).id()
            : chain;
    String spelt = family == ChainFamily.EVM ? "0x" + txid : txid;
    Node node = Chains.of(family).node(place, workspace.config());
    ChainStatus status = node.status(spelt);
    return new TransactionStatus(
        chain,
        Optional.of(spelt),
        status,
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        farSides(request).ofStranger(chain, spelt, status, node),
        Optional.empty());
  }

  private FarSides farSides(StatusRequest request) {
    return new FarSides(workspace.config().services(), Carrier.named(request.via));
  }

  private static boolean isOn(StatusRequest request, HandleInfo handle) {
    return (request.chain == null || request.chain.equals(handle.chain()))
        && (request.network == null || handle.network().equals(Optional.of(request.network)));
  }

  private static String txid(@Nullable String txHash) {
    if (txHash == null) {
      throw new SignBridgeException(
          ErrorCode.MISSING_ARGUMENT,
          "No transaction was named.",
          "Give a handle, or a chain and a txHash.");
    }
    String digits = txHash.strip().toLowerCase(Locale.ROOT).replaceFirst("^0x", "");
    if (!digits.matches("[0-9a-f]{64}")) {
      throw new SignBridgeException(
          ErrorCode.INVALID_ARGUMENT,
          SafeText.quote(txHash, 80) + " is neither a handle nor a txid.",
          "A txid has 64 hex digits.");
    }
    return digits;
  }
}
