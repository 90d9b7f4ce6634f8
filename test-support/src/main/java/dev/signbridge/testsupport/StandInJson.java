package dev.signbridge.testsupport;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.stream.Stream;
import org.bitcoinj.base.BitcoinNetwork;
import org.bitcoinj.base.Sha256Hash;
import org.bitcoinj.core.Transaction;
import org.bitcoinj.core.TransactionInput;
import org.bitcoinj.core.TransactionOutput;
import org.bitcoinj.script.ScriptException;

/** Describes a {@link StandInChain} in the formats of Esplora's API.md. */
record StandInJson(StandInChain chain, BitcoinNetwork network) {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final int CHAIN_PAGE = 25;
  private static final int MEMPOOL_PAGE = 50;

  ObjectNode address(String address, byte[] script) {
    ObjectNode json = NODES.objectNode().put("address", address);
    json.set("chain_stats", stats(script, true));
    return json.set("mempool_stats", stats(script, false));
  }

  ArrayNode utxos(byte[] script) {
    ArrayNode list = NODES.arrayNode();
    for (Transaction transaction : chain.all()) {
      paying(transaction.getOutputs(), script)
          .filter(output -> chain.spender(output).isEmpty())
          .forEach(
              output ->
                  list.addObject()
                      .put("txid", transaction.getTxId().toString())
                      .put("vout", output.getIndex())
                      .put("value", output.getValue().value)
                      .set("status", status(transaction)));
    }
    return list;
  }

  ArrayNode history(byte[] script) {
    return NODES
        .arrayNode()
        .addAll(
            touching(script, false).stream().limit(MEMPOOL_PAGE).map(this::transaction).toList())
        .addAll(minedAfter(script, ""));
  }

  ArrayNode minedAfter(byte[] script, String lastSeen) {
    List<Transaction> mined = touching(script, true);
    int seen =
        mined.stream()
            .map(transaction -> transaction.getTxId().toString())
            .toList()
            .indexOf(lastSeen);
    return NODES
        .arrayNode()
        .addAll(mined.stream().skip(seen + 1L).limit(CHAIN_PAGE).map(this::transaction).toList());
  }

  ObjectNode transaction(Transaction transaction) {
    ObjectNode json =
        NODES
            .objectNode()
            .put("txid", transaction.getTxId().toString())
            .put("version", transaction.getVersion())
            .put("locktime", transaction.lockTime().rawValue())
            .put("size", transaction.messageSize())
            .put("weight", transaction.getWeight())
            .put("fee", chain.fee(transaction));
    json.putArray("vin").addAll(transaction.getInputs().stream().map(this::input).toList());
    json.putArray("vout").addAll(transaction.getOutputs().stream().map(this::output).toList());
    return json.set("status", status(transaction));
  }

  ObjectNode status(Transaction transaction) {
    ObjectNode json = NODES.objectNode().put("confirmed", chain.height(transaction).isPresent());
    chain
        .height(transaction)
        .ifPresent(
            height ->
                json.put("block_height", height)
                    .put(
                        "block_hash",
                        Sha256Hash.of(BigInteger.valueOf(height).toByteArray()).toString())
                    .put("block_time", 1_231_006_505L + 600L * height));
    return json;
  }

  ArrayNode outspends(Transaction transaction) {
    ArrayNode list = NODES.arrayNode();
    for (TransactionOutput output : transaction.getOutputs()) {
      Optional<TransactionInput> spender = chain.spender(output);
      ObjectNode json = list.addObject().put("spent", spender.isPresent());
      spender.ifPresent(
          input ->
              json.put("txid", input.getParentTransaction().getTxId().toString())
                  .put("vin", input.getIndex())
                  .set("status", status(input.getParentTransaction())));
    }
    return list;
  }

  private ObjectNode input(TransactionInput input) {
    return NODES
        .objectNode()
        .put("txid", input.getOutpoint().hash().toString())
        .put("vout", input.getOutpoint().index())
        .put("is_coinbase", input.isCoinBase())
        .put("sequence", input.getSequenceNumber())
        .set("prevout", chain.spentBy(input).map(this::output).orElse(null));
  }

  private ObjectNode output(TransactionOutput output) {
    ObjectNode json =
        NODES
            .objectNode()
            .put("scriptpubkey", HexFormat.of().formatHex(output.getScriptBytes()))
            .put("value", output.getValue().value);
    try {
      return json.put(
          "scriptpubkey_address", output.getScriptPubKey().getToAddress(network).toString());
    } catch (ScriptException hasNoAddress) {
      return json;
    }
  }

  private ObjectNode stats(byte[] script, boolean mined) {
    List<Transaction> transactions = touching(script, mined);
    LongSummaryStatistics funded =
        totals(
            transactions.stream().flatMap(transaction -> paying(transaction.getOutputs(), script)));
    LongSummaryStatistics spent =
        totals(
            transactions.stream().flatMap(transaction -> paying(chain.coins(transaction), script)));
    return NODES
        .objectNode()
        .put("tx_count", transactions.size())
        .put("funded_txo_count", funded.getCount())
        .put("funded_txo_sum", funded.getSum())
        .put("spent_txo_count", spent.getCount())
        .put("spent_txo_sum", spent.getSum());
  }

  /** Returns the newest first. */
  private List<Transaction> touching(byte[] script, boolean mined) {
    List<Transaction> found = new ArrayList<>(chain.all());
    found.removeIf(
        transaction ->
            chain.height(transaction).isPresent() != mined
                || Stream.concat(
                        paying(transaction.getOutputs(), script),
                        paying(chain.coins(transaction), script))
                    .findAny()
                    .isEmpty());
    found.sort(Comparator.comparing(transaction -> chain.height(transaction).orElse(0)));
    Collections.reverse(found);
    return found;
  }

  private static LongSummaryStatistics totals(Stream<TransactionOutput> outputs) {
    return outputs.mapToLong(output -> output.getValue().value).summaryStatistics();
  }

  private static Stream<TransactionOutput> paying(List<TransactionOutput> outputs, byte[] script) {
    return outputs.stream().filter(output -> Arrays.equals(output.getScriptBytes(), script));
  }
}
