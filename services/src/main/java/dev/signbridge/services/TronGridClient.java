package dev.signbridge.services;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Json;
import java.net.URI;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;

/**
 * A TRON node's HTTP API, as java-tron and TronGrid serve it. Addresses are the 21 bytes that start
 * with 41. It is safe to share between threads.
 */
public final class TronGridClient {
  /** A block's header and the 32-byte id that starts with its number. */
  public record Block(long number, Bytes id, Instant time) {}

  /**
   * An account that the chain has activated.
   *
   * @param balance in sun, without what is staked
   * @param signsAlone whether the address's own key is enough for its owner permission
   */
  public record Account(long balance, boolean isContract, boolean signsAlone) {}

  /** What an account has left to use before it pays in TRX. */
  public record Resources(long stakedBandwidth, long freeBandwidth, long energy) {}

  /**
   * Today's chain parameters. Prices are in sun.
   *
   * @param activation for a payment to an address that the chain has not seen
   * @param activationBandwidth paid on top of that, unless staked bandwidth covers the bytes
   * @param activationBandwidthRate the staked bandwidth that each of those bytes takes
   */
  public record Prices(
      long perByte,
      long perEnergy,
      long activation,
      long activationBandwidth,
      long activationBandwidthRate,
      long maxFeeLimit,
      long perMemo,
      boolean forbidsPayingContracts) {}

  /**
   * What a call would do.
   *
   * @param energy including the surcharge on busy contracts
   * @param failure why it would fail, quoted and safe to print
   */
  public record DryRun(Bytes output, long energy, boolean emitsEvents, Optional<String> failure) {}

  /**
   * A transaction in a block.
   *
   * @param fee all that was burnt, in sun
   * @param result such as {@code SUCCESS}, {@code REVERT} or {@code OUT_OF_ENERGY}
   */
  public record Receipt(long block, boolean succeeded, long fee, long energy, String result) {}

  private static final int MAX_REPLY_BYTES = 4_000_000;
  private static final int BLOCK_ID_SIZE = 32;

  /** With any other code, the node is busy or cut off, or has the transaction in spite of it. */
  private static final Set<String> REFUSALS =
      Set.of(
          "SIGERROR",
          "CONTRACT_VALIDATE_ERROR",
          "CONTRACT_EXE_ERROR",
          "BANDWITH_ERROR",
          "TAPOS_ERROR",
          "TOO_BIG_TRANSACTION_ERROR",
          "TRANSACTION_EXPIRATION_ERROR");

  private final HttpService http;

  /**
   * @param api the root of the API, such as {@code https://api.trongrid.io}
   */
  public TronGridClient(URI api, Optional<String> apiKey) {
    this(api, apiKey, Patience.USUAL);
  }

  TronGridClient(URI api, Optional<String> apiKey, Patience patience) {
    Map<String, String> headers =
        apiKey.map(key -> Map.of("TRON-PRO-API-KEY", key)).orElse(Map.of());
    http =
        new HttpService(
            new Endpoint("TronGrid", api, headers),
            patience,
            MAX_REPLY_BYTES,
            TronReply::suspension);
  }

  public Block latestBlock() {
    return block(ask("getblock", Json.object().put("detail", false)));
  }

  public Block block(long number) {
    TronReply reply =
        ask("getblock", Json.object().put("id_or_num", Long.toString(number)).put("detail", false));
    Block block = block(reply);
    reply.require(block.number() == number, "is about another block");
    return block;
  }

  private static Block block(TronReply reply) {
    Bytes id = reply.hex("/blockID");
    long number = reply.number("/block_header/raw_data/number");
    reply.require(
        id.size() == BLOCK_ID_SIZE && id.asBuffer().getLong() == number,
        "has no blockID that fits its number");
    return new Block(
        number, id, Instant.ofEpochMilli(reply.positive("/block_header/raw_data/timestamp")));
  }

  /** Returns nothing for an address that has never been activated. */
  public Optional<Account> account(Bytes address) {
    return about("getaccount", "address", address, "/address")
        .map(
            reply ->
                new Account(
                    reply.number("/balance"),
                    reply.text("/type").equals("Contract"),
                    signsAlone(reply, address)));
  }

  private static boolean signsAlone(TronReply account, Bytes address) {
    return !account.has("/owner_permission")
        || account.list("/owner_permission/keys").stream()
            .filter(key -> key.hex("/address").equals(address))
            .anyMatch(
                key -> key.number("/weight") >= account.number("/owner_permission/threshold"));
  }

  public Resources resources(Bytes address) {
    TronReply reply = ask("getaccountresource", Json.object().put("address", address.toHex()));
    return new Resources(left(reply, "/Net"), left(reply, "/freeNet"), left(reply, "/Energy"));
  }

  private static long left(TronReply resources, String pool) {
    return Math.max(0, resources.number(pool + "Limit") - resources.number(pool + "Used"));
  }

