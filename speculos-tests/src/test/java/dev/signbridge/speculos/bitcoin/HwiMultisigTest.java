package dev.signbridge.speculos.bitcoin;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.internal.Json;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.ledger.btc.AddressType;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.virtual.VirtualLedger;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What HWI 3.2.0 does not do: stored registrations, and the commands that came after it. */
class HwiMultisigTest {
  private static final String SORTED = "wsh(sortedmulti(_))";
  private static final String UNSORTED = "wsh(multi(_))";
  private static final String WALLET = Cosigners.descriptor(SORTED, "/<0;1>/*");

  /** What HWI at commit 4ae6006 gave on Speculos for this wallet under the name Vault. */
  private static final String REGISTRATION =
      "cmRlc2MBBVZhdWx0/ckBd3NoKHNvcnRlZG11bHRpKDIsW2Y1YWNjMmZkLzQ4aC8waC8waC8yaF14cHViNkRnOVkxWVY4dktVSmFCaldWWHlOWWN3RWJqOWNNdTZTbW5BTlFhS0tQZVAycUpvajdZTHdjOWY2QkFoY1JzV01VNkVtZ0ZSUHFXQTZpbXdmdHZleUFZWDNDd0RCdjk5Qmp3Z0hUQVBLYlMvPDA7MT4vKixbMGJhZGMwZGUvNDhoLzBoLzBoLzJoXXhwdWI2RjNnQW0zUjJTb0VxeGdKSDNLcjF6Q2EzM1Q4dTJTRzRjM3l2RFBGSGgyVEdOY2h2YmJtWHJwVmEyVXppWXB5MURhcEh5Tktpek4zZWpuVFVpczRzbkNlMzVoM2hZN0M2YldGQ3E2N0dSay88MDsxPi8qLFtjMDUxOWUyMi80OGgvMGgvMGgvMmhdeHB1YjZGQ1lQSlhnVjRmMUYzYURoSEg3OWhOZVh5QzFmSjZlam5zTHJ5N25lek50dDFWREFYdDhjZ0pzYTFwaVk5NVpWbTFMd01LamtQb1B2czl0b3M5Nnpyd1hXN3l5Q0wxMmhxbjRTM0F5a3dhLzwwOzE+LyopKSNyOGxodjNkYwZsZWRnZXIgpi4c+5MY18H/4KuQLxgBm8/+wcgnihANln7W54fg2pA=";

  private static final String CHANGE_7 =
      "bc1qmrqkj5uxt7zw0gl3yfzjj8ffy5xvnm5tke0szxsfr68cthlulkrq9jnnzm";

  private final VirtualLedger ledger = VirtualLedger.withFactorySettings();

  @TempDir Path home;

  @Test
  void givesHwisRegistrationAndAsksOnce() {
    assertThat(run("registerdescriptor Vault", WALLET).get("registration").asText())
        .isEqualTo(REGISTRATION);
    assertThat(run("registerdescriptor Vault", WALLET).get("registration").asText())
        .isEqualTo(REGISTRATION);
    assertThat(ledger.prompts()).isOne();
  }

  @Test
  void showsAnAddressOfHwisRegistration() {
    JsonNode expected =
        Json.object().put("address", CHANGE_7).put("index", 7).put("multipath_index", 1);

    assertThat(run("displayaddress --change --index 7 --registration", REGISTRATION))
        .isEqualTo(expected);
    assertThat(run("displayaddress --multipath-index 1 --index 7 --registration", REGISTRATION))
        .isEqualTo(expected);
    assertThat(ledger.prompts()).isEqualTo(2);
  }

  @Test
  void aRegisteredWalletSignsWithoutXpubsAndShowsWithoutRegisteringAgain() {
    run("registerdescriptor Vault", WALLET);

    assertSigned(run("signtx", Cosigners.payment(SORTED, false).toBase64()));
    assertThat(
            run("displayaddress --desc", Cosigners.descriptor(SORTED, "/1/7"))
                .get("address")
                .asText())
        .isEqualTo(CHANGE_7);
    assertThat(ledger.prompts()).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {SORTED, UNSORTED})
  void aWalletFromAPsbtIsRegisteredOnce(String form) {
    String psbt = Cosigners.payment(form, true).toBase64();

    assertSigned(run("signtx", psbt));
    assertThat(ledger.prompts()).isEqualTo(2);
    assertSigned(run("signtx", psbt));
    run("displayaddress --desc", Cosigners.descriptor(form, "/0/3"));
    assertThat(ledger.prompts()).isEqualTo(4);
  }

