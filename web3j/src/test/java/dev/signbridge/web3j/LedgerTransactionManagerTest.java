package dev.signbridge.web3j;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.signbridge.apdu.AppSetting;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.junit.TemporaryHome;
import dev.signbridge.junit.VirtualLedgerExtension;
import dev.signbridge.testsupport.Anvil;
import dev.signbridge.testsupport.EvmAssembly;
import dev.signbridge.testsupport.EvmNodeStandIn;
import dev.signbridge.testsupport.FirmwareVectors;
import dev.signbridge.testsupport.LoopbackServer;
import dev.signbridge.testsupport.TestToken;
import dev.signbridge.verify.Review;
import dev.signbridge.virtual.VirtualLedger;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.web3j.contracts.eip20.generated.ERC20;
import org.web3j.crypto.AccessListObject;
import org.web3j.crypto.RawTransaction;
import org.web3j.protocol.Web3j;
import org.web3j.protocol.core.DefaultBlockParameterName;
import org.web3j.protocol.core.methods.response.EthSendTransaction;
import org.web3j.protocol.core.methods.response.TransactionReceipt;
import org.web3j.protocol.http.HttpService;
import org.web3j.tx.Contract;
import org.web3j.tx.TransactionManager;
import org.web3j.tx.Transfer;
import org.web3j.tx.exceptions.ContractCallException;
import org.web3j.tx.exceptions.TxHashMismatchException;
import org.web3j.tx.gas.ContractGasProvider;
import org.web3j.tx.gas.StaticEIP1559GasProvider;
import org.web3j.tx.gas.StaticGasProvider;
import org.web3j.tx.response.PollingTransactionReceiptProcessor;
import org.web3j.utils.Convert;

@ExtendWith(VirtualLedgerExtension.class)
class LedgerTransactionManagerTest {
  private static final String ME = "0xDad77910DbDFdE764fC21FCD4E74D71bBACA6D8D";
  private static final String BOB = "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed";
  private static final BigInteger GWEI = BigInteger.TEN.pow(9);
  private static final BigInteger PRICE = GWEI.multiply(BigInteger.valueOf(30));
  private static final BigInteger GAS = BigInteger.valueOf(200_000);
  private static final ContractGasProvider LEGACY = new StaticGasProvider(PRICE, GAS);
  private static final ContractGasProvider EIP1559 =
      new StaticEIP1559GasProvider(1, PRICE, GWEI, GAS);

  private static Anvil anvil;

  private VirtualLedger ledger;
  private SignBridge bridge;
  private EvmNodeStandIn node;
  private Web3j web3j;
  private TestToken usdc;
  private String snapshot;

  /** A wrapper as web3j generates them, for a contract whose code is the one byte 2a. */
  public static final class Answer extends Contract {
    private static final String BINARY = EvmAssembly.assemble("42 0 MSTORE 1 31 RETURN");

    Answer(String address, Web3j web3j, TransactionManager manager, ContractGasProvider gas) {
      super(BINARY, address, web3j, manager, gas);
    }

    static Answer deploy(Web3j web3j, TransactionManager manager, ContractGasProvider gas)
        throws Exception {
      return deployRemoteCall(Answer.class, web3j, manager, gas, BINARY, "").send();
    }
  }

  @BeforeAll
  static void startAnvil() {
    anvil = Anvil.start(1);
  }

  @AfterAll
  static void stopAnvil() {
    Optional.ofNullable(anvil).ifPresent(Anvil::close);
  }

  @BeforeEach
  void fund(VirtualLedger ledger, SignBridge bridge) {
    this.ledger = ledger;
    this.bridge = bridge;
    snapshot = anvil.call("evm_snapshot").asText();
    node = EvmNodeStandIn.before(anvil);
    web3j = Web3j.build(new HttpService(node.server().url("/").toString()));
    anvil.setBalance(ME, BigInteger.TEN.pow(19));
    usdc = TestToken.usdc(anvil).setBalance(ME, 100_000_000);
  }

