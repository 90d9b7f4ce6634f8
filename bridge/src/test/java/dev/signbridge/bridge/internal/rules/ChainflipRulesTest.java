package dev.signbridge.bridge.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.Bytes;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.TransactionFile;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.ledger.tron.TronAddress;
import dev.signbridge.ledger.tron.TronTransactionBuilder;
import dev.signbridge.prepare.chainflip.encoding.CfParametersEncoder;
import dev.signbridge.prepare.chainflip.encoding.ChainflipAddress;
import dev.signbridge.prepare.chainflip.encoding.CrossChainMessage;
import dev.signbridge.prepare.chainflip.encoding.MinimumPrices;
import dev.signbridge.prepare.chainflip.encoding.RefundTerms;
import dev.signbridge.prepare.chainflip.encoding.StateChainAccount;
import dev.signbridge.prepare.chainflip.encoding.SwapParameters;
import dev.signbridge.prepare.chainflip.encoding.TronMemoEncoder;
import dev.signbridge.prepare.chainflip.encoding.VaultCallEncoder;
import dev.signbridge.prepare.evm.Abi;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import dev.signbridge.verify.chainflip.ChainflipChain;
import dev.signbridge.virtual.VirtualLedger;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The owner's rules on Chainflip transactions that another wallet made. */
class ChainflipRulesTest {
  private static final String VAULT = "0xF5e10380213880111522dd0efD3dbb45b9f62Bcc";
  private static final String GATEWAY = "0x6995Ab7c4D7F4B03f467Cf4c8E920427d9621DBd";
  private static final String USDC = "0xA0b86991c6218b36c1d19D4a2e9Eb0cE3606eB48";
  private static final String TRON_VAULT = "TEcDijvKSXcfWT7S6rd44H5vNgufm7Y4XC";
  private static final String REFUND = "0x388C818CA8B9251b393131C08a736A67ccB19297";
  private static final TronAddress TRON_REFUND = TronAddress.ofAccountId(Bytes.parseHex(REFUND));
  private static final String POLKADOT = "15oF4uVJwmo4TdGW7VfQxNLavjCXviqxT9S1MgbjMNHr6Sp5";
  private static final String ACCOUNT = "cFNx21kQWmr9wsqq29zWM7RpDBKv4bctudEUE6J22Hd4NUUHR";
  private static final BigInteger FIVE = BigInteger.valueOf(5_000_000);

  @TempDir Path home;

  @Test
  void theVaultTheReceiverAndTheRefundAddress_mustAllBeAllowed() throws IOException {
    Map<TransactionFile, List<String>> parties =
        Map.of(
            usdcSwap(Optional.empty()), List.of(VAULT, POLKADOT, REFUND),
            trxSwap(), List.of(TRON_VAULT, POLKADOT, TRON_REFUND.toString()));
    for (Map.Entry<TransactionFile, List<String>> swap : parties.entrySet()) {
      assertThat(failed(allowing(swap.getValue()), swap.getKey())).isEmpty();
      for (String missing : swap.getValue()) {
        List<String> others =
            swap.getValue().stream().filter(party -> !party.equals(missing)).toList();
        assertThat(failed(allowing(others), swap.getKey()))
            .as(missing)
            .containsExactly("rule-recipients");
      }
    }
  }

  @Test
  void limits_countTheInput() throws IOException {
    String limits =
        "[rules.limits.ethereum]\nUSDC = { per_transaction = \"%1$s\" }\n[rules.limits.tron]\nTRX = { per_transaction = \"%1$s\" }";
    for (TransactionFile swap : List.of(usdcSwap(Optional.empty()), trxSwap())) {
      assertThat(failed(limits.formatted("5"), swap)).isEmpty();
      assertThat(failed(limits.formatted("4.999999"), swap))
          .containsExactly("rule-per-transaction");
    }
  }

