package dev.signbridge.ledger.btc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class WalletPolicyTest {
  private static final String XPUB =
      org.bitcoinj.crypto.HDKeyDerivation.createMasterPrivateKey(new byte[32])
          .serializePubB58(org.bitcoinj.base.BitcoinNetwork.MAINNET);

  /** An app update made origins with h fail for many people: bitcoin-core/HWI#605. */
  @Test
  void everySpellingOfAnOriginIsOnePolicy() {
    WalletPolicy policy = policy("Vault", "[F5ACC2FD/48h/0H/0'/2h]" + XPUB);
    assertThat(policy.keys()).containsExactly("[f5acc2fd/48'/0'/0'/2']" + XPUB);
    assertThat(policy.id()).isEqualTo(policy("Vault", policy.keys().get(0)).id());
  }

  @Test
  void whatTheAppCannotReadIsRefused() {
    assertThatThrownBy(() -> policy("Vault ", XPUB)).hasMessageContaining("name");
    assertThatThrownBy(() -> policy("Vault", XPUB + "1")).hasMessageContaining("key @0");
    assertThatThrownBy(() -> policy("Vault", "[f5acc2]" + XPUB)).hasMessageContaining("key @0");
  }

  private static WalletPolicy policy(String name, String key) {
    return new WalletPolicy(name, "wpkh(@0/**)", List.of(key));
  }
}
