package dev.signbridge.speculos.eth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.signbridge.apdu.Apdu;
import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.apdu.Reply;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.ledger.eth.Erc20Call;
import dev.signbridge.ledger.eth.EthereumApp;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.speculos.harness.Run;
import java.math.BigInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The parts that the scenarios build transactions from. */
final class Samples {
  static final KeyPath FIRST = KeyPath.parse("m/44'/60'/0'/0/0");
  static final EvmAddress SENDER = EvmAddress.parse(TestSeed.FIRST_EVM_ADDRESS);
  static final EvmAddress RECIPIENT =
      EvmAddress.parse("0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed");
  static final EvmAddress USDC = EvmAddress.parse("0xA0b86991c6218b36c1d19D4a2e9Eb0cE3606eB48");
  static final BigInteger GWEI = BigInteger.TEN.pow(9);
  static final BigInteger ETHER = BigInteger.TEN.pow(18);

  private Samples() {}

  /** Starts an EIP-1559 transaction with no recipient. */
  static EvmTransaction.Builder priced(long chainId) {
    return EvmTransaction.builder(chainId)
        .nonce(7)
        .gasLimit(90_000)
        .fees(GWEI.multiply(BigInteger.valueOf(30)), GWEI);
  }

  static EvmTransaction.Builder payment(long chainId) {
    return priced(chainId).to(RECIPIENT).value(ETHER);
  }

  static EvmTransaction.Builder usdc(Bytes extra) {
    Bytes transfer = Erc20Call.transfer(RECIPIENT, BigInteger.valueOf(12_500_000)).encode();
    return priced(1).to(USDC).data(Bytes.concat(transfer, extra));
  }

  static Bytes filled(int size, int value) {
    return Bytes.of(IntStream.range(0, size).map(i -> value).toArray());
  }

  static String hex(EvmTransaction.Builder transaction) {
    return "0x" + transaction.build().encode();
  }

  /** Signs through the bridge, and notes the signed bytes for the virtual device to match. */
  static SignResult sign(Run run, EvmTransaction.Builder transaction) {
    SignResult result = run.sign(hex(transaction));
    run.result("txid", result.txid().orElseThrow());
    return result;
  }

  static void withApp(Run run, Consumer<EthereumApp> use) {
    try (DeviceSession session = DeviceSession.open(run.device())) {
      use.accept(EthereumApp.open(session));
    }
  }

  /** Sends one command below the client, and returns the reply. */
  static Reply send(Run run, int instruction, int p1, Bytes data) {
    try (DeviceSession session = DeviceSession.open(run.device())) {
      return session.send(new Apdu(0xe0, instruction, p1, 0, data));
    }
  }

  static SignBridgeException assertFails(ErrorCode code, Runnable action) {
    SignBridgeException failure = assertThrows(SignBridgeException.class, action::run);
    assertThat(failure.code()).as(failure.getMessage()).isEqualTo(code);
    return failure;
  }
}
