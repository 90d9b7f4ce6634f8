package dev.signbridge.services;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Json;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Reads Esplora's JSON. A field that is missing or out of range is an error, and never a zero. */
final class EsploraReply {
  private static final long MAX_MONEY = 2_100_000_000_000_000L;
  private static final long MAX_UINT32 = 0xffffffffL;
  private static final BigDecimal LOWEST_RATE = new BigDecimal("0.001");
  private static final BigDecimal HIGHEST_RATE = BigDecimal.valueOf(10_000);

  private final JsonNode json;
  private final Function<String, SignBridgeException> fault;

  private EsploraReply(JsonNode json, Function<String, SignBridgeException> fault) {
    this.json = json;
    this.fault = fault;
  }

  static EsploraReply parse(String body, Function<String, SignBridgeException> fault) {
    try {
      return new EsploraReply(Json.parse(body), fault);
    } catch (SignBridgeException notJson) {
      throw fault.apply("something other than JSON");
    }
  }

  Esplora.AddressStats stats(String address) {
    require(address.equals(json.path("address").asText(address)), "address");
    EsploraReply chain = at("chain_stats");
    EsploraReply mempool = at("mempool_stats");
    long confirmed = chain.balance();
    long pending = mempool.balance();
    long count = chain.number("tx_count", MAX_UINT32) + mempool.number("tx_count", MAX_UINT32);
    require(confirmed >= 0 && confirmed + pending >= 0, "spent_txo_sum");
    require(count > 0 || confirmed + pending == 0, "tx_count");
    return new Esplora.AddressStats(confirmed, pending, count);
  }

  List<Esplora.Utxo> utxos() {
    return each(
        item ->
            new Esplora.Utxo(
                item.txid(),
                item.number("vout", MAX_UINT32),
                item.number("value", MAX_MONEY),
                item.at("status").status()));
  }

  List<Esplora.Tx> transactions() {
    return each(item -> item.transaction(item.txid()));
  }

  Esplora.Tx transaction(String txid) {
    require(txid().equals(txid), "txid");
    return new Esplora.Tx(
        txid,
        number("fee", MAX_MONEY),
        at("vin").each(EsploraReply::input),
        at("vout").each(EsploraReply::output),
        at("status").status());
  }

  Esplora.Status status() {
    if (!flag("confirmed")) {
      return new Esplora.Status(OptionalLong.empty(), OptionalLong.empty());
    }
    return new Esplora.Status(
        OptionalLong.of(number("block_height", MAX_UINT32)),
        json.hasNonNull("block_time")
            ? OptionalLong.of(number("block_time", MAX_UINT32))
            : OptionalLong.empty());
  }

  List<Optional<Esplora.Spend>> outspends() {
    return each(item -> item.flag("spent") ? Optional.of(item.spend()) : Optional.empty());
  }

  long height() {
    return asNumber("height", MAX_UINT32);
  }

  Esplora.FeeEstimates recommendedFees() {
    return new Esplora.FeeEstimates(
        rate("fastestFee"),
        rate("halfHourFee"),
        rate("hourFee"),
        rate("economyFee"),
        rate("minimumFee"));
  }

  /**
   * A missing target takes the next faster one's rate, if there is one. A new node has no rates.
   */
  Optional<Esplora.FeeEstimates> feesByTarget() {
    require(json.isObject(), "estimates");
    NavigableMap<Integer, BigDecimal> rates = new TreeMap<>();
    for (Map.Entry<String, JsonNode> target : json.properties()) {
      require(target.getKey().matches("[0-9]{1,6}"), "target");
      rates.put(Integer.valueOf(target.getKey()), rate(target.getKey()));
    }
    if (rates.isEmpty()) {
      return Optional.empty();
    }
    IntFunction<BigDecimal> within =
        blocks ->
            Objects.requireNonNullElse(rates.floorEntry(blocks), rates.firstEntry()).getValue();
    return Optional.of(
        new Esplora.FeeEstimates(
            within.apply(1),
            within.apply(3),
            within.apply(6),
            within.apply(144),
            within.apply(1008)));
  }

  /** mempool on Bitcoin Core says "confirmed", with no height, even of a spend in the mempool. */
  private Esplora.Spend spend() {
    EsploraReply status = at("status");
    boolean told =
        json.hasNonNull("status")
            && (!status.flag("confirmed") || status.json.hasNonNull("block_height"));
    return new Esplora.Spend(
        json.hasNonNull("txid") ? Optional.of(txid()) : Optional.empty(),
        told ? Optional.of(status.status()) : Optional.empty());
  }

  private Esplora.Input input() {
    boolean coinbase = json.path("is_coinbase").booleanValue();
    return new Esplora.Input(
        number("sequence", MAX_UINT32),
        coinbase ? Optional.empty() : Optional.of(at("prevout").output()));
  }

  private Esplora.Output output() {
    String script = hex("scriptpubkey");
    require(script.length() % 2 == 0, "scriptpubkey");
    return new Esplora.Output(Bytes.parseHex(script), number("value", MAX_MONEY));
  }

  /**
   * The sums count a coin each time that it passes, so only their difference is bound by the
   * supply.
   */
  private long balance() {
    long balance =
        number("funded_txo_sum", Long.MAX_VALUE) - number("spent_txo_sum", Long.MAX_VALUE);
    require(Math.abs(balance) <= MAX_MONEY, "funded_txo_sum");
    return balance;
  }

  /** Nodes count in sat/kvB, so further digits are the noise of floating point. */
  private BigDecimal rate(String field) {
    BigDecimal rate = json.path(field).decimalValue();
    require(
        rate.compareTo(LOWEST_RATE) >= 0 && rate.compareTo(HIGHEST_RATE) <= 0, "rate for " + field);
    return rate.setScale(LOWEST_RATE.scale(), RoundingMode.HALF_UP);
  }

  private String txid() {
    String txid = hex("txid");
    require(txid.length() == 64, "txid");
    return txid;
  }

  private String hex(String field) {
    JsonNode text = json.path(field);
    require(text.isTextual() && text.textValue().matches("[0-9a-f]*"), field);
    return text.textValue();
  }

  private boolean flag(String field) {
    require(json.path(field).isBoolean(), field);
    return json.path(field).booleanValue();
  }

  private long number(String field, long max) {
    return at(field).asNumber(field, max);
  }

  private long asNumber(String name, long max) {
    require(
        json.isIntegralNumber()
            && json.canConvertToLong()
            && json.longValue() >= 0
            && json.longValue() <= max,
        name);
    return json.longValue();
  }

  private EsploraReply at(String field) {
    return new EsploraReply(json.path(field), fault);
  }

  private <T> List<T> each(Function<EsploraReply, T> reader) {
    require(json.isArray(), "list");
    return json.valueStream().map(item -> reader.apply(new EsploraReply(item, fault))).toList();
  }

  private void require(boolean valid, String name) {
    if (!valid) {
      throw fault.apply("no valid " + name);
    }
  }
}
