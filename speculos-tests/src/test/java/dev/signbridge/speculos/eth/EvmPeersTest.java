package dev.signbridge.speculos.eth;

import static dev.signbridge.speculos.eth.Samples.ETHER;
import static dev.signbridge.speculos.eth.Samples.GWEI;
import static dev.signbridge.speculos.eth.Samples.RECIPIENT;
import static dev.signbridge.speculos.eth.Samples.SENDER;
import static dev.signbridge.speculos.eth.Samples.USDC;
import static dev.signbridge.speculos.eth.Samples.assertFails;
import static dev.signbridge.speculos.eth.Samples.filled;
import static dev.signbridge.speculos.eth.Samples.hex;
import static dev.signbridge.speculos.eth.Samples.payment;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.internal.Json;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.TransactionFile;
import dev.signbridge.ledger.eth.AccessListEntry;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.testsupport.Anvil;
import dev.signbridge.testsupport.Needs;
import dev.signbridge.virtual.VirtualLedger;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Our signed transactions before programs that share no code with us. */
class EvmPeersTest {
  private static final int CHAIN_ID = 42161;

  @TempDir Path home;

  @Test
  void anvilMinesAllThreeTypes() {
    BigInteger price = GWEI.multiply(BigInteger.TEN);
    List<AccessListEntry> slots = List.of(new AccessListEntry(USDC, List.of(filled(32, 1))));
    List<EvmTransaction.Builder> byType =
        List.of(
            payment(CHAIN_ID).gasPrice(price),
            payment(CHAIN_ID).gasPrice(price).accessList(slots),
            payment(CHAIN_ID).accessList(slots).data(filled(700, 3)));
    try (Anvil anvil = Anvil.start(CHAIN_ID)) {
      anvil.setBalance(SENDER.toString(), ETHER.multiply(BigInteger.TEN));
      for (int type = 0; type < byType.size(); type++) {
        SignResult result = signed(hex(byType.get(type).nonce(type)));
        BigInteger before = anvil.balance(SENDER.toString());

        JsonNode receipt = anvil.mine(result.signedTransaction().orElseThrow());

        assertThat(receipt.get("status").asText()).isEqualTo("0x1");
        assertThat(receipt.get("type").asText()).isEqualTo("0x" + type);
        assertThat(result.txid()).contains(receipt.get("transactionHash").asText());
        assertThat(before.subtract(anvil.balance(SENDER.toString())).subtract(ETHER))
            .isPositive()
            .isLessThanOrEqualTo(result.review().fee().orElseThrow().amount());
      }
      assertThat(anvil.balance(RECIPIENT.toString()))
          .isEqualTo(ETHER.multiply(BigInteger.valueOf(3)));
    }
  }

  @Test
  void ethersSignsToTheSameBytesAndItsJsonIsRead() throws IOException, InterruptedException {
    RandomTransactions generator = new RandomTransactions(new Random(1));
    List<String> unsigned =
        Stream.generate(() -> "0x" + generator.next().encode()).limit(100).toList();

    List<JsonNode> answers = askEthers(unsigned);

    assertThat(answers).hasSameSizeAs(unsigned);
    for (int i = 0; i < unsigned.size(); i++) {
      JsonNode ethers = answers.get(i);
      String signed = ethers.get("signed").asText();
      assertThat(ethers.get("unsigned").asText()).isEqualTo(unsigned.get(i));
      assertThat(signed(ethers.get("json").toString()).signedTransaction()).contains(signed);
      assertFails(ErrorCode.ALREADY_SIGNED, () -> signed(signed));
    }
  }

  private List<JsonNode> askEthers(List<String> unsigned) throws IOException, InterruptedException {
    Path script =
        Needs.checkout().resolve("speculos-tests/src/test/resources/sign_with_ethers.cjs");
    ProcessBuilder command =
        new ProcessBuilder("node", script.toString(), TestSeed.MNEMONIC)
            .redirectInput(Files.write(home.resolve("unsigned.txt"), unsigned).toFile())
            .redirectErrorStream(true);
    command.environment().put("NODE_PATH", Needs.nodeModules().toString());
    Process node = command.start();
    String output = new String(node.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(node.waitFor()).as(output).isZero();
    return output.lines().map(Json::parse).toList();
  }

  private SignResult signed(String transaction) {
    return SignBridge.builder(VirtualLedger.permissive())
        .home(home)
        .build()
        .sign(
            TransactionFile.of(transaction),
            SignOptions.defaults().withAcceptRisk(true),
            Listener.SILENT);
  }
}