  @Test
  void onlyAMessage_makesTheRouteATrustedOne() throws IOException {
    String rules = "[rules]\ntrusted_routes = false";
    CrossChainMessage message = new CrossChainMessage(Bytes.of(1), BigInteger.TEN, Bytes.EMPTY);
    assertThat(failed(rules, usdcSwap(Optional.empty()))).isEmpty();
    assertThat(failed(rules, trxSwap())).isEmpty();
    assertThat(failed(rules, usdcSwap(Optional.of(message)))).containsExactly("rule-route");
  }

  @Test
  void funding_paysTheAccount_andARedemptionOnlyCallsTheGateway() throws IOException {
    byte[] account = StateChainAccount.parse(ACCOUNT).bytes().toArray();
    TransactionFile funding =
        evm(GATEWAY, Abi.call("fundStateChainAccount(bytes32,uint256)", account, FIVE));
    TransactionFile redemption =
        evm(GATEWAY, Abi.call("executeRedemption(bytes32)", (Object) account));
    assertThat(failed(allowing(List.of(GATEWAY)), funding)).containsExactly("rule-recipients");
    assertThat(failed(allowing(List.of(ACCOUNT)), funding)).isEmpty();
    assertThat(failed(allowing(List.of(GATEWAY)), redemption)).isEmpty();
  }

  private List<String> failed(String config, TransactionFile file) throws IOException {
    Files.writeString(home.resolve("config.toml"), config);
    SignBridge bridge =
        SignBridge.builder(VirtualLedger.withFactorySettings())
            .home(home)
            .environment(Map.of())
            .build();
    return bridge.review(file, SignOptions.defaults()).checks().stream()
        .filter(check -> check.result() == Check.Result.FAILED)
        .map(Check::claim)
        .toList();
  }

  private static String allowing(List<String> parties) {
    return "[rules]\nallowed_recipients = [\"%s\"]".formatted(String.join("\", \"", parties));
  }

  private static TransactionFile usdcSwap(Optional<CrossChainMessage> message) {
    SwapParameters swap = swap(message);
    return evm(
        VAULT, VaultCallEncoder.ofToken(swap, EvmAddress.parse(USDC), FIVE, parameters(swap)));
  }

  private static TransactionFile trxSwap() {
    SwapParameters swap = swap(Optional.empty());
    return TransactionFile.of(
        TronTransactionBuilder.transfer(
                TRON_REFUND, TronAddress.parse(TRON_VAULT), FIVE.longValue())
            .memo(TronMemoEncoder.encode(swap, parameters(swap)))
            .referenceBlock(Bytes.parseHex("01".repeat(32)))
            .timestamp(Instant.ofEpochSecond(1))
            .expiration(Instant.ofEpochSecond(60))
            .build()
            .rawData()
            .toHex());
  }

  private static SwapParameters swap(Optional<CrossChainMessage> message) {
    ChainflipAddress receiver = ChainflipAddress.parse(ChainflipChain.ASSETHUB, POLKADOT);
    return new SwapParameters(
        ChainflipAsset.HUB_DOT,
        receiver,
        100,
        Optional.empty(),
        Optional.empty(),
        0,
        0,
        List.of(),
        message);
  }

  private static Bytes parameters(SwapParameters swap) {
    RefundTerms refund =
        new RefundTerms(
            ChainflipAddress.parse(ChainflipChain.ETHEREUM, REFUND),
            MinimumPrices.ofAmounts(FIVE, FIVE));
    return CfParametersEncoder.encode(swap, refund, StateChainAccount.parse(ACCOUNT));
  }

  private static TransactionFile evm(String to, Bytes data) {
    return TransactionFile.of(
        EvmTransaction.builder(1)
            .nonce(0)
            .gasLimit(100_000)
            .fees(BigInteger.TEN, BigInteger.ONE)
            .to(EvmAddress.parse(to))
            .data(data)
            .build()
            .encode()
            .toHex());
  }
}