  public Prices prices() {
    TronReply reply = ask("getchainparameters", Json.object());
    Map<String, TronReply> parameters = new HashMap<>();
    reply.list("/chainParameter").forEach(entry -> parameters.put(entry.text("/key"), entry));
    ToLongFunction<String> value =
        name ->
            Optional.ofNullable(parameters.get(name))
                .orElseThrow(() -> reply.bad("lacks " + name))
                .number("/value");
    return new Prices(
        value.applyAsLong("getTransactionFee"),
        value.applyAsLong("getEnergyFee"),
        value.applyAsLong("getCreateNewAccountFeeInSystemContract"),
        value.applyAsLong("getCreateAccountFee"),
        value.applyAsLong("getCreateNewAccountBandwidthRate"),
        value.applyAsLong("getMaxFeeLimit"),
        // Nodes from before the memo fee do not list it.
        parameters.containsKey("getMemoFee") ? value.applyAsLong("getMemoFee") : 0,
        value.applyAsLong("getForbidTransferToContract") != 0);
  }

  /** Runs a call that pays {@code sun} on the latest state, and changes nothing. */
  public DryRun dryRun(Bytes caller, Bytes contract, long sun, Bytes data) {
    return TronDryRuns.read(
        ask(
            "triggerconstantcontract",
            Json.object()
                .put("owner_address", caller.toHex())
                .put("contract_address", contract.toHex())
                .put("call_value", sun)
                .put("data", data.toHex())));
  }

  /**
   * Hands over a signed transaction. One that the node already has counts as accepted.
   *
   * @throws dev.signbridge.base.SignBridgeException {@code broadcast_rejected} for a definite
   *     refusal, {@code broadcast_unknown} for that of a second copy, {@code service_bad_reply} if
   *     the node names another txid, and otherwise {@code service_failed}
   */
  public void broadcast(Bytes signed, Bytes txid) {
    HttpService.Answer answer =
        post("broadcasthex", Json.object().put("transaction", signed.toHex()));
    TronReply reply = TronReply.read(http, "broadcasthex", answer);
    boolean accepted = reply.text("/result").equals("true");
    if (accepted || reply.has("/txid")) {
      reply.require(reply.hex("/txid").equals(txid), "names another txid than " + txid);
    }
    String code = reply.text("/code");
    // A node may remember a txid that it refused, and call it a duplicate ever after.
    if (accepted || (code.equals("DUP_TRANSACTION_ERROR") && knows(txid))) {
      return;
    }
    if (REFUSALS.contains(code)) {
      throw http.refusedBroadcast(
          " with %s: %s".formatted(code, reply.words("/message")),
          answer.repeated(),
          "Mend the cause and send the handle again, or cancel it and prepare anew.");
    }
    throw reply.failed(reply.words("/code") + ", " + reply.words("/message"));
  }

  public Optional<Receipt> receipt(Bytes txid) {
    return about("gettransactioninfobyid", "value", txid, "/id").map(TronGridClient::receipt);
  }

  /** Only a contract call has a result in its receipt. */
  private static Receipt receipt(TronReply reply) {
    boolean failed = reply.text("/result").equals("FAILED");
    String result =
        reply.has("/receipt/result")
            ? reply.text("/receipt/result")
            : failed ? "FAILED" : "SUCCESS";
    reply.require(result.matches("[A-Z_]{1,40}"), "has an unreadable result");
    return new Receipt(
        reply.positive("/blockNumber"),
        !failed && result.equals("SUCCESS"),
        reply.number("/fee"),
        reply.number("/receipt/energy_usage_total"),
        result);
  }

  public boolean knows(Bytes txid) {
    return transaction(txid).isPresent();
  }

  /** Returns a transaction's memo, which is empty if it has none or is unknown. */
  public Bytes memo(Bytes txid) {
    return transaction(txid)
        .filter(found -> found.has("/raw_data/data"))
        .map(found -> found.hex("/raw_data/data"))
        .orElse(Bytes.EMPTY);
  }

  /** Looks in the pool and then in the blocks, so that one that moves between them is seen. */
  private Optional<TronReply> transaction(Bytes txid) {
    return about("gettransactionfrompending", "value", txid, "/txID")
        .or(() -> about("gettransactionbyid", "value", txid, "/txID"));
  }

  /** A node answers with an empty object for what it does not have. */
  private Optional<TronReply> about(String method, String argument, Bytes subject, String echo) {
    TronReply reply = ask(method, Json.object().put(argument, subject.toHex()));
    if (reply.isEmpty()) {
      return Optional.empty();
    }
    reply.require(reply.hex(echo).equals(subject), "is not about " + subject);
    return Optional.of(reply);
  }

  private TronReply ask(String method, ObjectNode request) {
    return TronReply.read(http, method, post(method, request));
  }

  private HttpService.Answer post(String method, ObjectNode request) {
    return http.post("/wallet/" + method, "application/json", request.toString());
  }
}
