package dev.signbridge.speculos.bitcoin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.ledger.btc.AddressType;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Review;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Terms that the device's screens leave out, and that the review therefore has to state. */
class BitcoinHiddenTermsTest {
  @TempDir Path home;

  /**
   * Under BIP 143 the first signature covers only input 0 and output 0, so the change can be
   * dropped.
   */
  @Test
  void singleWithAnyoneCanPayBindsNoChange() {
    Psbt psbt =
        Payment.mainnet()
            .spend(AddressType.SEGWIT, 100_000_000)
            .sighash(0x83)
            .spend(AddressType.SEGWIT, 100_000)
            .sighash(0x83)
            .pay(100_000)
            .change(AddressType.SEGWIT, 99_999_000)
            .psbt();
    Review review = new Desk(home).sign(psbt).review();
    assertThat(review.mode()).isEqualTo(Mode.OPAQUE);
    assertThat(review.checks()).extracting(Check::result).containsOnly(Check.Result.TRUSTED);
  }

  @Test
  void changeIsNamedByItsPath() {
    Psbt psbt =
        Payment.mainnet()
            .spend(AddressType.SEGWIT, 9_000)
            .pay(KeyPath.parse("m/84'/0'/0'/1/49999"), 8_000)
            .psbt();
    assertThat(Outcomes.check(new Desk(home).sign(psbt).review(), "change").detail())
        .contains("m/84'/0'/0'/1/49999");
  }

  @ParameterizedTest
  @CsvSource({
    "2, 0xfffffffe, 499999999, block 499999999",
    "2, 0xfffffffe, 500000000, 1985-11-05T00:53:20Z",
    "2, 0xffffffff, 499999999,",
    "2, 0x0000ffff, 0, 65535 blocks",
    "2, 0x00400002, 0, 1024 seconds",
    "1, 0x0000ffff, 0,",
    "2, 0x8000ffff, 0,"
  })
  void timeLocksAreStated(long version, long sequence, long lockTime, String expected) {
    Review review =
        new Desk(home)
            .review(
                Payment.ordinary(AddressType.SEGWIT).timing(version, sequence, lockTime).psbt());
    if (expected == null) {
      assertThat(review.notices()).isEmpty();
    } else {
      assertThat(review.notices())
          .singleElement()
          .extracting(Notice::message)
          .asString()
          .contains(expected);
    }
  }
}
