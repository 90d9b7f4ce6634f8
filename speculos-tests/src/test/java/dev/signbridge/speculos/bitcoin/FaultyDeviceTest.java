package dev.signbridge.speculos.bitcoin;

import static dev.signbridge.ledger.btc.AddressType.SEGWIT;
import static dev.signbridge.ledger.btc.AddressType.TAPROOT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.signbridge.apdu.Reply;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.Address;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.ledger.btc.AddressType;
import dev.signbridge.ledger.btc.InputSignature;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.psbt.PsbtInput;
import dev.signbridge.psbt.Sighash;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.bitcoinj.crypto.ECKey;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A device that breaks the protocol or signs wrongly gives an error, and never a signature. */
class FaultyDeviceTest {
  private static final Bytes INTERRUPTED = Bytes.of(0xe0, 0);

  /** The YIELD code, the input index, the key's length and a compressed key. */
  private static final int ECDSA_AT = 36;

  @TempDir Path home;

  @ParameterizedTest
  @EnumSource(AddressType.class)
  void anyChangedByteOfASignatureIsCaught(AddressType type) {
    Psbt psbt = Payment.ordinary(type).psbt();
    for (int position = 2; position < 99; position += 4) {
      int at = position;
      Desk desk = yielding(result -> flip(result, at));
      assertThat(assertThrows(SignBridgeException.class, () -> desk.sign(psbt)).code())
          .isIn(ErrorCode.BAD_SIGNATURE, ErrorCode.DEVICE_BAD_REPLY);
    }
  }

  @Test
  void aValidSignatureWithAnotherSighashIsCaught() {
    Psbt open = Payment.ordinary(SEGWIT).sighash(Sighash.NONE).psbt();
    Bytes signature = signatureOf(new Desk(home).sign(open));
    Desk desk = yielding(result -> Bytes.concat(result.slice(0, ECDSA_AT), signature));
    assertFails(desk, ErrorCode.BAD_SIGNATURE, "another sighash");
  }

  @Test
  void aHighSIsCaught() throws Exception {
    Bytes valid = signatureOf(new Desk(home).sign(Payment.ordinary(SEGWIT).psbt()));
    var low = ECKey.ECDSASignature.decodeFromDER(valid.slice(0, valid.size() - 1).toArray());
    var high = new ECKey.ECDSASignature(low.r, ECKey.ecDomainParameters().getN().subtract(low.s));
    Desk desk =
        yielding(
            result ->
                Bytes.concat(
                    result.slice(0, ECDSA_AT), Bytes.copyOf(high.encodeToDER()), Bytes.of(1)));
    assertFails(desk, ErrorCode.BAD_SIGNATURE, "not valid");
  }

  @Test
  void malformedResultsAreCaught() {
    assertFails(yielding(result -> flip(result, 1)), ErrorCode.DEVICE_BAD_REPLY, "not asked");
    assertFails(yielding(result -> result.slice(0, 20)), ErrorCode.DEVICE_BAD_REPLY, "cut short");
    assertFails(
        yielding(result -> result.slice(0, ECDSA_AT)), ErrorCode.BAD_SIGNATURE, "not valid");
    assertFails(
        yielding(result -> Bytes.concat(result.slice(0, ECDSA_AT), Bytes.of(1))),
        ErrorCode.BAD_SIGNATURE,
        "not valid");
  }

  @Test
  void aTaprootSignatureMayNotSpellOutTheDefaultType() {
    Desk desk = yielding(result -> Bytes.concat(result, Bytes.of(0)));
    Outcomes.failure(ErrorCode.BAD_SIGNATURE, () -> desk.sign(Payment.ordinary(TAPROOT).psbt()));
  }

  @Test
  void oneSignatureCannotStandForTwoInputs() {
    List<Bytes> seen = new ArrayList<>();
    Desk desk =
        yielding(
            result -> {
              seen.add(result);
              return seen.get(0);
            });
    Psbt psbt = Payment.ordinary(SEGWIT).spend(SEGWIT, 500).psbt();
    assertThat(Outcomes.failure(ErrorCode.BAD_SIGNATURE, () -> desk.sign(psbt)))
        .hasMessageContaining("twice");
  }

