package dev.signbridge.base.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.Bytes;
import java.math.BigInteger;
import java.util.stream.Stream;
import org.bitcoinj.crypto.ECKey;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The values are those of the example in EIP-155, whose v of 37 is parity 0. */
class RecoverableSignatureTest {
  private static final Bytes HASH =
      Bytes.parseHex("daf5a779ae972f972197303d7b574746c7ef83eadac0f2791ad23db92e4c8e53");
  private static final BigInteger R =
      new BigInteger(
          "18515461264373351373200002665853028612451056578545711640558177340181847433846");
  private static final BigInteger S =
      new BigInteger(
          "46948507304638947509940763649030358759909902576025900602547168820602576006531");
  private static final Bytes SIGNER = Bytes.parseHex("9d8a62f656a8d1615c1294fd71e9cfb3e4855a4f");
  private static final BigInteger ORDER = ECKey.ecDomainParameters().getN();
  private static final RecoverableSignature SIGNATURE = new RecoverableSignature(R, S, 0);

  @Test
  void recoversTheSigner() {
    ECKey key = ECKey.fromPrivate(Bytes.parseHex("46".repeat(32)).toArray(), false);

    assertThat(RecoverableSignature.accountId(Bytes.copyOf(key.getPubKey()))).isEqualTo(SIGNER);
    assertThat(SIGNATURE.signer(HASH)).contains(SIGNER);
  }

  @Test
  void findsTheParityOnlyForTheRightHashAndAccount() {
    assertThat(RecoverableSignature.matching(SIGNATURE.rAndS(), HASH, SIGNER)).contains(SIGNATURE);
    assertThat(RecoverableSignature.matching(SIGNATURE.rAndS(), HASH.reversed(), SIGNER)).isEmpty();
    assertThat(RecoverableSignature.matching(SIGNATURE.rAndS(), HASH, SIGNER.reversed())).isEmpty();
  }

  static Stream<RecoverableSignature> invalid() {
    return Stream.of(
        new RecoverableSignature(R, ORDER.subtract(S), 1),
        new RecoverableSignature(BigInteger.ZERO, S, 0),
        new RecoverableSignature(R, BigInteger.ZERO, 0),
        new RecoverableSignature(ORDER, S, 0),
        new RecoverableSignature(BigInteger.valueOf(5), S, 0), // No point has an x of 5.
        new RecoverableSignature(R, S, 2),
        new RecoverableSignature(R, S, 27));
  }

  @ParameterizedTest
  @MethodSource("invalid")
  void namesNoSignerForWhatNodesRefuse(RecoverableSignature signature) {
    assertThat(signature.signer(HASH)).isEmpty();
  }

  @Test
  void keepsLeadingZerosAndHighBits() {
    Bytes rAndS = Bytes.parseHex("00".repeat(31) + "01" + "ff".repeat(32));

    assertThat(RecoverableSignature.of(rAndS, 0).rAndS()).isEqualTo(rAndS);
  }
}
