package dev.signbridge.bridge.internal.bitcoin;

import dev.signbridge.base.KeyPath;
import dev.signbridge.bridge.bitcoin.AddressKey;
import dev.signbridge.bridge.bitcoin.PreparedBitcoin;
import dev.signbridge.bridge.internal.handle.Issued;
import dev.signbridge.ledger.btc.AccountKey;
import dev.signbridge.ledger.btc.AddressType;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.btc.internal.ScriptText;
import dev.signbridge.prepare.bitcoin.BitcoinPlan;
import dev.signbridge.prepare.bitcoin.Coin;
import dev.signbridge.prepare.bitcoin.OwnAddress;
import dev.signbridge.prepare.bitcoin.Sats;
import java.math.BigInteger;
import java.util.Base64;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Turns a Bitcoin plan that has a handle into a tool's result. */
public final class BitcoinResults {
  private BitcoinResults() {}

  public static PreparedBitcoin of(Issued<BitcoinPlan> issued, Network network) {
    BitcoinPlan plan = issued.plan();
    return describe(issued, network, action(plan), args(plan, network), plan.outputs());
  }

  /** Describes a swap, whose change goes back to the address that pays. */
  public static PreparedBitcoin ofSwap(Issued<BitcoinPlan> issued, Map<String, String> args) {
    OwnAddress source = issued.plan().inputs().get(0).owner();
    List<BitcoinPlan.Paid> outputs =
        issued.plan().outputs().stream()
            .map(
                output ->
                    new BitcoinPlan.Paid(
                        output.sats(),
                        output.script(),
                        Optional.of(source).filter(own -> own.script().equals(output.script()))))
            .toList();
    return describe(issued, Network.MAINNET, "lifi_swap", args, outputs);
  }

  public static AddressKey key(OwnAddress own) {
    return new AddressKey(own.text(), bare(own.path()), own.publicKey().toHex());
  }

  /** Writes a path without its {@code m/}. */
  public static String bare(KeyPath path) {
    return path.toString().substring("m/".length());
  }

  private static String action(BitcoinPlan plan) {
    return plan.replaces().isPresent() ? "rbf_bump" : "native_send";
  }

  private static PreparedBitcoin describe(
      Issued<BitcoinPlan> issued,
      Network network,
      String function,
      Map<String, String> args,
      List<BitcoinPlan.Paid> outputs) {
    BitcoinPlan plan = issued.plan();
    List<OwnAddress> owners = plan.inputs().stream().map(Coin::owner).toList();
    AccountKey account = owners.get(0).account();
    PreparedBitcoin.Decoded decoded =
        new PreparedBitcoin.Decoded(
            "bitcoin." + function,
            args,
            outputs.stream().map(output -> paid(output, network)).toList(),
            owners.stream().distinct().map(owner -> pulled(owner, plan)).toList(),
            BigInteger.valueOf(plan.fee()),
            Sats.toBtc(plan.fee()),
            plan.rate().satPerVb(),
            plan.replaceable());
    return new PreparedBitcoin(
        issued.first(),
        "bitcoin",
        network.id(),
        action(plan),
        owners.get(0).text(),
        owners.stream().distinct().map(BitcoinResults::key).toList(),
        owners.stream().map(OwnAddress::text).toList(),
        Base64.getEncoder().encodeToString(plan.draft().unsigned().toArray()),
        bare(account.path()),
        format(account.type()),
        outputs.stream()
            .flatMap(output -> output.change().stream())
            .findFirst()
            .map(BitcoinResults::key),
        plan.vsize(),
        issued.first().verification().payloadHash(),
        plan.rate().satPerVb(),
        decoded,
        plan.replaces()
            .map(
                old ->
                    new PreparedBitcoin.Replaces(
                        old.txid(), BigInteger.valueOf(old.fee()), old.rate().satPerVb())));
  }

  /** Sums the transaction up, without its change and memos. */
  private static Map<String, String> args(BitcoinPlan plan, Network network) {
    List<BitcoinPlan.Paid> payments =
        plan.outputs().stream()
            .filter(output -> output.change().isEmpty() && !ScriptText.isData(output.script()))
            .toList();
    Map<String, String> args = new LinkedHashMap<>();
    args.put(
        "from",
        plan.inputs().stream()
            .map(coin -> coin.owner().text())
            .distinct()
            .collect(Collectors.joining(",")));
    args.put(
        "to",
        payments.stream().map(output -> output.address(network)).collect(Collectors.joining(",")));
    args.put("amount", Sats.toBtc(payments.stream().mapToLong(BitcoinPlan.Paid::sats).sum()));
    args.put("symbol", network.ticker());
    return Collections.unmodifiableMap(args);
  }

  private static PreparedBitcoin.Paid paid(BitcoinPlan.Paid output, Network network) {
    return new PreparedBitcoin.Paid(
        output.address(network),
        BigInteger.valueOf(output.sats()),
        Sats.toBtc(output.sats()),
        output.change().isPresent(),
        output.change().map(own -> bare(own.path())));
  }

  private static PreparedBitcoin.Pulled pulled(OwnAddress owner, BitcoinPlan plan) {
    LongSummaryStatistics coins =
        plan.inputs().stream()
            .filter(coin -> coin.owner().equals(owner))
            .mapToLong(Coin::value)
            .summaryStatistics();
    return new PreparedBitcoin.Pulled(
        owner.text(),
        BigInteger.valueOf(coins.getSum()),
        Sats.toBtc(coins.getSum()),
        coins.getCount());
  }

  private static String format(AddressType type) {
    return switch (type) {
      case LEGACY -> "legacy";
      case NESTED_SEGWIT -> "p2sh";
      case SEGWIT -> "bech32";
      case TAPROOT -> "bech32m";
    };
  }
}