  @AfterEach
  void rewind() {
    web3j.shutdown();
    node.close();
    anvil.call("anvil_dropAllTransactions");
    anvil.call("evm_setAutomine", true);
    anvil.call("evm_revert", snapshot);
  }

  @Test
  void generatedWrapperSendsATokenWithEitherKindOfFee() throws Exception {
    ByteArrayOutputStream shown = new ByteArrayOutputStream();
    TransactionManager manager =
        manager()
            .listener(Listener.printingTo(new PrintStream(shown, true, StandardCharsets.UTF_8)))
            .build();
    ERC20 token = ERC20.load(TestToken.USDC, web3j, manager, EIP1559);

    TransactionReceipt first = token.transfer(BOB, BigInteger.valueOf(12_500_000)).send();
    TransactionReceipt second =
        ERC20.load(TestToken.USDC, web3j, manager, LEGACY).transfer(BOB, BigInteger.ONE).send();

    assertThat(List.of(first.getType(), second.getType())).containsExactly("0x2", "0x0");
    assertThat(usdc.balance(BOB)).isEqualTo(12_500_001);
    assertThat(token.balanceOf(ME).send()).isEqualTo(87_499_999);
    assertThat(shown.toString(StandardCharsets.UTF_8)).contains("12.5 USDC", BOB, "clear");
    assertThat(ledger.prompts()).isEqualTo(2);
  }

  @Test
  void signsAsTheFirmwareDid() {
    RawTransaction recorded =
        org.web3j.crypto.TransactionDecoder.decode(
            FirmwareVectors.named("ethereum", "ether transfer, EIP-1559").get("unsigned").asText());

    assertThat(manager().build().sign(recorded))
        .isEqualTo(
            FirmwareVectors.named("ethereum", "ether transfer, EIP-1559").get("signed").asText());
    assertThat(node.methods()).isEmpty();
  }

  @Test
  void sendsTheCoinFromTheChosenAccount() throws Exception {
    TransactionManager manager = manager().account(AccountChoice.defaults().withIndex(3)).build();
    anvil.setBalance(manager.getFromAddress(), BigInteger.TEN.pow(19));

    TransactionReceipt receipt =
        new Transfer(web3j, manager).sendFunds(BOB, BigDecimal.ONE, Convert.Unit.ETHER).send();

    assertThat(receipt.getFrom())
        .isEqualToIgnoringCase(manager.getFromAddress())
        .isNotEqualToIgnoringCase(ME);
    assertThat(anvil.balance(BOB)).isEqualTo(BigInteger.TEN.pow(18));
  }

  @Test
  void deploymentNeedsTheSettingAndConsent() throws Exception {
    TransactionManager consenting = manager().acceptRisk(true).build();
    assertFails(ErrorCode.SETTING_OFF, () -> refusedDeployment(consenting));
    ledger.switchOn(AppSetting.BLIND_SIGNING);
    assertFails(ErrorCode.RISK_NOT_ACCEPTED, () -> refusedDeployment(manager().build()))
        .extracting("fix")
        .asString()
        .contains("acceptRisk(true)");
    assertThat(ledger.prompts()).isZero();

    Listener agreeing =
        new Listener() {
          @Override
          public boolean acceptsRisk(Review review) {
            return true;
          }
        };
    for (Answer deployed :
        List.of(
            Answer.deploy(web3j, consenting, EIP1559),
            Answer.deploy(web3j, manager().listener(agreeing).build(), LEGACY))) {
      assertThat(
              consenting
                  .getCode(deployed.getContractAddress(), DefaultBlockParameterName.LATEST)
                  .getCode())
          .isEqualTo("0x2a");
    }
  }