  @Test
  void successWithNoSignatureIsAFailure() {
    assertFails(answering(0x04, Bytes.of(0x90, 0)), ErrorCode.BAD_SIGNATURE, "is missing");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "77", "a0", "4000", "41ff"})
  void aBadClientCommandIsABadReply(String request) {
    Desk desk = answering(0x04, Bytes.concat(Bytes.parseHex(request), INTERRUPTED));
    assertFails(desk, ErrorCode.DEVICE_BAD_REPLY, "request");
  }

  @Test
  void aDeviceThatAsksWithoutEndIsGivenUp() {
    List<Bytes> requests = new ArrayList<>();
    Desk desk =
        new Desk(
            home,
            Map.of(),
            exchange -> {
              if (exchange.command().startsWith(Bytes.of(0xe1, 0x04))) {
                requests.add(exchange.reply());
              }
              return requests.isEmpty() ? exchange.reply() : requests.get(0);
            });
    assertFails(desk, ErrorCode.DEVICE_BAD_REPLY, "more requests");
  }

  @Test
  void malformedKeysAreBadReplies() {
    assertFails(
        answering(0x05, Bytes.of(1, 2, 3, 0x90, 0)), ErrorCode.DEVICE_BAD_REPLY, "fingerprint");
    assertFails(answering(0x00, Bytes.of('x', 0x90, 0)), ErrorCode.DEVICE_BAD_REPLY, "key at");
  }

  @Test
  void anotherAddressThanOursIsAMismatch() {
    Desk desk = answering(0x03, Bytes.of('b', 'c', '1', 0x90, 0));
    Outcomes.failure(
        ErrorCode.ADDRESS_MISMATCH,
        () ->
            desk.bridge.pair(ChainFamily.BITCOIN, AccountChoice.defaults(), true, Listener.SILENT));
    assertThat(desk.bridge.accounts()).isEmpty();
  }

  @Test
  void anotherSeedShowsNoAddressAndSignsNothing() {
    Desk honest = new Desk(home);
    honest.pair(AccountChoice.defaults());
    Address address =
        honest.bridge.address(ChainFamily.BITCOIN, AccountChoice.defaults(), false, 0);
    Desk other = answering(0x05, Reply.ok(Payment.OTHER_SEED).toBytes());

    Outcomes.failure(ErrorCode.WRONG_ACCOUNT, () -> other.bridge.show(address, Listener.SILENT));
    assertThat(other.refusal(ErrorCode.WRONG_ACCOUNT, Payment.ordinary(SEGWIT).psbt()))
        .contains("f5acc2fd", "0badc0de");
  }

  @Test
  void anotherKeyThanThePairedOneSignsNothing() {
    String taprootKey =
        new Desk(home.resolve("other")).pair(AccountChoice.defaults()).get(1).xpub().orElseThrow();
    answering(0x00, Reply.ok(Bytes.copyOf(taprootKey.getBytes(UTF_8))).toBytes())
        .pair(AccountChoice.defaults());

    assertThat(new Desk(home).refusal(ErrorCode.WRONG_ACCOUNT, Payment.ordinary(SEGWIT).psbt()))
        .contains("paired account");
  }

  private Desk yielding(UnaryOperator<Bytes> spoil) {
    return new Desk(
        home,
        Map.of(),
        exchange -> {
          Reply reply = Reply.read(exchange.reply());
          boolean yields = reply.status() == 0xe000 && reply.data().at(0) == 0x10;
          return yields ? Bytes.concat(spoil.apply(reply.data()), INTERRUPTED) : exchange.reply();
        });
  }

  private Desk answering(int instruction, Bytes reply) {
    return new Desk(
        home,
        Map.of(),
        exchange ->
            exchange.command().startsWith(Bytes.of(0xe1, instruction)) ? reply : exchange.reply());
  }

  private static void assertFails(Desk desk, ErrorCode code, String words) {
    assertThat(Outcomes.failure(code, () -> desk.sign(Payment.ordinary(SEGWIT).psbt())))
        .hasMessageContaining(words);
  }

  private static Bytes signatureOf(SignResult result) {
    PsbtInput input = Psbt.parseBase64(result.psbt().orElseThrow()).inputs().get(0);
    return InputSignature.allOf(input).get(0).signature();
  }

  private static Bytes flip(Bytes data, int position) {
    byte[] changed = data.toArray();
    changed[position] ^= 1;
    return Bytes.copyOf(changed);
  }
}
