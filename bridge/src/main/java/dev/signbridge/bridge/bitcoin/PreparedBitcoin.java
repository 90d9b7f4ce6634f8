package dev.signbridge.bridge.bitcoin;

import dev.signbridge.bridge.Prepared;
import dev.signbridge.bridge.internal.catalogue.Inline;
import dev.signbridge.bridge.internal.handle.Issued;
import dev.signbridge.ledger.btc.AccountKey;
import dev.signbridge.ledger.btc.AddressType;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.btc.internal.ScriptText;
import dev.signbridge.prepare.bitcoin.BitcoinPlan;
import dev.signbridge.prepare.bitcoin.Coin;
import dev.signbridge.prepare.bitcoin.OwnAddress;
import dev.signbridge.prepare.bitcoin.Sats;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Base64;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A Bitcoin payment or fee bump that has a handle. The figures are the builder's, and the review is
 * what the bytes say.
 *
 * @param action {@code native_send} or {@code rbf_bump}
 * @param from the address of the first input
 * @param inputSources the address of each input
 * @param addressFormat {@code legacy}, {@code p2sh}, {@code bech32} or {@code bech32m}
 * @param vsize once signed, at most
 * @param fingerprint the payload hash, which no device shows
 */
public record PreparedBitcoin(
    @Inline Prepared prepared,
    String chain,
    String network,
    String action,
    String from,
    List<AddressKey> sources,
    List<String> inputSources,
    String psbtBase64,
    String accountPath,
    String addressFormat,
    Optional<AddressKey> change,
    long vsize,
    String fingerprint,
    BigDecimal feeRateSatPerVb,
    Decoded decoded,
    Optional<Replaces> replaces) {

  /** Where the money comes from and where it goes. */
  public record Decoded(
      String functionName,
      Map<String, String> args,
      List<Paid> outputs,
      List<Pulled> sources,
      BigInteger feeSats,
      String feeBtc,
      BigDecimal feeRateSatPerVb,
      boolean rbfEligible) {}

  /** One output. */
  public record Paid(
      String address,
      BigInteger amountSats,
      String amountBtc,
      boolean isChange,
      Optional<String> changePath) {}

  /** What one address puts in. */
  public record Pulled(String address, BigInteger pulledSats, String pulledBtc, long inputCount) {}

  /** The transaction that a bump takes the place of. */
  public record Replaces(String txid, BigInteger oldFeeSats, BigDecimal oldFeeRateSatPerVb) {}

  static PreparedBitcoin of(Issued<BitcoinPlan> issued, Network network) {
    BitcoinPlan plan = issued.plan();
    String action = plan.replaces().isPresent() ? "rbf_bump" : "native_send";
    List<OwnAddress> owners = plan.inputs().stream().map(Coin::owner).toList();
    AccountKey account = owners.get(0).account();
    Decoded decoded =
        new Decoded(
            "bitcoin." + action,
            args(plan, network),
            plan.outputs().stream().map(output -> paid(output, network)).toList(),
            owners.stream().distinct().map(owner -> pulled(owner, plan)).toList(),
            BigInteger.valueOf(plan.fee()),
            Sats.toBtc(plan.fee()),
            plan.rate().satPerVb(),
            plan.replaceable());
    return new PreparedBitcoin(
        issued.first(),
        "bitcoin",
        network.id(),
        action,
        owners.get(0).text(),
        owners.stream().distinct().map(AddressKey::of).toList(),
        owners.stream().map(OwnAddress::text).toList(),
        Base64.getEncoder().encodeToString(plan.draft().unsigned().toArray()),
        AddressKey.bare(account.path()),
        format(account.type()),
        plan.outputs().stream()
            .flatMap(output -> output.change().stream())
            .findFirst()
            .map(AddressKey::of),
        plan.vsize(),
        issued.first().verification().payloadHash(),
        plan.rate().satPerVb(),
        decoded,
        plan.replaces()
            .map(
                old ->
                    new Replaces(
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

  private static Paid paid(BitcoinPlan.Paid output, Network network) {
    return new Paid(
        output.address(network),
        BigInteger.valueOf(output.sats()),
        Sats.toBtc(output.sats()),
        output.change().isPresent(),
        output.change().map(own -> AddressKey.bare(own.path())));
  }

  private static Pulled pulled(OwnAddress owner, BitcoinPlan plan) {
    LongSummaryStatistics coins =
        plan.inputs().stream()
            .filter(coin -> coin.owner().equals(owner))
            .mapToLong(Coin::value)
            .summaryStatistics();
    return new Pulled(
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