  @Test
  void consentDoesNotLiftTheOwnersRules(TemporaryHome home) throws Exception {
    home.configure("[rules.limits.ethereum]\nUSDC = { per_day = \"10\" }");
    ERC20 token = ERC20.load(TestToken.USDC, web3j, manager().acceptRisk(true).build(), EIP1559);

    token.transfer(BOB, BigInteger.valueOf(6_000_000)).send();

    assertFails(
        ErrorCode.REFUSED_BY_RULES,
        () -> token.transfer(BOB, BigInteger.valueOf(6_000_000)).send());
    assertThat(usdc.balance(BOB)).isEqualTo(6_000_000);
  }

  @Test
  void declinedTransactionLeavesItsNonceFree() throws IOException {
    LedgerTransactionManager manager = manager().build();
    ledger.declining(true);
    assertFails(ErrorCode.DECLINED, () -> pay(manager));
    ledger.declining(false);

    assertThat(nonceOf(pay(manager))).isZero();
  }

  @Test
  void threadsTakeConsecutiveNonces() throws Exception {
    LedgerTransactionManager manager = manager().build();
    ExecutorService threads = Executors.newFixedThreadPool(3);
    List<Integer> nonces = new ArrayList<>();
    for (Future<Integer> sent :
        threads.<Integer>invokeAll(Collections.nCopies(3, () -> nonceOf(pay(manager))))) {
      nonces.add(sent.get());
    }
    threads.shutdown();

    assertThat(nonces).containsExactlyInAnyOrder(0, 1, 2);
  }

  @Test
  void outrunsALaggingCountButRefillsADroppedNonce() throws IOException {
    LedgerTransactionManager manager = manager().build();
    anvil.call("evm_setAutomine", false);
    node.answer("eth_getTransactionCount", "0x0");

    assertThat(List.of(nonceOf(pay(manager)), nonceOf(pay(manager)))).containsExactly(0, 1);
    anvil.call("anvil_dropAllTransactions");
    assertThat(nonceOf(pay(manager))).isZero();
  }

  @Test
  void holdsBackWhatWouldReplaceATransactionSentMeanwhile() {
    Listener whileReading =
        new Listener() {
          @Override
          public void onReview(Review review) {
            anvil.call("anvil_setNonce", ME, "0x1");
          }
        };

    assertFails(ErrorCode.BROADCAST_REJECTED, () -> pay(manager().listener(whileReading).build()));
    assertThat(node.methods()).doesNotContain("eth_sendRawTransaction");
  }

  @Test
  void replacesAPendingTransactionOnRequest() throws IOException {
    LedgerTransactionManager manager = manager().build();
    anvil.call("evm_setAutomine", false);
    pay(manager);
    List<AccessListObject> accessList =
        List.of(new AccessListObject(BOB, List.of("0x" + "01".repeat(32))));

    String txid =
        manager
            .signAndSend(
                RawTransaction.createTransaction(
                    1,
                    BigInteger.ZERO,
                    PRICE.shiftLeft(1),
                    GAS,
                    BOB,
                    BigInteger.TEN,
                    "",
                    accessList))
            .getTransactionHash();
    anvil.call("evm_mine");

    assertThat(anvil.balance(BOB)).isEqualTo(10);
    assertThat(
            anvil.call("eth_getTransactionByHash", txid).at("/accessList/0/storageKeys/0").asText())
        .isEqualTo("0x" + "01".repeat(32));
  }

  @Test
  void wrongTxidFromTheNodeStopsFurtherPayments() throws IOException {
    LedgerTransactionManager manager = manager().build();
    node.answer("eth_sendRawTransaction", "0x" + "ab".repeat(32));

    assertThatThrownBy(() -> pay(manager)).isInstanceOf(TxHashMismatchException.class);
    node.restore("eth_sendRawTransaction");
    assertFails(ErrorCode.BROADCAST_UNKNOWN, () -> pay(manager));

    assertThat(nonceOf(manager.sendAgain())).isZero();
    assertThat(ledger.prompts()).isOne();
    assertThat(nonceOf(pay(manager))).isOne();
  }

