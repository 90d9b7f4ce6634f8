package dev.signbridge.services;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Hashes;
import dev.signbridge.base.internal.Json;
import java.math.BigInteger;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * An EVM node with the <a href="https://github.com/ethereum/execution-apis">JSON-RPC API</a>. Its
 * chain id is checked before the first question. It is safe to share between threads.
 */
public final class EvmClient {
  /** A block with the hashes of 100,000 transactions. */
  private static final int MAX_REPLY_BYTES = 8 << 20;

  private static final int AMOUNT_BITS = 256;

  /** Far above any real nonce, gas or price, and low enough that sums and products still fit. */
  static final int COUNT_BITS = 56;

  private static final int PRICE_BITS = 96;
  private static final String LATEST = "latest";
  private static final int ALREADY_KNOWN = 1000;
  private static final Pattern ALREADY_KNOWN_WORDS =
      Pattern.compile("(?i)already ?(known|imported)|\\bknown transaction");

  /** EIP-1474's "transaction rejected", Nethermind's, and the specification's own. */
  private static final Set<Integer> REFUSAL_CODES =
      Set.of(-32003, -32010, 2, 800, 801, 802, 803, 804, 805, 806, 807, 808, 809, 1001);

  /** Geth has one code for a refusal and a timeout alike. */
  private static final Pattern REFUSAL_WORDS =
      Pattern.compile(
          "(?i)nonce too|underpriced|insufficient funds|intrinsic gas|gas limit|fee cap|base fee|invalid sender|type not supported|txpool is full"
              + "|gas price below|exceeds the configured cap|oversized data|account limit exceeded|address already reserved");

  /** A node says this of a transaction that it has mined, too. */
  private static final int NONCE_TOO_LOW = 1;

  private static final Pattern NONCE_TOO_LOW_WORDS =
      Pattern.compile("(?i)nonce (is )?too low|OldNonce");

  private final Endpoint endpoint;
  private final HttpService http;
  private final JsonRpc rpc;
  private final long chainId;
  private volatile boolean chainChecked;

  public EvmClient(URI url, long chainId) {
    this(url, chainId, Patience.USUAL);
  }

  EvmClient(URI url, long chainId, Patience patience) {
    this.endpoint = new Endpoint("EVM node", url, Map.of());
    this.http = new HttpService(endpoint, patience, MAX_REPLY_BYTES);
    this.rpc = new JsonRpc(http, patience);
    this.chainId = chainId;
  }

  public long chainId() {
    return chainId;
  }

  public BigInteger balance(Bytes address) {
    return get("eth_getBalance", "0x" + address, LATEST).quantity(AMOUNT_BITS);
  }

  public long height() {
    return get("eth_blockNumber").quantity(Long.SIZE - 1).longValueExact();
  }

  public boolean hasCode(Bytes address) {
    return !get("eth_getCode", "0x" + address, LATEST).data().isEmpty();
  }

  /** Returns the first nonce that no mined transaction has. */
  public long minedNonce(Bytes address) {
    return nonce(address, LATEST);
  }

  /** Returns the first nonce that neither a mined transaction nor one in the node's pool has. */
  public long pendingNonce(Bytes address) {
    return nonce(address, "pending");
  }

  /** Returns the latest block's base fee, which a chain without EIP-1559 lacks. */
  public Optional<BigInteger> baseFee() {
    return get("eth_getBlockByNumber", LATEST, false)
        .field("baseFeePerGas")
        .ifPresent()
        .map(fee -> fee.quantity(PRICE_BITS));
  }

  public BigInteger gasPrice() {
    return get("eth_gasPrice").quantity(PRICE_BITS);
  }

  /** Returns the tip that the node suggests, or nothing if it will not say. */
  public Optional<BigInteger> priorityFee() {
    JsonRpc.Reply reply = ask("eth_maxPriorityFeePerGas");
    return reply.failed() ? Optional.empty() : Optional.of(valueOf(reply).quantity(PRICE_BITS));
  }

  /** Runs a call on the latest block. */
  public EvmCall.Outcome<Bytes> call(EvmCall call) {
    return outcome(ask("eth_call", call.toJson(), LATEST), EvmValue::data);
  }

  /** Runs calls one after another on the latest block, or returns nothing if the node will not. */
  public Optional<List<EvmTrace>> simulate(List<EvmCall> calls) {
    ObjectNode request = Json.object().put("traceTransfers", true).put("validation", false);
    ArrayNode sequence = request.putArray("blockStateCalls").addObject().putArray("calls");
    calls.forEach(call -> sequence.add(call.toJson()));
    EvmValue blocks;
    try {
      blocks = get("eth_simulateV1", request, LATEST);
    } catch (SignBridgeException e) {
      // Nodes and gateways refuse a method in many ways, HTTP's statuses among them.
      if (e.code() == ErrorCode.SERVICE_FAILED) {
        return Optional.empty();
      }
      throw e;
    }
    return Optional.of(
        blocks.items(1).get(0).field("calls").items(calls.size()).stream()
            .map(call -> EvmTrace.read(call, http))
            .toList());
  }

