package dev.signbridge.bridge.internal.evm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.signbridge.apdu.Apdu;
import dev.signbridge.apdu.Device;
import dev.signbridge.apdu.Reply;
import dev.signbridge.apdu.StatusWord;
import dev.signbridge.apdu.Transport;
import dev.signbridge.apdu.screen.DeviceField;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.Address;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.TransactionFile;
import dev.signbridge.ledger.eth.EthereumApp;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.testsupport.FirmwareVectors;
import dev.signbridge.testsupport.Needs;
import dev.signbridge.virtual.VirtualLedger;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The bridge on the virtual device, and on devices that misbehave. */
class EvmSigningTest {
  private static final int GET_ADDRESS = 0x02;
  private static final int SIGN = 0x04;
  private static final int PROVIDE_TOKEN = 0x0a;
  private static final SignOptions RISKY = SignOptions.defaults().withAcceptRisk(true);

  private final VirtualLedger ledger = VirtualLedger.permissive();

  @TempDir Path home;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ether-payment.json | ether transfer, EIP-1559
          usdc-transfer.hex  | USDC transfer with its descriptor
          contract-call.hex  | contract call with value, 900 bytes of data
          """)
  void examplesSignAsOnTheFirmware(String file, String vector) {
    assertThat(sign(ledger, file, RISKY).signedTransaction())
        .contains(FirmwareVectors.named("ethereum", vector).get("signed").asText());
  }

  @Test
  void blindCallNeedsConsent() {
    assertFails(
        ErrorCode.RISK_NOT_ACCEPTED,
        () -> sign(ledger, "contract-call.hex", SignOptions.defaults()));
    assertThat(ledger.prompts()).isZero();
  }

  @Test
  void reviewUsesThePairedAddress() {
    AccountChoice second = AccountChoice.defaults().withIndex(1);
    Account account = bridge(ledger).pair(ChainFamily.EVM, second, false, Listener.SILENT).get(0);
    SignOptions options = SignOptions.defaults().withAccount(second);

    assertThat(bridge(ledger).review(example("usdc-transfer.hex"), options).deviceFields())
        .startsWith(new DeviceField("From", account.address()));
    assertThat(bridge(ledger).review(example("ether-payment.json"), options).refusal())
        .hasValueSatisfying(refusal -> assertThat(refusal).hasMessageContaining("sender"));
  }

  @Test
  void anotherSeedIsRefusedBeforeAnyPrompt() {
    bridge(seed(1)).pair(ChainFamily.EVM, AccountChoice.defaults(), false, Listener.SILENT);
    Address paired = bridge(seed(1)).address(ChainFamily.EVM, AccountChoice.defaults(), false, 0);

    assertFails(ErrorCode.WRONG_ACCOUNT, () -> sign(seed(2), "usdc-transfer.hex", RISKY));
    assertFails(ErrorCode.WRONG_ACCOUNT, () -> bridge(seed(2)).show(paired, Listener.SILENT));
    assertThat(ledger.prompts()).isZero();
  }

  @Test
  void signatureOfAnotherKeyIsDiscarded() {
    assertFails(ErrorCode.BAD_SIGNATURE, () -> sign(seed(1), "usdc-transfer.hex", RISKY));
  }

  @Test
  void damagedSignatureIsDiscarded() {
    assertFails(
        ErrorCode.BAD_SIGNATURE,
        () -> sign(altering(SIGN, reply -> flip(reply, 40)), "usdc-transfer.hex", RISKY));
    assertFails(
        ErrorCode.DEVICE_BAD_REPLY,
        () -> sign(altering(SIGN, reply -> reply.slice(1)), "usdc-transfer.hex", RISKY));
  }

  /** An app once signed a chunk early: https://github.com/LedgerHQ/app-ethereum/issues/409 */
  @Test
  void earlySignatureIsDiscarded() {
    Device hasty = altering(SIGN, reply -> Reply.ok(Bytes.copyOf(new byte[65])).toBytes());

    assertThat(assertFails(ErrorCode.BAD_SIGNATURE, () -> sign(hasty, "contract-call.hex", RISKY)))
        .hasMessageContaining("before it had the whole transaction");
  }

  @Test
  void addressThatIsNotTheKeysIsRefused() {
    assertFails(
        ErrorCode.ADDRESS_MISMATCH,
        () -> sign(altering(GET_ADDRESS, reply -> flip(reply, 10)), "usdc-transfer.hex", RISKY));
  }

  @Test
  void refusedDescriptorNeverFallsBackToBlindSigning() {
    Device strict = altering(PROVIDE_TOKEN, reply -> Reply.of(StatusWord.INVALID_DATA).toBytes());

    assertFails(ErrorCode.DEVICE_REFUSED, () -> sign(strict, "usdc-transfer.hex", RISKY));
    assertThat(ledger.prompts()).isZero();
  }

  @Test
  void aMegabyteOfDataIsSigned() {
    EvmTransaction creation =
        EvmTransaction.builder(1)
            .nonce(0)
            .gasLimit(1 << 24)
            .gasPrice(BigInteger.ONE)
            .data(Bytes.copyOf(new byte[1 << 20]))
            .build();

    SignResult result =
        bridge(ledger)
            .sign(TransactionFile.of(creation.encode().toArray()), RISKY, Listener.SILENT);

    assertThat(result.signedTransaction().orElseThrow().length()).isGreaterThan(2 << 20);
  }

  /** Passes for another seed, by giving the address of another account. */
  private Device seed(int account) {
    Bytes other =
        new Apdu(0xe0, GET_ADDRESS, 0, 0, Apdu.encodePath(EthereumApp.accountPath(account)))
            .toBytes();
    return relay((link, command) -> link.exchange(command.at(1) == GET_ADDRESS ? other : command));
  }

  private Device altering(int instruction, UnaryOperator<Bytes> change) {
    return relay(
        (link, command) ->
            command.at(1) == instruction
                ? change.apply(link.exchange(command))
                : link.exchange(command));
  }

  private Device relay(BiFunction<Transport, Bytes, Bytes> exchange) {
    return new Device() {
      @Override
      public String name() {
        return "relay";
      }

      @Override
      public Transport connect() {
        Transport link = ledger.connect();
        return command -> exchange.apply(link, command);
      }
    };
  }

  private static Bytes flip(Bytes bytes, int index) {
    return Bytes.concat(
        bytes.slice(0, index), Bytes.of(bytes.at(index) ^ 1), bytes.slice(index + 1));
  }

  private SignResult sign(Device device, String file, SignOptions options) {
    return bridge(device).sign(example(file), options, Listener.SILENT);
  }

  private SignBridge bridge(Device device) {
    return SignBridge.builder(device).home(home).build();
  }

  private static TransactionFile example(String name) {
    return TransactionFile.read(Needs.checkout().resolve("examples").resolve(name));
  }

  private static SignBridgeException assertFails(ErrorCode code, Runnable action) {
    SignBridgeException failure = assertThrows(SignBridgeException.class, action::run);
    assertThat(failure).returns(code, SignBridgeException::code);
    return failure;
  }
}
