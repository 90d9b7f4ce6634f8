package dev.signbridge.web3j;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import java.io.IOException;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.web3j.crypto.Hash;
import org.web3j.protocol.Web3j;
import org.web3j.protocol.core.DefaultBlockParameterName;
import org.web3j.protocol.core.Request;
import org.web3j.protocol.core.Response;
import org.web3j.protocol.core.methods.response.EthSendTransaction;
import org.web3j.tx.exceptions.TxHashMismatchException;

/** One account's nonces and broadcasts on one node. Its callers take turns. */
final class Outbox {
  private record Signed(String hex, String txid, BigInteger nonce) {}

  private final Web3j web3j;
  private final long chainId;
  private final String address;
  private @Nullable Signed latest;
  private boolean latestIsInDoubt;

  /** Of those that the node took, the one with the highest nonce. */
  private @Nullable Signed highest;

  Outbox(Web3j web3j, long chainId, String address) {
    this.web3j = web3j;
    this.chainId = chainId;
    this.address = address;
  }

  /**
   * A node behind a balancer may count less than it has taken. A dropped transaction leaves its
   * nonce free, though, and one that skipped it would never be mined.
   */
  BigInteger nextNonce() throws IOException {
    requireSettled();
    requireChain();
    BigInteger pending = pendingNonce();
    return highest != null && pending.compareTo(highest.nonce()) <= 0 && knows(highest)
        ? highest.nonce().add(BigInteger.ONE)
        : pending;
  }

  /** Taking the nonce of a transaction that is in doubt is safe, as only one can be mined. */
  void requireReady(BigInteger nonce) throws IOException {
    if (latest == null || !latest.nonce().equals(nonce)) {
      requireSettled();
    }
    requireChain();
  }

  /** With a higher fee, ours would silently replace what was sent while the owner was reading. */
  void requireStillFree(BigInteger nonce) throws IOException {
    if (pendingNonce().compareTo(nonce) > 0) {
      throw new SignBridgeException(
          ErrorCode.BROADCAST_REJECTED,
          "Another transaction took the nonce %d while the Ledger was signing, so this one was not sent."
              .formatted(nonce),
          "Check that the other was not the same payment, and send again.");
    }
  }

  EthSendTransaction send(String hex, BigInteger nonce) throws IOException {
    return handOver(new Signed(hex, Hash.sha3(hex), nonce));
  }

  EthSendTransaction sendAgain() throws IOException {
    if (latest == null) {
      throw new IllegalStateException("This manager has sent nothing yet");
    }
    return handOver(latest);
  }

  private EthSendTransaction handOver(Signed signed) throws TxHashMismatchException {
    latest = signed;
    latestIsInDoubt = true;
    EthSendTransaction reply;
    try {
      reply = web3j.ethSendRawTransaction(signed.hex()).send();
      // Nodes also refuse what they have already.
      if (reply.hasError() && knows(signed)) {
        reply = new EthSendTransaction();
        reply.setResult(signed.txid());
      }
    } catch (IOException | RuntimeException e) { // web3j reports an HTTP status unchecked.
      throw inDoubt(signed, e);
    }
    if (!reply.hasError()) {
      if (!signed.txid().equalsIgnoreCase(reply.getTransactionHash())) {
        throw new TxHashMismatchException(signed.txid(), reply.getTransactionHash());
      }
      if (highest == null || signed.nonce().compareTo(highest.nonce()) >= 0) {
        highest = signed;
      }
    }
    latestIsInDoubt = false;
    return reply;
  }

  /** A caller that simply retried would pay again at the next nonce. */
  private void requireSettled() {
    if (latest != null && latestIsInDoubt) {
      throw inDoubt(latest, null);
    }
  }

  private void requireChain() throws IOException {
    BigInteger served = answer(web3j.ethChainId()).getChainId();
    if (!served.equals(BigInteger.valueOf(chainId))) {
      throw new SignBridgeException(
          ErrorCode.SERVICE_WRONG_CHAIN,
          "The node serves chain %d, and not chain %d.".formatted(served, chainId),
          "Correct the node's address, or the manager's chain id.");
    }
  }

  private BigInteger pendingNonce() throws IOException {
    return answer(web3j.ethGetTransactionCount(address, DefaultBlockParameterName.PENDING))
        .getTransactionCount();
  }

  private boolean knows(Signed signed) throws IOException {
    return answer(web3j.ethGetTransactionByHash(signed.txid())).getTransaction().isPresent();
  }

  private static <T extends Response<?>> T answer(Request<?, T> request) throws IOException {
    T reply = request.send();
    if (reply.hasError()) {
      throw new SignBridgeException(
          ErrorCode.SERVICE_FAILED,
          "The node answered %s with the error %d: %s."
              .formatted(
                  request.getMethod(),
                  reply.getError().getCode(),
                  SafeText.quote(String.valueOf(reply.getError().getMessage()), 200)),
          "Try again later, or use another node.");
    }
    return reply;
  }

  private static SignBridgeException inDoubt(Signed signed, @Nullable Throwable cause) {
    return new SignBridgeException(
        ErrorCode.BROADCAST_UNKNOWN,
        "The transaction %s is signed, and may have gone out.".formatted(signed.txid()),
        "Do not pay again. Call sendAgain() on the manager, which needs no new signature.",
        cause);
  }
}