  public EvmCall.Outcome<Long> estimateGas(EvmCall call) {
    return outcome(
        ask("eth_estimateGas", call.toJson()), gas -> gas.quantity(COUNT_BITS).longValue());
  }

  /**
   * Hands over a signed transaction. One that the node already has counts as accepted.
   *
   * @throws SignBridgeException {@code broadcast_rejected} only for a definite refusal, and {@code
   *     broadcast_unknown} for one that the transaction itself may have caused
   */
  public void broadcast(Bytes signed) {
    JsonRpc.Reply reply = ask("eth_sendRawTransaction", "0x" + signed);
    if (reply.code() == ALREADY_KNOWN || reply.says(ALREADY_KNOWN_WORDS)) {
      return;
    }
    String reason = ": " + http.quote(reply.message());
    if (reply.code() == NONCE_TOO_LOW || reply.says(NONCE_TOO_LOW_WORDS)) {
      throw http.doubtfulBroadcast(reason, "what used its nonce may be this same transaction");
    }
    if (REFUSAL_CODES.contains(reply.code()) || reply.says(REFUSAL_WORDS)) {
      throw http.refusedBroadcast(
          reason,
          reply.repeated(),
          "Send the handle again once that is mended, or cancel it and prepare again.");
    }
    requireTxid(valueOf(reply), Hashes.keccak256(signed));
  }

  /** Returns the receipt of a mined transaction. */
  public Optional<EvmReceipt> receipt(Bytes txid) {
    return get("eth_getTransactionReceipt", "0x" + txid)
        .ifPresent()
        // Some nodes give a pending transaction a receipt with no block.
        .filter(receipt -> receipt.field("blockNumber").ifPresent().isPresent())
        .map(receipt -> readReceipt(receipt, txid));
  }

  /** Returns whether the node has the transaction, mined or not. */
  public boolean knows(Bytes txid) {
    Optional<EvmValue> transaction = get("eth_getTransactionByHash", "0x" + txid).ifPresent();
    transaction.ifPresent(found -> requireTxid(found.field("hash"), txid));
    return transaction.isPresent();
  }

  /** Names the node by its host, and never shows a key. */
  @Override
  public String toString() {
    return endpoint.toString();
  }

  private EvmReceipt readReceipt(EvmValue receipt, Bytes txid) {
    requireTxid(receipt.field("transactionHash"), txid);
    return new EvmReceipt(
        receipt.field("status").quantity(1).signum() == 1,
        receipt.field("blockNumber").quantity(COUNT_BITS),
        receipt.field("gasUsed").quantity(COUNT_BITS),
        receipt.field("from").address(),
        receipt.field("to").ifPresent().map(EvmValue::address));
  }

  private void requireTxid(EvmValue named, Bytes txid) {
    if (!named.data().equals(txid)) {
      throw http.failure(
          ErrorCode.SERVICE_BAD_REPLY,
          "named the transaction %s in place of 0x%s"
              .formatted(http.quote("0x" + named.data()), txid),
          "Set another node.");
    }
  }

  private long nonce(Bytes address, String block) {
    return get("eth_getTransactionCount", "0x" + address, block).quantity(COUNT_BITS).longValue();
  }

  private <T> EvmCall.Outcome<T> outcome(JsonRpc.Reply reply, Function<EvmValue, T> reader) {
    return Reverts.isOne(reply)
        ? new EvmCall.Outcome<>(Optional.empty(), http.quote(Reverts.reason(reply)))
        : new EvmCall.Outcome<>(Optional.of(reader.apply(valueOf(reply))), "");
  }

  private EvmValue get(String method, Object... parameters) {
    return valueOf(ask(method, parameters));
  }

  private EvmValue valueOf(JsonRpc.Reply reply) {
    return new EvmValue(rpc, reply.method(), rpc.resultOf(reply));
  }

  private JsonRpc.Reply ask(String method, Object... parameters) {
    if (!chainChecked) {
      BigInteger served = valueOf(rpc.ask("eth_chainId")).quantity(AMOUNT_BITS);
      if (!served.equals(BigInteger.valueOf(chainId))) {
        throw http.failure(
            ErrorCode.SERVICE_WRONG_CHAIN,
            "serves chain %d, and not chain %d".formatted(served, chainId),
            "Correct the chain's rpc_url in config.toml, or its variable.");
      }
      chainChecked = true;
    }
    return rpc.ask(method, parameters);
  }
}
