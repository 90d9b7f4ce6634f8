package dev.signbridge.prepare.chainflip.encoding;

import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.eth.EthereumApp;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.ledger.eth.TransactionRequest;
import dev.signbridge.ledger.tron.SigningPlan;
import dev.signbridge.ledger.tron.Trc20Call;
import dev.signbridge.ledger.tron.TronAddress;
import dev.signbridge.ledger.tron.TronTransaction;
import dev.signbridge.ledger.tron.TronTransactionBuilder;
import dev.signbridge.prepare.bitcoin.BitcoinAddress;
import dev.signbridge.psbt.Scripts;
import dev.signbridge.psbt.TxOut;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.bitcoin.SwapMemos;
import dev.signbridge.verify.chainflip.Affiliate;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import dev.signbridge.verify.chainflip.ChainflipChain;
import dev.signbridge.verify.chainflip.Chunks;
import dev.signbridge.verify.evm.EvmReviewer;
import dev.signbridge.verify.evm.Sender;
import dev.signbridge.verify.tron.TronReview;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** A sound swap whose terms a test can change, and the reviews of transactions that carry one. */
final class TestSwap {
  static final String OWN = "0x388C818CA8B9251b393131C08a736A67ccB19297";
  static final TronAddress OWN_TRON = TronAddress.ofAccountId(Bytes.parseHex(OWN));
  static final String OWN_BITCOIN = "bc1qar0srrr7xfkvy5l643lydnw9re59gtzzwf5mdq";
  static final String RECEIVER = "0x94d29e656ad719b348488c516c5ef45a8bb89488";
  static final String BROKER = "cFNx21kQWmr9wsqq29zWM7RpDBKv4bctudEUE6J22Hd4NUUHR";
  static final String ETHEREUM_VAULT = "0xF5e10380213880111522dd0efD3dbb45b9f62Bcc";
  static final TronAddress TRON_VAULT = TronAddress.parse("TEcDijvKSXcfWT7S6rd44H5vNgufm7Y4XC");
  static final TronAddress TRON_USDT = TronAddress.parse("TR7NHqjeKQxGTCi8q8ZY4pL8otSzgjLj6t");
  static final BigInteger AMOUNT = BigInteger.valueOf(3_000_000);
  private static final String BITCOIN_VAULT =
      "bc1phgs87wzfdqp9amtyc6darrhk3sm38tpf9a39mgjycthcet7vxl3qktqz86";
  private static final Instant NOW = Instant.parse("2026-01-01T00:00:00Z");

  ChainflipAsset asset = ChainflipAsset.ARB_USDC;
  Bytes receiver = Bytes.parseHex(RECEIVER);
  Bytes refund = Bytes.parseHex(OWN);
  BigInteger minimum = BigInteger.valueOf(1_900_000_000);
  long retryBlocks = 100;
  Optional<Integer> oracle = Optional.empty();
  Optional<Chunks> chunks = Optional.empty();
  int boost = 5;
  StateChainAccount broker = StateChainAccount.parse(BROKER);
  int brokerFee = 10;
  List<Affiliate> affiliates = List.of();
  Optional<CrossChainMessage> message = Optional.empty();
  Optional<CrossChainMessage> refundMessage = Optional.empty();

  static TestSwap with(Consumer<TestSwap> change) {
    TestSwap swap = new TestSwap();
    change.accept(swap);
    return swap;
  }

  static Optional<CrossChainMessage> message(int size, Bytes additionalData) {
    return Optional.of(
        new CrossChainMessage(Bytes.copyOf(new byte[size]), BigInteger.TEN, additionalData));
  }

  void payBitcoin(String address) {
    asset = ChainflipAsset.BTC;
    receiver = Bytes.copyOf(address.getBytes(StandardCharsets.US_ASCII));
  }

  SwapParameters parameters() {
    return new SwapParameters(
        asset,
        new ChainflipAddress(asset.chain(), "", receiver),
        retryBlocks,
        oracle,
        chunks,
        boost,
        brokerFee,
        affiliates,
        message);
  }

  Bytes cfParameters() {
    ChainflipAddress address = new ChainflipAddress(ChainflipChain.ETHEREUM, "", refund);
    BigInteger price = MinimumPrices.ofAmounts(AMOUNT, minimum);
    return CfParametersEncoder.encode(
        parameters(), new RefundTerms(address, price, refundMessage), broker);
  }

  Bytes callData() {
    return VaultCallEncoder.ofCoin(parameters(), cfParameters());
  }

  Bytes memo() {
    return TronMemoEncoder.encode(parameters(), cfParameters());
  }

  Bytes payload() {
    return BitcoinPayloadEncoder.encode(parameters(), minimum);
  }

  Review fromEthereum() {
    return reviewEvm(1, ETHEREUM_VAULT, AMOUNT, callData());
  }

  Review fromTron() {
    return reviewTron(usdt(TRON_VAULT, Bytes.EMPTY).memo(memo()), true);
  }

  Review fromBitcoin() {
    return reviewBitcoin(Scripts.opReturn(payload()));
  }

  static Review reviewEvm(long chainId, String to, BigInteger value, Bytes data) {
    EvmTransaction transaction =
        EvmTransaction.builder(chainId)
            .nonce(0)
            .gasLimit(100_000)
            .fees(BigInteger.TEN, BigInteger.ONE)
            .to(EvmAddress.parse(to))
            .value(value)
            .data(data)
            .build();
    return EvmReviewer.review(
        new TransactionRequest(transaction, Optional.empty()),
        new Sender(EthereumApp.accountPath(0), Optional.of(EvmAddress.parse(OWN))));
  }

  static TronTransactionBuilder trx(TronAddress to) {
    return TronTransactionBuilder.transfer(OWN_TRON, to, AMOUNT.longValue());
  }

  static TronTransactionBuilder usdt(TronAddress to, Bytes extra) {
    Bytes data = new Trc20Call(Trc20Call.Method.TRANSFER, to, AMOUNT).encode();
    return TronTransactionBuilder.call(OWN_TRON, TRON_USDT, 0, Bytes.concat(data, extra))
        .feeLimit(1);
  }

  static Review reviewTron(TronTransactionBuilder builder, boolean byHash) {
    TronTransaction transaction =
        builder
            .referenceBlock(Bytes.parseHex("01".repeat(32)))
            .timestamp(NOW)
            .expiration(NOW.plusSeconds(60))
            .build();
    SigningPlan plan =
        byHash
            ? SigningPlan.byHash(transaction, OWN_TRON)
            : SigningPlan.of(transaction, OWN_TRON, Set.of());
    return TronReview.of(plan, Optional.empty(), NOW);
  }

  static Review reviewBitcoin(Bytes dataScript) {
    Bytes own = BitcoinAddress.parse(OWN_BITCOIN, Network.MAINNET).script();
    Bytes vault = BitcoinAddress.parse(BITCOIN_VAULT, Network.MAINNET).script();
    return SwapMemos.review(
        List.of(
            new TxOut(AMOUNT.longValue(), vault), new TxOut(0, dataScript), new TxOut(1_000, own)),
        own,
        Network.MAINNET);
  }

  static Map<String, String> terms(Review review) {
    return review.call().orElseThrow().terms();
  }

  static List<String> failed(Review review) {
    return review.checks().stream()
        .filter(check -> check.result() == Check.Result.FAILED)
        .map(Check::claim)
        .toList();
  }
}
