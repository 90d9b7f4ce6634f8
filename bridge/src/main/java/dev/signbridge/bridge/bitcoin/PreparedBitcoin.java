package dev.signbridge.bridge.bitcoin;

import dev.signbridge.bridge.Prepared;
import dev.signbridge.bridge.internal.catalogue.Inline;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;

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
}
