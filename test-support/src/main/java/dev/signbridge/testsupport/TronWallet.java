package dev.signbridge.testsupport;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Answers the methods under {@code /wallet/} as java-tron does when addresses are in hex. */
final class TronWallet {
  private static final long BLOCK_MILLIS = 3000;

  final TronState state = new TronState();
  final List<String> broadcasts = new ArrayList<>();
  final Map<String, TronSigned> pending = new LinkedHashMap<>();

  private final Map<String, TronSigned> mined = new HashMap<>();
  private final Map<String, ObjectNode> receipts = new HashMap<>();
  private final Clock clock;
  private long height = 70_000_000;
  private long aheadMillis;

  TronWallet(Clock clock) {
    this.clock = clock;
  }

  Optional<ObjectNode> answer(String method, JsonNode request) {
    String txid = request.path("value").asText();
    return Optional.ofNullable(
        switch (method) {
          case "getblock" -> block(request.path("id_or_num").asLong(height));
          case "getaccount" -> account(request.path("address").asText());
          case "getaccountresource" -> resources(request.path("address").asText());
          case "getchainparameters" -> parameters();
          case "triggerconstantcontract" -> dryRun(request);
          case "broadcasthex" -> broadcast(new TronSigned(request.path("transaction").asText()));
          case "gettransactioninfobyid" -> receipts.getOrDefault(txid, object()).deepCopy();
          case "gettransactionfrompending" -> transaction(pending, txid);
          case "gettransactionbyid" -> transaction(mined, txid);
          default -> null;
        });
  }

  void advance(Duration time) {
    aheadMillis += time.toMillis();
    height += Math.max(0, time.toMillis() / BLOCK_MILLIS);
  }

  void mine() {
    advance(Duration.ofMillis(BLOCK_MILLIS));
    for (TronSigned transaction : pending.values()) {
      if (transaction.expiration() > now() && state.refusal(transaction).isEmpty()) {
        ObjectNode info =
            object()
                .put("id", transaction.txid())
                .put("blockNumber", height)
                .put("blockTimeStamp", now());
        state.execute(transaction, info);
        receipts.put(transaction.txid(), info);
        mined.put(transaction.txid(), transaction);
      }
    }
    pending.clear();
  }

  private long now() {
    return clock.millis() + aheadMillis;
  }

  private static String blockId(long number) {
    String prefix = "%016x".formatted(number);
    return prefix + TronSigned.sha256(prefix).substring(16);
  }

  private ObjectNode block(long number) {
    ObjectNode block = object();
    if (number <= height) {
      block
          .put("blockID", blockId(number))
          .putObject("block_header")
          .putObject("raw_data")
          .put("number", number)
          .put("parentHash", blockId(number - 1))
          .put("timestamp", now() - (height - number) * BLOCK_MILLIS);
    }
    return block;
  }

  private ObjectNode account(String address) {
    TronState.Holder holder = state.holders.get(address);
    if (holder == null) {
      return object();
    }
    ObjectNode account = putUnlessZero(object().put("address", address), "balance", holder.balance);
    if (state.contracts.containsKey(address)) {
      return account.put("type", "Contract");
    }
    account
        .putObject("owner_permission")
        .put("permission_name", "owner")
        .put("threshold", 1)
        .putArray("keys")
        .addObject()
        .put("address", holder.controller)
        .put("weight", 1);
    return account;
  }

  private ObjectNode resources(String address) {
    ObjectNode resources = object();
    TronState.Holder holder = state.holders.get(address);
    if (holder != null) {
      resources.put("freeNetLimit", TronState.FREE_BANDWIDTH);
      putUnlessZero(resources, "freeNetUsed", TronState.FREE_BANDWIDTH - holder.freeBandwidth);
      putUnlessZero(resources, "NetLimit", holder.stakedBandwidth);
      putUnlessZero(resources, "EnergyLimit", holder.energy);
    }
    return resources;
  }

  private ObjectNode parameters() {
    ObjectNode reply = object();
    ArrayNode list = reply.putArray("chainParameter");
    state.parameters.forEach(
        (key, value) -> putUnlessZero(list.addObject().put("key", key), "value", value));
    list.addObject().put("key", "getRemoveThePowerOfTheGr").put("value", -1);
    return reply;
  }

  private ObjectNode dryRun(JsonNode request) {
    ObjectNode reply = object();
    ObjectNode result = reply.putObject("result");
    String contract = request.path("contract_address").asText();
    TronContract code = state.contracts.get(contract);
    if (code == null) {
      result
          .put("code", "CONTRACT_VALIDATE_ERROR")
          .put("message", TronHex.text("Smart contract is not exist."));
      return reply;
    }
    TronContract.Execution run =
        code.run(
            request.path("owner_address").asText(),
            request.path("call_value").asLong(),
            request.path("data").asText());
    result.put("result", true);
    reply.put("energy_used", run.energy()).putArray("constant_result").add(run.output());
    ObjectNode status = reply.putObject("transaction").putArray("ret").addObject();
    if (run.reverts()) {
      result.put("message", TronHex.text("REVERT opcode executed"));
      status.put("ret", "FAILED");
    }
    if (run.effect().isPresent()) {
      reply.putArray("logs").addObject().put("address", contract.substring(2));
    }
    return reply;
  }

  private ObjectNode broadcast(TronSigned transaction) {
    broadcasts.add(transaction.hex());
    Optional<TronState.Refusal> refusal = refusal(transaction);
    if (refusal.isEmpty()) {
      pending.put(transaction.txid(), transaction);
    }
    return object()
        .put("result", refusal.isEmpty())
        .put("code", refusal.map(TronState.Refusal::code).orElse("SUCCESS"))
        .put("message", refusal.map(TronState.Refusal::message).orElse(""))
        .put("txid", transaction.txid());
  }

  private Optional<TronState.Refusal> refusal(TronSigned transaction) {
    // The reference names the latest block whose number ends in its two bytes.
    long referred =
        height - ((height - Long.parseLong(transaction.reference(), 0, 4, 16)) & 0xffff);
    if (!blockId(referred).startsWith(transaction.reference(), 12)) {
      return Optional.of(new TronState.Refusal("TAPOS_ERROR", "Tapos check error."));
    }
    long life = transaction.expiration() - now();
    if (life <= 0 || life > Duration.ofHours(24).toMillis()) {
      return Optional.of(
          new TronState.Refusal("TRANSACTION_EXPIRATION_ERROR", "Transaction expired"));
    }
    if (pending.containsKey(transaction.txid()) || mined.containsKey(transaction.txid())) {
      return Optional.of(new TronState.Refusal("DUP_TRANSACTION_ERROR", "Dup transaction."));
    }
    return state.refusal(transaction);
  }

  private static ObjectNode transaction(Map<String, TronSigned> known, String txid) {
    TronSigned found = known.get(txid);
    if (found == null) {
      return object();
    }
    ObjectNode reply = object().put("txID", txid).put("raw_data_hex", found.rawData());
    if (found.hasMemo()) {
      reply.putObject("raw_data").put("data", found.memo());
    }
    return reply;
  }

  private static ObjectNode putUnlessZero(ObjectNode object, String name, long value) {
    return value == 0 ? object : object.put(name, value);
  }

  private static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }
}
