package dev.signbridge.cli.crash;

import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.testsupport.Anvil;
import dev.signbridge.testsupport.EsploraStandIn;
import dev.signbridge.testsupport.TronGridStandIn;
import java.math.BigInteger;
import java.net.URI;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/**
 * A funded account on one chain's stand-in, and how to pay from it.
 *
 * @param payment the arguments that prepare a payment of one {@link #paid} unit
 * @param paid mines, and returns how many such payments the payee has received
 */
record TestChain(
    String family,
    String app,
    String variable,
    URI url,
    List<String> payment,
    LongSupplier paid,
    Runnable stop)
    implements AutoCloseable {
  static TestChain start(String family, int coins) {
    return switch (family) {
      case "btc" -> bitcoin(coins);
      case "eth" -> ethereum();
      default -> tron();
    };
  }

  private static TestChain bitcoin(int coins) {
    String payee = "bc1qjye6udldqh5vpc5c7pt5frcms8qxr298vs7gq7";
    EsploraStandIn esplora = new EsploraStandIn();
    IntStream.range(0, coins)
        .forEach(coin -> esplora.fund(TestSeed.FIRST_BITCOIN_ADDRESS, 1_500_000));
    return new TestChain(
        "btc",
        "Bitcoin",
        "BITCOIN_INDEXER_URL",
        esplora.url(),
        List.of(
            "prepare_btc_send",
            "--to",
            payee,
            "--amount",
            "0.01",
            "--wallet",
            TestSeed.FIRST_BITCOIN_ADDRESS),
        () -> {
          esplora.mine();
          return esplora.balance(payee) / 1_000_000;
        },
        esplora::close);
  }

  private static TestChain ethereum() {
    String payee = "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed";
    Anvil anvil = Anvil.start(1);
    anvil.setBalance(TestSeed.FIRST_EVM_ADDRESS, BigInteger.TEN.pow(21));
    return new TestChain(
        "eth",
        "Ethereum",
        "ETHEREUM_RPC_URL",
        anvil.url(),
        List.of("prepare_native_send", "--to", payee, "--amount", "1"),
        () -> {
          anvil.call("evm_mine");
          return anvil.balance(payee).divide(BigInteger.TEN.pow(18)).longValueExact();
        },
        anvil::close);
  }

  private static TestChain tron() {
    String payee = "TJEh7TX8sNj5uq4hXKyYdTrnGmeeG48top";
    TronGridStandIn grid =
        new TronGridStandIn().fund(TestSeed.FIRST_TRON_ADDRESS, 1_000_000_000).fund(payee, 0);
    return new TestChain(
        "tron",
        "Tron",
        "TRON_API_URL",
        grid.url(),
        List.of("prepare_tron_native_send", "--to", payee, "--amount", "1"),
        () -> {
          grid.mine();
          return grid.balanceOf(payee) / 1_000_000;
        },
        grid::close);
  }

  @Override
  public void close() {
    stop.run();
  }
}
