package dev.signbridge.web3j;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.TransactionFile;
import java.io.IOException;
import java.math.BigInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.web3j.crypto.RawTransaction;
import org.web3j.protocol.Web3j;
import org.web3j.protocol.core.DefaultBlockParameter;
import org.web3j.protocol.core.methods.response.EthGetCode;
import org.web3j.protocol.core.methods.response.EthSendTransaction;
import org.web3j.tx.ReadonlyTransactionManager;
import org.web3j.tx.TransactionManager;
import org.web3j.tx.response.PollingTransactionReceiptProcessor;
import org.web3j.tx.response.TransactionReceiptProcessor;

/**
 * Takes the place of web3j's {@code RawTransactionManager}. Each transaction is reviewed, held to
 * the owner's rules and signed as {@link SignBridge#sign} does it, and goes out through the given
 * {@link Web3j}.
 *
 * <p>It is safe to share between threads, whose transactions take turns. A refusal is an unchecked
 * {@link SignBridgeException}, and what the node answers is reported as web3j reports it.
 */
public final class LedgerTransactionManager extends TransactionManager {
  private final SignBridge bridge;
  private final Web3j web3j;
  private final long chainId;
  private final SignOptions options;
  private final Listener listener;
  private final Outbox outbox;
  private final Lock turn = new ReentrantLock(true);

  private LedgerTransactionManager(Builder builder, String address) {
    super(builder.receipts, address);
    this.bridge = builder.bridge;
    this.web3j = builder.web3j;
    this.chainId = builder.chainId;
    this.options = builder.options;
    this.listener = builder.listener;
    this.outbox = new Outbox(web3j, chainId, address);
  }

  /** Starts a manager for one chain. The node's chain id is compared with it before each send. */
  public static Builder builder(SignBridge bridge, Web3j web3j, long chainId) {
    return new Builder(bridge, web3j, chainId);
  }

  @Override
  public EthSendTransaction sendTransaction(
      BigInteger gasPrice,
      BigInteger gasLimit,
      @Nullable String to,
      String data,
      BigInteger value,
      boolean constructor)
      throws IOException {
    return sendNext(
        nonce -> RawTransaction.createTransaction(nonce, gasPrice, gasLimit, to, value, data));
  }

  @Override
  public EthSendTransaction sendEIP1559Transaction(
      long chainId,
      BigInteger maxPriorityFeePerGas,
      BigInteger maxFeePerGas,
      BigInteger gasLimit,
      @Nullable String to,
      String data,
      BigInteger value,
      boolean constructor)
      throws IOException {
    return sendNext(
        nonce ->
            RawTransaction.createTransaction(
                chainId, nonce, gasLimit, to, value, data, maxPriorityFeePerGas, maxFeePerGas));
  }

  /** Signs a legacy, EIP-2930 or EIP-1559 transaction and returns it in hex. It asks no node. */
  public String sign(RawTransaction transaction) {
    TransactionFile file = RawTransactions.toFile(transaction, chainId, getFromAddress());
    try {
      return bridge.sign(file, options, listener).signedTransaction().orElseThrow();
    } catch (SignBridgeException e) {
      if (e.code() != ErrorCode.RISK_NOT_ACCEPTED) {
        throw e;
      }
      throw new SignBridgeException(
          e.code(),
          e.getMessage(),
          "Read the review. To sign all the same, build the manager with acceptRisk(true), or with a Listener that accepts it.",
          e);
    }
  }

  /** Signs and sends a transaction with the nonce that it has, as one does to replace another. */
  public EthSendTransaction signAndSend(RawTransaction transaction) throws IOException {
    return inTurn(
        () -> {
          outbox.requireReady(transaction.getNonce());
          return outbox.send(sign(transaction), transaction.getNonce());
        });
  }

  /**
   * Sends the latest transaction again, with no prompt. After {@code broadcast_unknown} or a {@code
   * TxHashMismatchException}, no new nonce is used until the node has answered this.
   *
   * @throws IllegalStateException if nothing was sent yet
   */
  public EthSendTransaction sendAgain() throws IOException {
    return inTurn(outbox::sendAgain);
  }

  @Override
  public String sendCall(String to, String data, DefaultBlockParameter block) throws IOException {
    return new ReadonlyTransactionManager(web3j, getFromAddress()).sendCall(to, data, block);
  }

  @Override
  public EthGetCode getCode(String address, DefaultBlockParameter block) throws IOException {
    return web3j.ethGetCode(address, block).send();
  }

  private EthSendTransaction sendNext(Function<BigInteger, RawTransaction> atNonce)
      throws IOException {
    return inTurn(
        () -> {
          BigInteger nonce = outbox.nextNonce();
          String signed = sign(atNonce.apply(nonce));
          outbox.requireStillFree(nonce);
          return outbox.send(signed, nonce);
        });
  }

  /** The wait can be as long as a person reads, so it must be open to interruption. */
  private EthSendTransaction inTurn(Sending sending) throws IOException {
    try {
      turn.lockInterruptibly();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw SignBridgeException.interrupted(e);
    }
    try {
      return sending.run();
    } finally {
      turn.unlock();
    }
  }

  private interface Sending {
    EthSendTransaction run() throws IOException;
  }

  /** Sets up a {@link LedgerTransactionManager}. */
  public static final class Builder {
    private static final long POLL_MILLIS = 1_000;
    private static final int POLLS = 600;

    private final SignBridge bridge;
    private final Web3j web3j;
    private final long chainId;
    private SignOptions options = SignOptions.defaults();
    private Listener listener = Listener.printingTo(System.err);
    private TransactionReceiptProcessor receipts;

    private Builder(SignBridge bridge, Web3j web3j, long chainId) {
      this.bridge = bridge;
      this.web3j = web3j;
      this.chainId = chainId;
      this.receipts = new PollingTransactionReceiptProcessor(web3j, POLL_MILLIS, POLLS);
    }

    /** Chooses the account that signs, in place of account 0. */
    public Builder account(AccountChoice account) {
      this.options = options.withAccount(account);
      return this;
    }

    /** Sets who is shown each review and asked about each risk. By default reviews go to stderr. */
    public Builder listener(Listener listener) {
      this.listener = listener;
      return this;
    }

    /**
     * Consents in advance to every transaction that the device does not show clearly, which most
     * contract calls and all deployments are. The owner's rules still apply.
     */
    public Builder acceptRisk(boolean acceptRisk) {
      this.options = options.withAcceptRisk(acceptRisk);
      return this;
    }

    /** Sets how receipts are awaited, in place of asking each second for ten minutes. */
    public Builder receipts(TransactionReceiptProcessor receipts) {
      this.receipts = receipts;
      return this;
    }

    /** Builds the manager. It asks the device for the address, unless the account is paired. */
    public LedgerTransactionManager build() {
      return new LedgerTransactionManager(
          this, bridge.account(ChainFamily.EVM, options.account(), listener).address());
    }
  }
}
