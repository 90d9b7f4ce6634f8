package dev.signbridge.speculos.eth;

import static dev.signbridge.speculos.eth.Samples.FIRST;
import static dev.signbridge.speculos.eth.Samples.GWEI;
import static dev.signbridge.speculos.eth.Samples.RECIPIENT;
import static dev.signbridge.speculos.eth.Samples.SENDER;
import static dev.signbridge.speculos.eth.Samples.USDC;
import static dev.signbridge.speculos.eth.Samples.assertFails;
import static dev.signbridge.speculos.eth.Samples.filled;
import static dev.signbridge.speculos.eth.Samples.payment;
import static dev.signbridge.speculos.eth.Samples.priced;
import static dev.signbridge.speculos.eth.Samples.sign;
import static dev.signbridge.speculos.eth.Samples.usdc;
import static dev.signbridge.speculos.eth.Samples.withApp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.DeviceStatusException;
import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.ledger.eth.AccessListEntry;
import dev.signbridge.ledger.eth.Erc20Call;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.speculos.harness.Run;
import dev.signbridge.speculos.harness.Scenario;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** One transaction for each branch of the prediction, and for each refusal that it foresees. */
final class ScreenScenarios {
  private static final EvmAddress WITHDRAWALS =
      EvmAddress.parse("0x00000961ef480eb55e80d19ad83579a64c007002");
  private static final EvmAddress CONSOLIDATIONS =
      EvmAddress.parse("0x0000bbddc7ce488642fb579f8b00f3a590007251");
  private static final EvmAddress DEPOSITS =
      EvmAddress.parse("0x00000000219ab540356cbb839cbe05303d7705fa");
  private static final EvmAddress ARBITRUM_USDT =
      EvmAddress.parse("0xfd086bc7cd5c481dcc9c85ebe478a1c0b69fcbb9");

  private ScreenScenarios() {}

  static List<Scenario> all() {
    return Stream.of(payments(), tokens(), staking(), refusals()).flatMap(List::stream).toList();
  }

  private static List<Scenario> payments() {
    List<AccessListEntry> slots =
        List.of(new AccessListEntry(USDC, Collections.nCopies(9, filled(32, 1))));
    BigInteger longest = BigInteger.TEN.pow(44).subtract(BigInteger.ONE);
    return List.of(
        signs(
            "access list over two chunks",
            Mode.CLEAR,
            payment(137).gasPrice(GWEI).accessList(slots)),
        signs(
            "nothing paid and no fee",
            Mode.CLEAR,
            payment(10).value(BigInteger.ZERO).gasPrice(BigInteger.ZERO)),
        signs("longest amount", Mode.CLEAR, payment(1).value(longest)),
        signs("network name that is cut short", Mode.CLEAR, payment(300)),
        signs("highest chain id", Mode.CLEAR, payment(Long.MAX_VALUE).gasPrice(GWEI)),
        signs("fee that loses its ticker", Mode.OPAQUE, payment(1).gasPrice(longest).gasLimit(3)),
        signs("fee that is left blank", Mode.OPAQUE, payment(1).gasPrice(longest)),
        blind("contract creation", Mode.BLIND, priced(8453).data(filled(600, 0x60))),
        blind("one byte of data", Mode.BLIND, payment(1).data(Bytes.of(1))));
  }

  private static List<Scenario> tokens() {
    Bytes revoke = Erc20Call.approve(RECIPIENT, BigInteger.ZERO).encode();
    Bytes nearlyAll =
        Erc20Call.transfer(RECIPIENT, Erc20Call.UNLIMITED.subtract(BigInteger.ONE)).encode();
    Bytes reference = Bytes.copyOf("Invoice 42".getBytes(StandardCharsets.US_ASCII));
    return List.of(
        signs(
            "approval revoked on Arbitrum",
            Mode.CLEAR,
            priced(42161).to(ARBITRUM_USDT).data(revoke)),
        signs("largest token amount", Mode.CLEAR, priced(1).to(USDC).data(nearlyAll)),
        signs("token transfer with a reference", Mode.CLEAR, usdc(reference)),
        signs("token transfer with 48 extra bytes", Mode.CLEAR, usdc(filled(48, 0xab))),
        signs("token transfer with 64 extra bytes", Mode.CLEAR, usdc(filled(64, 0xab))),
        blind("token address of another chain", Mode.OPAQUE, priced(8453).to(USDC).data(revoke))
            .onFreshEmulator());
  }

  private static List<Scenario> staking() {
    Bytes key = filled(48, 0xa1);
    return List.of(
        signs("validator exit", Mode.OPAQUE, request(WITHDRAWALS, key, filled(8, 0))),
        signs("validator withdrawal", Mode.OPAQUE, request(WITHDRAWALS, key, filled(8, 1))),
        signs("validator compounding", Mode.OPAQUE, request(CONSOLIDATIONS, key, key)),
        signs(
            "validator consolidation",
            Mode.OPAQUE,
            request(CONSOLIDATIONS, key, filled(48, 0xb2))));
  }

  private static List<Scenario> refusals() {
    return List.of(
        refused(
            "token transfer that also pays ether", usdc(Bytes.EMPTY).value(BigInteger.ONE), 0x6a80),
        refused("token transfer with 65 extra bytes", usdc(filled(65, 1)), 0x6a80),
        refused(
            "amount of 45 digits",
            payment(1).value(BigInteger.TEN.pow(45).subtract(BigInteger.ONE)),
            0x6807),
        refused("round amount of 49 digits", payment(1).value(BigInteger.TEN.pow(48)), 0x6807),
        refused("short staking request", request(WITHDRAWALS, filled(48, 1), Bytes.EMPTY), 0x6a80),
        refused(
            "validator deposit",
            request(DEPOSITS, Bytes.parseHex("22895118"), filled(416, 1)),
            0x6a80));
  }

  private static EvmTransaction.Builder request(EvmAddress contract, Bytes first, Bytes second) {
    return payment(1).to(contract).data(Bytes.concat(first, second));
  }

  private static Scenario signs(String name, Mode mode, EvmTransaction.Builder transaction) {
    return Scenario.of(
        EthereumUi.INSTANCE,
        name,
        run -> assertThat(sign(run, transaction).review().mode()).isEqualTo(mode));
  }

  private static Scenario blind(String name, Mode mode, EvmTransaction.Builder transaction) {
    return signs(name, mode, transaction).with(AppSetting.BLIND_SIGNING);
  }

  /** The bridge must stop first, and the firmware must agree even with blind signing on. */
  private static Scenario refused(String name, EvmTransaction.Builder transaction, int status) {
    Consumer<Run> body =
        run -> {
          assertFails(ErrorCode.DEVICE_WOULD_REFUSE, () -> sign(run, transaction));
          assertThat(run.exchanges()).noneMatch(exchange -> exchange.command().at(1) == 0x04);
          withApp(
              run,
              app ->
                  assertThatExceptionOfType(DeviceStatusException.class)
                      .isThrownBy(() -> app.sign(FIRST, SENDER, transaction.build()))
                      .returns(status, e -> e.reply().status())
                      .returns(ErrorCode.DEVICE_REFUSED, SignBridgeException::code));
        };
    return Scenario.of(EthereumUi.INSTANCE, name, body).with(AppSetting.BLIND_SIGNING);
  }
}
