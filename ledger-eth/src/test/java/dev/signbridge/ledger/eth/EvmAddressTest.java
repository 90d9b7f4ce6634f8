package dev.signbridge.ledger.eth;

import static dev.signbridge.ledger.eth.Fixtures.failure;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.ErrorCode;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EvmAddressTest {
  /** As the firmware's screens spell them. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed",
        "0xDad77910DbDFdE764fC21FCD4E74D71bBACA6D8D",
        "0xC36442b4a4522E871399CD717aBDD847Ab11FE88"
      })
  void anySingleCaseGivesTheChecksum(String address) {
    assertThat(List.of(address, address.toLowerCase(Locale.ROOT), address.toUpperCase(Locale.ROOT)))
        .map(text -> EvmAddress.parse(text).toString())
        .containsOnly(address);
  }

  @ParameterizedTest
  @CsvSource({
    "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAee, checksum",
    "0x5AAeb6053F3E94C9b9A09f33669435E7Ef1BeAed, checksum",
    "5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed, 40 hex digits",
    "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeA, 40 hex digits",
    "vitalik.eth, 40 hex digits"
  })
  void refusesMistakes(String text, String reason) {
    assertThat(failure(ErrorCode.INVALID_ADDRESS, () -> EvmAddress.parse(text)))
        .hasMessageContaining(reason);
  }
}
