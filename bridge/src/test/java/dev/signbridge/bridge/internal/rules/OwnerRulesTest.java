package dev.signbridge.bridge.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.Caller;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.TransactionFile;
import dev.signbridge.ledger.eth.Erc20Call;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.testsupport.Failures;
import dev.signbridge.testsupport.FirmwareVectors;
import dev.signbridge.testsupport.MovableClock;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Review;
import dev.signbridge.virtual.VirtualLedger;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OwnerRulesTest {
  // Addresses from EIP-55, and one that differs from the first in its middle.
  private static final EvmAddress ALICE =
      EvmAddress.parse("0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed");
  private static final EvmAddress BOB =
      EvmAddress.parse("0xfB6916095ca1df60bB79Ce92cE3Ea74c37c5d359");
  private static final EvmAddress POISON =
      EvmAddress.parse("0x5aae00000000000000000000000000000000eaed");
  private static final EvmAddress USDC =
      EvmAddress.parse("0xA0b86991c6218b36c1d19D4a2e9Eb0cE3606eB48");
  private static final SignOptions ACCEPTING = SignOptions.defaults().withAcceptRisk(true);

  @TempDir Path home;
  private final VirtualLedger ledger = VirtualLedger.permissive().openApp("Ethereum");
  private final MovableClock clock = new MovableClock();
  private final AtomicInteger nonce = new AtomicInteger();

  @Test
  void limitPerTransactionCountsTheFee() throws IOException {
    configure("[rules.limits.ethereum]\nETH = { per_transaction = \"1\" }");
    sign(ether(ALICE, "1"));
    assertRefused(ether(ALICE, "1.000000000000000001"), "limit is 1 ETH");
    assertRefused(ether(ALICE, "1").gasPrice(BigInteger.ONE), "with fees");
    assertThat(ledger.prompts()).isOne();
  }

  @Test
  void dailyLimitRollsAndIgnoresWhatWasDeclined() throws IOException {
    configure("[rules.limits.ethereum.native]\nper_day = 2");
    sign(ether(ALICE, "1.5"));
    ledger.declining(true);
    Failures.assertFails(ErrorCode.DECLINED, () -> sign(ether(ALICE, "0.5")));
    ledger.declining(false);
    clock.advance(Duration.ofHours(23));
    assertRefused(ether(BOB, "0.6"), "2.1 ETH");
    sign(ether(BOB, "0.5"));
    clock.advance(Duration.ofHours(1));
    assertRefused(ether(BOB, "1.6"), "2.1 ETH");
    sign(ether(BOB, "1.5"));
  }

  @Test
  void sameBytesCountOnce() throws IOException {
    configure("[rules.limits.ethereum.ETH]\nper_day = 2");
    EvmTransaction.Builder payment = ether(ALICE, "1.5");
    assertThat(sign(payment).txid()).isEqualTo(sign(payment).txid());
    assertRefused(ether(ALICE, "1"), "2.5 ETH");
  }

  @Test
  void limitIsCheckedAgainAtTheLastMoment() throws IOException {
    configure("[rules.limits.ethereum.ETH]\nper_day = 2");
    SignBridge other =
        SignBridge.builder(VirtualLedger.permissive())
            .home(home)
            .environment(Map.of())
            .clock(clock)
            .build();
    Listener overtaken =
        new Listener() {
          @Override
          public void onReview(Review review) {
            other.sign(file(ether(BOB, "1.5")), ACCEPTING, Listener.SILENT);
          }
        };
    Failures.assertFails(
        ErrorCode.REFUSED_BY_RULES,
        () -> bridge(Caller.OWNER).sign(file(ether(ALICE, "1.5")), ACCEPTING, overtaken));
    assertThat(ledger.prompts()).isZero();
  }

  @Test
  void tokenLimitBindsTransfersApprovalsAndUndecodedCalls() throws IOException {
    configure("[rules.limits.ethereum]\nusdc = { per_transaction = \"100\" }");
    sign(call(USDC, Erc20Call.transfer(ALICE, BigInteger.valueOf(100_000_000)).encode()));
    sign(ether(ALICE, "1000"));
    assertRefused(
        call(USDC, Erc20Call.transfer(ALICE, BigInteger.valueOf(100_000_001)).encode()),
        "limit is 100 USDC");
    assertRefused(
        call(USDC, Erc20Call.approve(ALICE, Erc20Call.UNLIMITED).encode()), "limit is 100 USDC");
    assertRefused(call(USDC, Bytes.parseHex("23b872dd")), "do not settle how much");
  }

  @Test
  void allowedRecipientsBindSpendersButNotRevokes() throws IOException {
    configure(
        "[contacts]\nAlice = \"%s\"\n[rules]\nallowed_recipients = [\"alice\"]"
            .formatted(ALICE.toString().toLowerCase(Locale.ROOT)));
    assertThat(sign(ether(ALICE, "1")).review().notices())
        .extracting(Notice::message)
        .contains(ALICE + " is your contact Alice.");
    assertRefused(ether(BOB, "1"), BOB + " is not among");
    assertRefused(
        call(USDC, Erc20Call.approve(BOB, BigInteger.ONE).encode()), BOB + " is not among");
    assertRefused(call(USDC, Bytes.parseHex("23b872dd")), USDC + " is not among");
    sign(call(USDC, Erc20Call.approve(BOB, BigInteger.ZERO).encode()));
  }

  @Test
  void pairingAFarPathAllowsNoNewRecipient() throws IOException {
    configure("[rules]\nallowed_recipients = []");
    sign(ether(paired("m/44'/60'/1'/0/0"), "1"));
    assertRefused(ether(paired("m/44'/60'/1'/88/99"), "1"), "not among");
    assertRefused(ether(paired("m/44'/60'/1934523'/0/0"), "1"), "not among");
  }

  @Test
  void limitCanNameAListedTokenThatHasNoDescriptor() throws IOException {
    configure("[rules.limits.base]\nUSDC.per_transaction = 1");
    Bytes transfer = Erc20Call.transfer(ALICE, BigInteger.valueOf(1_000_001)).encode();
    EvmAddress onBase = EvmAddress.parse("0x833589fCD6eDb6E08f4c7C32D4f71b54bdA02913");
    assertRefused(
        EvmTransaction.builder(8453)
            .nonce(0)
            .gasLimit(60_000)
            .gasPrice(BigInteger.ONE)
            .to(onBase)
            .data(transfer),
        "1.000001 USDC");
  }

  @Test
  void rulesBindBitcoinAndTronToo() throws IOException {
    configure(
        "[rules.limits]\nbitcoin.BTC.per_transaction = \"0.02\"\ntron.TRX.per_transaction = \"12\"");
    for (String chain : List.of("bitcoin", "tron")) {
      TransactionFile file =
          TransactionFile.of(FirmwareVectors.cases(chain).get(0).get("unsigned").asText());
      Failures.assertFails(
              ErrorCode.REFUSED_BY_RULES,
              () -> bridge(Caller.OWNER).sign(file, ACCEPTING, Listener.SILENT))
          .hasMessageContaining(chain.equals("tron") ? "12.5 TRX" : "0.0200209 BTC");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'', true, false",
    "mcp_blind = false, false, false",
    "mcp_opaque = true, true, true"
  })
  void agentsModesAreTheOwnersToSet(String rule, boolean blind, boolean opaque) throws IOException {
    configure("[rules]\n" + rule);
    assertAgentMaySign(call(BOB, Bytes.parseHex("12345678")), blind);
    assertAgentMaySign(call(BOB, Erc20Call.transfer(ALICE, BigInteger.ONE).encode()), opaque);
    assertAgentMaySign(ether(ALICE, "1"), true);
  }

  @Test
  void lookalikeOfAnEarlierRecipientOrAContactIsFlagged() throws IOException {
    bridge(Caller.OWNER).pair(ChainFamily.EVM, AccountChoice.defaults(), false, Listener.SILENT);
    assertThat(notices(POISON)).doesNotContain("lookalike");
    sign(ether(ALICE, "1"));
    assertThat(notices(POISON)).contains("lookalike");
    assertThat(notices(ALICE)).doesNotContain("lookalike");
    assertThat(notices(BOB)).doesNotContain("lookalike");
    configure("[contacts]\nbob = \"%s\"".formatted(BOB));
    assertThat(notices(EvmAddress.parse("0xfb6900000000000000000000000000000000d359")))
        .contains("lookalike");
  }

  @ParameterizedTest
  @CsvSource({
    "bc1qjye6udldqh5vpc5c7pt5frcms8qxr298vs7gq7, bc1qjye0000000000000000000000000000000gq7, true",
    "bc1qjye6udldqh5vpc5c7pt5frcms8qxr298vs7gq7, bc1q0006udldqh5vpc5c7pt5frcms8qxr298vs7gq7, false",
    "TJEh7TX8sNj5uq4hXKyYdTrnGmeeG48top, TJEH00000000000000000000000000Top, true"
  })
  void likenessSkipsWhatAllAddressesShare(String known, String other, boolean alike) {
    assertThat(Lookalikes.warn(other, List.of(known)).isPresent()).isEqualTo(alike);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[rule]",
        "[rules]\nallowed_recipient = []",
        "[rules]\nallowed_recipients = [\"nobody\"]",
        "[rules]\nallowed_recipients = [\"0x5AAeb6053F3E94C9b9A09f33669435E7Ef1BeAed\"]",
        "[rules]\nmcp_opaque = \"no\"",
        "[rules.limits.etherium.ETH]\nper_day = 1",
        "[rules.limits.ethereum.USCD]\nper_day = 1",
        "[rules.limits.ethereum.ETH]\nper_week = 1",
        "[rules.limits.ethereum.ETH]\nper_day = \"1,5\"",
        "[rules.limits.ethereum.ETH]\nper_day = 0.1",
        "[rules.limits.ethereum.ETH]\nper_day = -1",
        "[rules.limits.ethereum]\nETH.per_day = 1\nnative.per_day = 2",
        "[rules.limits.ethereum.0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed]\nper_day = 1",
        "[rules.limits.ethereum.USDC]\nper_day = 1\ndecimals = 18",
        "[contacts]\n0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed = \"TJEh7TX8sNj5uq4hXKyYdTrnGmeeG48top\"",
        "[contacts]\n\"a\\nb\" = \"TJEh7TX8sNj5uq4hXKyYdTrnGmeeG48top\"",
        "[evm.gnosis]\nrpc_url = \"http://127.0.0.1:1\""
      })
  void faultyRuleStopsSigning(String toml) throws IOException {
    configure(toml);
    Failures.assertFails(ErrorCode.INVALID_CONFIG, () -> sign(ether(ALICE, "1")));
    assertThat(ledger.prompts()).isZero();
  }

  private void assertAgentMaySign(EvmTransaction.Builder transaction, boolean allowed) {
    if (allowed) {
      assertThat(
              bridge(Caller.AGENT)
                  .sign(file(transaction), SignOptions.defaults(), Listener.SILENT)
                  .txid())
          .isPresent();
    } else {
      Failures.assertFails(
          ErrorCode.REFUSED_BY_RULES,
          () -> bridge(Caller.AGENT).sign(file(transaction), ACCEPTING, Listener.SILENT));
      assertThat(sign(transaction).txid()).as("the owner still may").isPresent();
    }
  }

  private void assertRefused(EvmTransaction.Builder transaction, String reason) {
    assertThat(bridge(Caller.OWNER).review(file(transaction), ACCEPTING).refusal()).isPresent();
    Failures.assertFails(ErrorCode.REFUSED_BY_RULES, () -> sign(transaction))
        .hasMessageContaining(reason);
  }

  private List<String> notices(EvmAddress recipient) {
    return bridge(Caller.OWNER).review(file(ether(recipient, "1")), ACCEPTING).notices().stream()
        .map(Notice::code)
        .toList();
  }

  private EvmAddress paired(String path) {
    AccountChoice choice = AccountChoice.defaults().withPath(KeyPath.parse(path));
    return EvmAddress.parse(
        bridge(Caller.AGENT)
            .pair(ChainFamily.EVM, choice, false, Listener.SILENT)
            .get(0)
            .address());
  }

  private void configure(String toml) throws IOException {
    Files.writeString(home.resolve("config.toml"), toml);
  }

  private SignBridge bridge(Caller caller) {
    return SignBridge.builder(ledger)
        .home(home)
        .environment(Map.of())
        .clock(clock)
        .caller(caller)
        .build();
  }

  private SignResult sign(EvmTransaction.Builder transaction) {
    return bridge(Caller.OWNER).sign(file(transaction), ACCEPTING, Listener.SILENT);
  }

  private EvmTransaction.Builder ether(EvmAddress to, String amount) {
    return call(to, Bytes.EMPTY)
        .value(new BigDecimal(amount).movePointRight(18).toBigIntegerExact());
  }

  private EvmTransaction.Builder call(EvmAddress to, Bytes data) {
    return EvmTransaction.builder(1)
        .nonce(nonce.getAndIncrement())
        .gasLimit(60_000)
        .gasPrice(BigInteger.ZERO)
        .to(to)
        .data(data);
  }

  private static TransactionFile file(EvmTransaction.Builder transaction) {
    return TransactionFile.of(transaction.build().encode().toHex());
  }
}