  @Test
  void aPaymentThatTheRulesRefuseRegistersNothing() throws IOException {
    String psbt = Cosigners.payment(SORTED, true).toBase64();
    Files.writeString(home.resolve("config.toml"), "[rules]\nallowed_recipients = []");

    assertCode(-9, "signtx", psbt);
    assertThat(ledger.prompts()).isZero();
    assertThat(SignBridge.builder(ledger).home(home).build().policies().list()).isEmpty();
  }

  /** The caller chose the cosigners, so the wallet's change may be anyone's. */
  @Test
  void aStoredWalletIsNoWayRoundTheRulesForCoinsOfAnotherAccount() throws IOException {
    Files.writeString(
        home.resolve("config.toml"),
        "[rules.limits.bitcoin]\nBTC = { per_transaction = \"0.007\" }");
    assertSigned(run("signtx", Cosigners.payment(SORTED, true).toBase64()));
    Payment ownCoin = Payment.mainnet().spend(AddressType.SEGWIT, 10_000);

    JsonNode refused = run("signtx", Cosigners.payment(SORTED, true, ownCoin).toBase64());

    assertThat(refused.path("code").asInt()).isEqualTo(-9);
    assertThat(refused.path("error").asText()).contains("This takes 0.0101 BTC with fees");
    assertThat(ledger.prompts()).isEqualTo(2);
  }

  @Test
  void twoWalletsOfOneShapeAreBothKept() {
    List<String> wallets =
        Stream.of(SORTED, "sh(sortedmulti(_))")
            .map(form -> Cosigners.descriptor(form, "/0/0"))
            .toList();

    wallets.forEach(wallet -> run("displayaddress --desc", wallet));
    wallets.forEach(wallet -> run("displayaddress --desc", wallet));

    assertThat(ledger.prompts()).isEqualTo(2 + 4);
  }

  @Test
  void aNameMayBeUsedAgainAsInHwi() {
    run("registerdescriptor Vault", WALLET);

    assertThat(
            run("registerdescriptor Vault", Cosigners.descriptor(UNSORTED, "/<0;1>/*"))
                .has("registration"))
        .isTrue();
  }

  @Test
  void refusesBeforeAnyPrompt() {
    byte[] forged = Base64.getDecoder().decode(REGISTRATION);
    forged[forged.length - 1] ^= 1;

    assertCode(-7, "displayaddress --registration", REGISTRATION);
    assertCode(-7, "displayaddress --index 0 --path", "m/84h/0h/0h/0/0");
    assertCode(-7, "displayaddress --index -1 --registration", REGISTRATION);
    assertCode(-7, "displayaddress --index 0 --multipath-index 2 --registration", REGISTRATION);
    assertCode(-7, "displayaddress --index 0 --registration", REGISTRATION.substring(0, 40));
    assertCode(-7, "displayaddress --index 0 --registration", "not base64");
    assertCode(
        -7, "displayaddress --index 0 --registration", Base64.getEncoder().encodeToString(forged));
    assertCode(-19, "registerdescriptor Vault", Cosigners.descriptor(SORTED, "/0/0"));
    assertCode(-19, "registerdescriptor Vault", Cosigners.descriptor(SORTED, "/<0;1;2>/*"));
    assertCode(-7, "registerdescriptor Vault", WALLET.replace("f5acc2fd", "00000000"));
    assertThat(ledger.prompts()).isZero();
  }

  private void assertCode(int code, String line, String last) {
    JsonNode reply = run(line, last);
    assertThat(reply.path("code").asInt()).as("%s: %s", line, reply).isEqualTo(code);
  }

  private static void assertSigned(JsonNode reply) {
    assertThat(reply.path("signed").asBoolean()).as(reply.toString()).isTrue();
    assertThat(Psbt.parseBase64(reply.get("psbt").asText()).inputs().get(0).partialSignatures())
        .hasSize(1);
  }

  private JsonNode run(String line, String last) {
    return Json.parse(
        HwiCall.of("-t ledger " + line, last).run(ledger, "virtual", home, Listener.SILENT).out());
  }
}
