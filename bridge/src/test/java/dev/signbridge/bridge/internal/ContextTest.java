package dev.signbridge.bridge.internal;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.internal.store.Home;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ContextTest {
  private static final Account MINE = evm("mine", 0);
  private static final Account OTHER = evm("other", 0);
  private static final Account TEST = evm(TestSeed.FIRST_EVM_ADDRESS, 0);

  @Test
  void refusesAnotherSeedAndNamesBothAddresses() {
    assertFails(ErrorCode.WRONG_ACCOUNT, () -> paired(MINE).requirePairedIfAny(OTHER))
        .hasMessageContainingAll("m/44'/60'/0'/0/0", "has other/0", "is mine/0");
  }

  @Test
  void takesAnyPairedSeedAndAnUnpairedPath() {
    assertAccepted(paired(MINE, OTHER), OTHER);
    assertAccepted(paired(MINE), evm("mine", 1));
    assertAccepted(paired(), MINE);
  }

  @Test
  void neverHoldsTheTestSeedAndARealOneToEachOther() {
    assertAccepted(paired(TEST), MINE);
    assertAccepted(paired(MINE), TEST);
    assertFails(ErrorCode.WRONG_ACCOUNT, () -> paired(TEST, MINE).requirePairedIfAny(OTHER))
        .hasMessageContaining("is mine/0");
  }

  /**
   * Test networks spell one key's addresses differently, and four bytes of fingerprint can collide.
   */
  @Test
  void comparesBitcoinAccountsByTheirXpub() {
    Context context = paired(bitcoin("testnet", "tpubA"));

    assertAccepted(context, bitcoin("regtest", "tpubA"));
    assertFails(
        ErrorCode.WRONG_ACCOUNT, () -> context.requirePairedIfAny(bitcoin("testnet", "tpubB")));
  }

  private static void assertAccepted(Context context, Account onDevice) {
    assertThatCode(() -> context.requirePairedIfAny(onDevice)).doesNotThrowAnyException();
  }

  private static Context paired(Account... accounts) {
    return new Context(
        SignOptions.defaults(),
        List.of(accounts),
        Instant.EPOCH,
        () -> {
          throw new AssertionError("No service is needed");
        },
        new Home(Path.of("unused")));
  }

  private static Account evm(String wallet, int index) {
    return Account.ofAddress(
        ChainFamily.EVM,
        wallet,
        KeyPath.parse("m/44'/60'/" + index + "'/0/0"),
        wallet + "/" + index);
  }

  private static Account bitcoin(String network, String xpub) {
    return new Account(
        ChainFamily.BITCOIN,
        "01020304",
        Optional.of(network),
        KeyPath.parse("m/84'/1'/0'"),
        Optional.of("segwit"),
        Optional.of(xpub),
        network + " address");
  }
}
