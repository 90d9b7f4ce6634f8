package dev.signbridge.ledger.btc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.Bytes;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class XpubTest {
  private static final String HEAD = "0488b21e" + "00".repeat(9) + "11".repeat(32);

  /**
   * The generator of SEC 2, the invalid key of BIP 32's fifth test vector, and the field's prime
   * plus one.
   */
  @ParameterizedTest
  @CsvSource({
    "0279be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798, true",
    "020000000000000000000000000000000000000000000000000000000000000007, false",
    "02fffffffffffffffffffffffffffffffffffffffffffffffffffffffefffffc30, false"
  })
  void readsOnlyAKeyOnTheCurve(String key, boolean isKey) {
    assertThat(Xpub.ofSerialized(Bytes.parseHex(HEAD + key)).isPresent()).isEqualTo(isKey);
  }
}
