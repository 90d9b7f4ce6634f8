package dev.signbridge.verify.lifi;

import static dev.signbridge.verify.lifi.Reviews.failed;
import static dev.signbridge.verify.lifi.Reviews.terms;
import static dev.signbridge.verify.lifi.Reviews.vectors;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Review;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Real calls as ethers decoded them, generated calls, and LI.FI's own records. */
class LifiVectorsTest {

  /** Eco 3 and NEAR Intents 1.1, which came after the records, as other wallets list them. */
  private static final List<String> LATER_SELECTORS = List.of("05c54990", "8352664c", "02631b09");

  private static final Map<String, String> CHAINS =
      Map.of(
          "42161", "arbitrum",
          "20000000000001", "bitcoin",
          "1151111081099710", "solana",
          "1885080386571452", "tron");

  @Test
  void generatedCallsGiveTheirStatedTerms() {
    JsonNode cases = vectors("calldata-generated").get("cases");
    assertThat(cases).hasSize(31);
    for (JsonNode vector : cases) {
      JsonNode expected = vector.get("expected");
      String function = vector.get("function").asText();
      Review review =
          review(
              vector, function.contains("NativeTo") ? expected.get("amountPulled").asText() : "0");
      Map<String, String> terms = terms(review);

      assertThat(review.call().orElseThrow().function()).isEqualTo(function);
      assertThat(terms.get("amountIn"))
          .as(function)
          .isEqualTo(expected.get("amountPulled").asText());
      assertThat(terms.get("receiver"))
          .as(function)
          .isEqualTo(expected.get("receiver").textValue());
      assertThat(terms.get("minimumOut"))
          .as(function)
          .isEqualTo(expected.get("minimumOut").textValue());
      if (expected.has("tokenOut")) {
        assertThat(terms)
            .containsEntry("inputToken", token(expected.get("tokenIn")))
            .containsEntry("outputToken", token(expected.get("tokenOut")));
      } else {
        assertThat(terms.get("destinationChain"))
            .isEqualTo(CHAINS.get(expected.get("destinationChainId").asText()));
        assertThat(terms.get("refundAddress"))
            .isIn(
                null,
                expected.get(terms.containsKey("refundChain") ? "receiver" : "sender").asText());
      }
      assertThat(failed(review))
          .as(function)
          .isEqualTo(hasInventedToken(function, terms) ? List.of("output-token") : List.of());
    }
  }

  @Test
  void realSwapsGiveWhatEthersDecoded() {
    List<JsonNode> swaps = real("swapTokens");
    assertThat(swaps).hasSize(8);
    for (JsonNode vector : swaps) {
      JsonNode args = vector.get("args");
      List<JsonNode> steps = args.get("swapData").findParents("callTo");
      BigInteger first = new BigInteger(steps.get(0).get("fromAmount").asText());
      JsonNode last = steps.get(steps.size() - 1);
      Review review = review(vector, vector.get("value").asText());

      assertThat(terms(review))
          .containsEntry("receiver", args.get("receiver").asText())
          .containsEntry(
              "minimumOut", args.path("minAmountOut").asText(args.path("minAmount").asText()))
          .containsEntry("inputToken", token(steps.get(0).get("sendingAssetId")))
          .containsEntry("outputToken", token(last.get("receivingAssetId")))
          .containsEntry("amountIn", first.toString())
          .containsEntry(
              "serviceFee",
              first.subtract(new BigInteger(last.get("fromAmount").asText())).toString())
          .containsEntry("nativeFee", "0")
          .containsEntry("integrator", args.get("integrator").asText());
      assertThat(review.outputs())
          .extracting(Output::address, Output::amount, Output::role)
          .containsExactly(tuple(Reviews.DIAMOND, first, Output.Role.CONTRACT));
      assertThat(Reviews.proven(review)).containsExactly("diamond", "route");
    }
  }

  @Test
  void realMayanOrderPaysTheRequestedSolanaWallet() {
    JsonNode vector = real("swapAndStartBridgeTokensViaMayan").get(0);
    Review review = review(vector, "0");

    assertThat(failed(review)).isEmpty();
    assertThat(terms(review))
        .containsEntry("receiver", vector.get("requestedReceiver").asText())
        .containsEntry("destinationChain", "solana")
        .containsEntry("outputToken", "native")
        .containsEntry("minimumOut", Long.toString(0x011490cf * 10L))
        .containsEntry("refundAddress", vector.at("/args/mayanData/refundRecipient").asText())
        .containsEntry("amountIn", "20000000000000000000")
        .containsEntry("serviceFee", "50000000000000000");
  }