  @Test
  void lostBroadcastIsSentAgainWithoutAPrompt() throws IOException {
    LedgerTransactionManager manager = manager().build();
    pay(manager);
    anvil.call("evm_mine");
    node.server().answerNext(LoopbackServer.reply(504, "Gateway Timeout"));

    assertFails(ErrorCode.BROADCAST_UNKNOWN, manager::sendAgain);
    assertFails(ErrorCode.BROADCAST_UNKNOWN, () -> manager.signAndSend(payment(1, BOB, "")));

    assertThat(nonceOf(manager.sendAgain())).as("the node refuses what it has mined").isZero();
    assertThat(ledger.prompts()).isOne();
    assertThat(anvil.balance(BOB)).isOne();
  }

  @Test
  void nodesRefusalComesBackAsInWeb3j() throws IOException {
    LedgerTransactionManager manager = manager().build();
    anvil.setBalance(ME, BigInteger.ONE);
    assertThat(pay(manager).getError().getMessage()).containsIgnoringCase("insufficient funds");

    anvil.setBalance(ME, BigInteger.TEN.pow(19));
    assertThat(nonceOf(pay(manager))).isZero();
    assertThatThrownBy(
            () -> manager.sendCall(TestToken.USDC, "0x12345678", DefaultBlockParameterName.LATEST))
        .isInstanceOf(ContractCallException.class);
  }

  @Test
  void refusesMistakesBeforeTheDeviceIsAsked() {
    LedgerTransactionManager manager = manager().build();

    assertFails(
        ErrorCode.SERVICE_WRONG_CHAIN,
        () ->
            pay(
                LedgerTransactionManager.builder(bridge, web3j, 8453)
                    .listener(Listener.SILENT)
                    .build()));
    assertFails(
        ErrorCode.WRONG_NETWORK,
        () -> manager.sendEIP1559Transaction(8453, GWEI, PRICE, GAS, BOB, "", BigInteger.ONE));
    assertFails(
        ErrorCode.INVALID_ADDRESS, () -> manager.sign(payment(0, BOB.replace("aAeb", "aaeb"), "")));
    assertFails(ErrorCode.INVALID_TRANSACTION, () -> manager.sign(payment(0, BOB, "0x123")));
    assertFails(ErrorCode.INVALID_TRANSACTION, () -> manager.sign(payment(0, "", "")));
    assertFails(ErrorCode.INVALID_TRANSACTION, () -> manager.sign(payment(-1, BOB, "")));
    node.fail("eth_getTransactionCount", -32000, "header not found");
    assertFails(ErrorCode.SERVICE_FAILED, () -> pay(manager));
    assertThat(ledger.prompts()).isZero();
  }

  private LedgerTransactionManager.Builder manager() {
    return LedgerTransactionManager.builder(bridge, web3j, 1)
        .listener(Listener.SILENT)
        .receipts(new PollingTransactionReceiptProcessor(web3j, 5, 6_000));
  }

  /** web3j wraps whatever a deployment throws. */
  private void refusedDeployment(TransactionManager manager) throws Throwable {
    throw catchThrowable(() -> Answer.deploy(web3j, manager, EIP1559)).getCause();
  }

  private static EthSendTransaction pay(TransactionManager manager) throws IOException {
    return manager.sendTransaction(PRICE, GAS, BOB, "", BigInteger.ONE);
  }

  private static RawTransaction payment(long nonce, String to, String data) {
    return RawTransaction.createTransaction(
        BigInteger.valueOf(nonce), PRICE, GAS, to, BigInteger.ONE, data);
  }

  private static int nonceOf(EthSendTransaction sent) {
    return Integer.decode(
        anvil.call("eth_getTransactionByHash", sent.getTransactionHash()).get("nonce").asText());
  }
}
