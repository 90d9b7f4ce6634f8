package dev.signbridge.speculos.bitcoin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.signbridge.apdu.Exchange;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.ledger.btc.AddressType;
import dev.signbridge.psbt.InputKey;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.psbt.PsbtInput;
import dev.signbridge.psbt.Transaction;
import dev.signbridge.psbt.TxOut;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Previous transactions from files, and from a stand-in for Esplora on loopback. */
class BitcoinHydrationTest {
  private static final SignOptions HYDRATE = SignOptions.defaults().withHydrate(true);

  private final Payment payment =
      Payment.ordinary(AddressType.SEGWIT)
          .without(InputKey.NON_WITNESS_UTXO)
          .spend(AddressType.SEGWIT, 500)
          .without(InputKey.NON_WITNESS_UTXO, InputKey.WITNESS_UTXO);
  private final List<Transaction> indexed = new CopyOnWriteArrayList<>(payment.parents());
  private final List<String> requested = new CopyOnWriteArrayList<>();
  private HttpServer esplora;
  private Desk desk;

  @BeforeEach
  void start(@TempDir Path home) throws IOException {
    esplora = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    esplora.createContext("/", this::serve);
    esplora.start();
    String url = "http://127.0.0.1:" + esplora.getAddress().getPort();
    desk = new Desk(home, Map.of("BITCOIN_INDEXER_URL", url), Exchange::reply);
  }

  @AfterEach
  void stop() {
    esplora.stop(0);
  }

  @Test
  void esploraIsAskedOnlyForWhatNoFileGives() {
    SignResult result = desk.sign(payment.psbt(), HYDRATE.withPreviousTransactions(files(1)));

    assertThat(result.signedTransaction()).isPresent();
    assertThat(requested).containsExactly(route(payment.parents().get(1)));
    assertThat(Psbt.parseBase64(result.psbt().orElseThrow()).inputs())
        .noneMatch(PsbtInput::hasPreviousTransaction);
  }

  @Test
  void filesAloneNeverReachTheNetwork() {
    desk.refusal(
        ErrorCode.PREVIOUS_TRANSACTION_MISSING,
        payment.psbt(),
        SignOptions.defaults().withPreviousTransactions(files(1)));
    SignResult result =
        desk.sign(payment.psbt(), SignOptions.defaults().withPreviousTransactions(files(2)));

    assertThat(result.review().deviceWarnings()).isEmpty();
    assertThat(requested).isEmpty();
  }

  @Test
  void anUnderstatedAmountIsFoundOut() {
    Psbt lying =
        payment
            .psbt()
            .updateInput(
                0,
                in ->
                    in.withWitnessUtxo(
                        new TxOut(999_999, in.witnessUtxo().orElseThrow().script())));
    assertThat(desk.refusal(ErrorCode.PREVIOUS_TRANSACTION_MISMATCH, lying, HYDRATE))
        .contains("999999");
  }

  @Test
  void anUnknownTransactionIsAServiceFailure() {
    indexed.remove(1);
    assertThat(desk.refusal(ErrorCode.SERVICE_NOT_FOUND, payment.psbt(), HYDRATE))
        .contains(payment.parents().get(1).txid());
  }

  private List<Bytes> files(int count) {
    return payment.parents().stream().limit(count).map(Transaction::serialize).toList();
  }

  private void serve(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getPath();
    requested.add(path);
    Optional<String> hex =
        indexed.stream()
            .filter(tx -> route(tx).equals(path))
            .map(tx -> tx.serialize().toHex())
            .findFirst();
    byte[] body = hex.orElse("Transaction not found").getBytes(UTF_8);
    try (exchange) {
      exchange.sendResponseHeaders(hex.isPresent() ? 200 : 404, body.length);
      exchange.getResponseBody().write(body);
    }
  }

  private static String route(Transaction transaction) {
    return "/tx/" + transaction.txid() + "/hex";
  }
}
