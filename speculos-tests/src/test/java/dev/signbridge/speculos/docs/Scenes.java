package dev.signbridge.speculos.docs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.apdu.SpeculosDevice;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.ledger.btc.InputSignature;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.SignedTransaction;
import dev.signbridge.ledger.tron.TronAddress;
import dev.signbridge.psbt.InputKey;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.psbt.PsbtInput;
import dev.signbridge.psbt.Sighash;
import dev.signbridge.speculos.bitcoin.RecordedSignatures;
import dev.signbridge.testsupport.Anvil;
import dev.signbridge.testsupport.EsploraStandIn;
import dev.signbridge.testsupport.FirmwareVectors;
import dev.signbridge.testsupport.Loopback;
import dev.signbridge.testsupport.TestToken;
import dev.signbridge.testsupport.UniswapV3;
import dev.signbridge.virtual.internal.SeedKeys;
import java.io.IOException;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Files;
import java.util.List;
import org.web3j.protocol.Web3j;
import org.web3j.protocol.http.HttpService;

/** The scene of each page. */
public final class Scenes {
  private static final String BOB = "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed";
  private static final JsonNode PAYMENT =
      FirmwareVectors.named("bitcoin", "segwit payment with change");

  private Scenes() {}

  /** Fees as in the firmware's recordings. */
  public abstract static class WithFees extends Scene {
    protected final BigInteger maxFeePerGas = BigInteger.valueOf(30_000_000_000L);
    protected final BigInteger maxPriorityFeePerGas = BigInteger.valueOf(1_500_000_000);
  }

  /** For java.md. */
  public abstract static class Library extends WithFees {
    private static final String ALICE = "bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4";

    protected final String address = BOB;
    protected Web3j web3j;

    private EsploraStandIn chain;
    private TestToken usdc;

    @Override
    void prepare(String code) throws IOException {
      chain = started(new EsploraStandIn());
      chain.fund(TestSeed.FIRST_BITCOIN_ADDRESS, 5_000_000);
      serve("BITCOIN_INDEXER_URL", chain.url());
      Files.writeString(
          temporaryFolder.resolve("config.toml"), "[contacts]\nalice = [\"" + ALICE + "\"]");
      if (code.contains("web3j")) {
        Anvil anvil = startAnvil("ETHEREUM_RPC_URL", 1);
        usdc = TestToken.usdc(anvil).setBalance(TestSeed.FIRST_EVM_ADDRESS, 100_000_000);
        web3j = started(Web3j.build(new HttpService(anvil.url().toString())));
      }
    }

    @Override
    void check() {
      if (declared("toBroadcast")) {
        assertThat(variable("toBroadcast", String.class)).isEqualTo(PAYMENT.get("signed").asText());
      }
      if (declared("sent")) {
        assertThat(chain.balance(ALICE)).isEqualTo(1_000_000);
      }
      if (declared("receipt")) {
        assertThat(usdc.balance(BOB)).isEqualTo(12_500_000);
      }
    }
  }

  /** For bitcoin.md. */
  public abstract static class BitcoinApp extends Scene {
    protected Psbt psbt = Psbt.parseBase64(PAYMENT.get("unsigned").asText());

    @Override
    void check() {
      assertThat(psbt.finalizeInputs().extract().serialize().toHex())
          .isEqualTo(PAYMENT.get("signed").asText());
    }
  }

  /** For psbt.md: the example signs the first input, and a cosigner has signed the second. */
  public abstract static class Psbts extends Scene {
    private final Psbt unsigned = Psbt.parseBase64(PAYMENT.get("unsigned").asText());
    private final List<InputSignature> recorded =
        RecordedSignatures.read(PAYMENT.get("signatures"));

    protected final String text =
        unsigned.updateInputs(input -> input.without(InputKey.NON_WITNESS_UTXO)).toBase64();
    protected final Bytes publicKey = recorded.get(0).publicKey();
    protected final Psbt cosigned = recorded.get(1).addTo(unsigned);
    protected URI api;

    protected Bytes sign(Bytes digest) {
      KeyPath path = unsigned.inputs().get(0).derivations().get(0).path();
      return Bytes.concat(
          Bytes.copyOf(SeedKeys.sign(path, digest).encodeToDER()), Bytes.of(Sighash.ALL));
    }

    @Override
    void prepare(String code) {
      EsploraStandIn esplora = started(new EsploraStandIn());
      for (PsbtInput input : unsigned.inputs()) {
        esplora.serve(
            input.outPoint().txid(), input.previousTransaction().orElseThrow().serialize().toHex());
      }
      api = esplora.url();
    }

    @Override
    void check() {
      assertThat(variable("toBroadcast", Bytes.class).toHex())
          .isEqualTo(PAYMENT.get("signed").asText());
    }
  }

  /** For devices.md. */
  public abstract static class Devices extends Scene {
    protected void runClient(int port) {
      try (DeviceSession session = DeviceSession.open(new SpeculosDevice(Loopback.HOST, port))) {
        assertThat(session.app().name()).isEqualTo("Ethereum");
      }
    }
  }

  /** For evm.md. */
  public abstract static class EthereumApp extends WithFees {
    protected final EvmAddress usdc = EvmAddress.parse(TestToken.USDC);
    protected final EvmAddress recipient = EvmAddress.parse(BOB);

    @Override
    void check() {
      assertThat("0x" + variable("signed", SignedTransaction.class).encoded())
          .isEqualTo(
              FirmwareVectors.named("ethereum", "USDC transfer with its descriptor")
                  .get("signed")
                  .asText());
    }
  }

  /** For evm-payments.md. */
  public abstract static class EvmPayments extends Scene {
    protected final String address = BOB;

    private Anvil base;

    @Override
    void prepare(String code) {
      base = startAnvil("BASE_RPC_URL", 8453);
    }

    @Override
    void check() {
      base.call("evm_mine");
      assertThat(base.balance(BOB)).isEqualTo(250_000_000_000_000_000L);
    }
  }

  /** For tron.md. */
  public abstract static class Tron extends Scene {
    protected final TronAddress from = TronAddress.parse(TestSeed.FIRST_TRON_ADDRESS);
    protected final Bytes blockId = Bytes.parseHex("0000000003a25a3c" + "9f".repeat(24));

    @Override
    void check() {
      SignResult result = variable("result", SignResult.class);
      assertThat(result.review().outputs().get(0).amount()).isEqualTo(1_000_000);
      assertThat(result.signature()).isPresent();
    }
  }

  /** For uniswap.md. */
  public abstract static class Uniswap extends Scene {
    protected String tokenId;

    @Override
    void prepare(String code) {
      tokenId =
          new UniswapV3(startAnvil("ETHEREUM_RPC_URL", 1))
              .mint(TestSeed.FIRST_EVM_ADDRESS, -600, 600, 1_000_000_000);
    }

    @Override
    void check() {
      assertThat(variable("toSend", List.class).size())
          .as("two approvals and the move")
          .isEqualTo(3);
    }
  }
}
