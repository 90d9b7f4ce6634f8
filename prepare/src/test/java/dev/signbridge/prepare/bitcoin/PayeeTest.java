package dev.signbridge.prepare.bitcoin;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.ledger.btc.Network;
import java.util.Optional;
import java.util.OptionalLong;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The addresses are examples from BIP 173 and BIP 350, and the dust limits Bitcoin Core's. */
class PayeeTest {
  private static final String SEGWIT = "bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4";

  @ParameterizedTest
  @CsvSource({
    "BC1QW508D6QEJXTDG4Y5R3ZARVARY0C5XW7KV8F3T4, 0.5",
    "BITCOIN:BC1QW508D6QEJXTDG4Y5R3ZARVARY0C5XW7KV8F3T4, .5",
    "bitcoin:" + SEGWIT + "?label=Caf%C3%A9&amount=0.5&lightning=x,",
    "bitcoin:" + SEGWIT + "?amount=0.50, 0.5",
  })
  void readsUpperCaseAndUris(String to, String amount) {
    assertThat(parse(to, amount))
        .isEqualTo(
            new Payee(
                new BitcoinAddress(
                    SEGWIT, Bytes.parseHex("0014751e76e8199196d454941c45d1b3a323f1433bd6")),
                OptionalLong.of(50_000_000)));
  }

  @ParameterizedTest
  @CsvSource({
    "1BvBMSEYstWetqTFn5Au4m4GFg7xJaNVN2, p2pkh, 546",
    "3J98t1WpEZ73CNmQviecrnyiWrnqRhWNLy, p2sh, 540",
    SEGWIT + ", p2wpkh, 294",
    "bc1qrp33g0q5c5txsp9arysrx4k6zdkfs4nce4xj0gdcccefvpysxf3qccfmv3, p2wsh, 330",
    "bc1p0xlxvlhemja6c4dqv22uapctqupfhlxm9h8z3k2e72q4k9hcz7vqzk5jj0, p2tr, 330",
  })
  void refusesDustByTheKindOfAddress(String to, String type, long limit) {
    assertThat(parse(to, Sats.toBtc(limit)).address().type()).isEqualTo(type);
    assertFails(ErrorCode.DUST, () -> parse(to, Sats.toBtc(limit - 1)));
  }

  @ParameterizedTest
  @CsvSource({
    "INVALID_ADDRESS, bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t5, 1",
    "INVALID_ADDRESS, bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8F3t4, 1",
    "INVALID_ADDRESS, bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kemeawh, 1",
    "INVALID_ADDRESS, bc1p0xlxvlhemja6c4dqv22uapctqupfhlxm9h8z3k2e72q4k9hcz7vqh2y7hd, 1",
    "INVALID_ADDRESS, bc1zw508d6qejxtdg4y5r3zarvaryvaxxpcs, 1",
    "INVALID_ADDRESS, bc1gmk9yu, 1",
    "INVALID_ADDRESS, '', 1",
    "INVALID_ADDRESS, bitcoin:?lno=x, 1",
    "INVALID_ADDRESS, bitcoin:" + SEGWIT + "?req-pop=x, 1",
    "WRONG_NETWORK, tb1qrp33g0q5c5txsp9arysrx4k6zdkfs4nce4xj0gdcccefvpysxf3q0sl5k7, 1",
    "WRONG_NETWORK, mipcBbFg9gMiCh81Kj8tqqdgoZub1ZJRfn, 1",
    "WRONG_NETWORK, 0xA0b86991c6218b36c1d19D4a2e9Eb0cE3606eB48, 1",
    "CONFLICTING_ARGUMENTS, bitcoin:" + SEGWIT + "?amount=1, max",
    "CONFLICTING_ARGUMENTS, bitcoin:" + SEGWIT + "?amount=1&amount=2,",
    "INVALID_AMOUNT, bitcoin:" + SEGWIT + "?amount=max,",
    "INVALID_AMOUNT, " + SEGWIT + ", 0",
    "INVALID_AMOUNT, " + SEGWIT + ", 99999999999999999999",
    "AMOUNT_TOO_PRECISE, " + SEGWIT + ", 0.123456789",
    "MISSING_ARGUMENT, " + SEGWIT + ",",
  })
  void refuses(ErrorCode code, String to, String amount) {
    assertFails(code, () -> parse(to, amount));
  }

  private static Payee parse(String to, String amount) {
    return Payee.parse(to, Optional.ofNullable(amount), Network.MAINNET);
  }
}