  @Test
  void realStargateTransferHasAMinimumOfZero() {
    JsonNode vector = real("swapAndStartBridgeTokensViaStargate").get(0);
    String fee = vector.at("/args/stargateData/fee/nativeFee").asText();
    Review review = review(vector, fee);

    assertThat(failed(review)).isEmpty();
    assertThat(terms(review))
        .containsEntry("receiver", vector.at("/args/bridgeData/receiver").asText())
        .containsEntry("destinationChain", "arbitrum")
        .containsEntry("outputToken", "native")
        .containsEntry("minimumOut", "0")
        .containsEntry("nativeFee", fee);
    assertThat(Reviews.notices(review)).contains("no-minimum");
  }

  @Test
  void realCallToTheFirstAcrossFunctionIsRefused() {
    Review review = review(real("swapAndStartBridgeTokensViaAcross").get(0), "0");

    assertThat(review.refusal().orElseThrow()).hasMessageContaining("replaced this version");
  }

  @Test
  void selectorsAreThoseOfLifisContracts() {
    Map<String, String> theirs = new HashMap<>();
    for (JsonNode function : vectors("selectors").get("functions")) {
      theirs.put(function.get("selector").asText(), function.get("signature").asText());
    }
    List<Signature> read = new ArrayList<>(Selectors.sameChain());
    read.addAll(FeeCall.FUNCTIONS);
    for (Route route : Selectors.routes()) {
      if (route.selectors().stream().map(Bytes::toHex).noneMatch(LATER_SELECTORS::contains)) {
        read.addAll(route.functions());
      }
    }
    assertThat(LATER_SELECTORS)
        .allMatch(later -> Selectors.routeOf(Bytes.parseHex(later)).isPresent());
    Stream<Bytes> refused =
        Selectors.routes().stream()
            .filter(route -> route.kind() == Route.Kind.REFUSED)
            .flatMap(route -> route.selectors().stream());

    read.forEach(
        ours ->
            assertThat(theirs)
                .containsEntry("0x" + ours.selector(), ours.name() + ours.arguments().type()));
    assertThat(
            Stream.concat(read.stream().map(Signature::selector), refused)
                .map(selector -> "0x" + selector))
        .containsExactlyInAnyOrderElementsOf(theirs.keySet());
  }

  @Test
  void pinsAreThoseOfLifisDeployments() {
    List<Long> deployed = new ArrayList<>();
    for (JsonNode network : vectors("deployments").get("networks")) {
      long id = network.get("chainId").asLong();
      LifiChain chain = LifiChain.withRestId(id).orElseThrow();
      if (chain.isEvm()) {
        deployed.add(id);
        assertThat(Diamond.on(id)).contains(EvmAddress.parse(network.get("diamond").asText()));
        String fees =
            "%s,%s,%s"
                .formatted(
                    Calls.FORWARDER,
                    network.at("/periphery/FeeForwarder").asText(),
                    network.at("/periphery/FeeCollector").asText());
        assertThat(chain.fact("feeContracts"))
            .isEqualTo(Optional.of(fees).filter(all -> network.has("periphery")));
      }
    }
    assertThat(
            LifiChain.all().stream()
                .map(LifiChain::restId)
                .filter(id -> Diamond.on(id).isPresent()))
        .containsExactlyInAnyOrderElementsOf(deployed);
  }

  /** The generator fills these tokens with 32 random bytes, which only Solana can take. */
  private static boolean hasInventedToken(String function, Map<String, String> terms) {
    return function.matches(".*(AllBridge|AcrossV4)")
        && !"solana".equals(terms.get("destinationChain"));
  }

  private static List<JsonNode> real(String function) {
    return vectors("calldata-real").get("cases").findParents("calldata").stream()
        .filter(vector -> vector.get("function").asText().startsWith(function))
        .toList();
  }

  private static String token(JsonNode address) {
    return address.asText().equals(Calls.ZERO) ? "native" : address.asText();
  }

  private static Review review(JsonNode vector, String value) {
    Bytes data = Bytes.parseHex(vector.get("calldata").asText());
    return Reviews.of(vector.path("chainId").asLong(1), Reviews.DIAMOND, value, data);
  }
}
