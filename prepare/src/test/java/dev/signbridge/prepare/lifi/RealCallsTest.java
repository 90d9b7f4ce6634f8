package dev.signbridge.prepare.lifi;

import static dev.signbridge.prepare.lifi.LifiTamperTest.token;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Json;
import dev.signbridge.services.Lifi;
import dev.signbridge.testsupport.Needs;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.lifi.LifiChain;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/**
 * Holds calls that LI.FI really built against the limits. Their quotes were not kept, so each order
 * and its figures are made from the arguments as ethers decoded them.
 */
class RealCallsTest {
  private static final String MAYAN_TRADER = "0x19E7E376E7C213B7E7e7e46cc70A5dD086DAff2A";

  @Test
  void swapsPassUnlessTheirFeeIsOverTheCap() throws IOException {
    List<JsonNode> swaps = real("swapTokens");

    assertThat(swaps).hasSize(8);
    for (JsonNode vector : swaps) {
      JsonNode args = vector.get("args");
      List<JsonNode> steps = args.get("swapData").findParents("callTo");
      String wallet = args.get("receiver").asText();
      BigInteger amount = number(steps.get(0).get("fromAmount"));
      BigInteger fee =
          steps.size() > 1
                  && steps.get(0).get("sendingAssetId").equals(steps.get(1).get("sendingAssetId"))
              ? amount.subtract(number(steps.get(1).get("fromAmount")))
              : BigInteger.ZERO;
      SwapEnd from = end("ethereum", steps.get(0).get("sendingAssetId").asText(), wallet);
      SwapEnd to =
          end("ethereum", steps.get(steps.size() - 1).get("receivingAssetId").asText(), wallet);

      QuotedCall call =
          judge(
              vector,
              from,
              to,
              amount,
              number(args.get(args.has("minAmount") ? "minAmount" : "minAmountOut")),
              fee);

      // One wallet added a fee of its own, to 1.25% in all.
      if (vector.get("txHash").asText().startsWith("0xdd05df11")) {
        assertThat(call.refusal().orElseThrow())
            .hasMessageContaining("\"service-fee\"")
            .hasMessageNotContaining("failed too");
      } else {
        assertThat(call.refusal()).as(vector.get("txHash").asText()).isEmpty();
        assertThat(call.standing()).isEqualTo(RouteChoice.Standing.PROVEN);
      }
    }
  }

  @Test
  void mayanToSolanaIsWithinTheLimits() throws IOException {
    JsonNode vector = real("swapAndStartBridgeTokensViaMayan").get(0);
    JsonNode step = vector.at("/args/swapData/0");
    SwapEnd from = end("eip155:56", step.get("sendingAssetId").asText(), MAYAN_TRADER);
    SwapEnd to = end("solana", "native", vector.get("requestedReceiver").asText());
    // The order counts SOL with 8 decimals, and the quote with 9.
    BigInteger minimum = BigInteger.valueOf(0x11490cf * 10L + 9);

    QuotedCall call =
        judge(vector, from, to, number(step.get("fromAmount")), minimum, BigInteger.ZERO);

    assertThat(call.refusal()).isEmpty();
    assertThat(call.standing()).isEqualTo(RouteChoice.Standing.PROVEN);
  }

  private static QuotedCall judge(
      JsonNode vector,
      SwapEnd from,
      SwapEnd to,
      BigInteger amount,
      BigInteger minimum,
      BigInteger fee) {
    Lifi.Request request = Lifi.Request.exactIn(from.forRequest(), to.forRequest(), amount, 50);
    Lifi.Transaction call =
        new Lifi.Transaction(
            vector.get("to").asText(),
            number(vector.get("value")),
            Bytes.parseHex(vector.get("calldata").asText()));
    return new QuotedCall(
        new EvmSwapOrder(from, to, request, false, Optional.empty()),
        new Lifi.Quote(
            "real",
            List.of(),
            token(from),
            token(to),
            amount,
            minimum,
            minimum,
            Optional.empty(),
            Optional.empty(),
            0,
            List.of(new Lifi.Cost(fee, token(from), true)),
            List.of(),
            Optional.of(call)));
  }

  private static SwapEnd end(String chainName, String token, String address) {
    LifiChain chain = LifiChain.named(chainName).orElseThrow();
    Asset asset = chain.asset(chain.token(token));
    return new SwapEnd(
        chain, asset.decimals().isPresent() ? asset : Asset.token("TOKEN", 18, token), address);
  }

  private static BigInteger number(JsonNode text) {
    return new BigInteger(text.asText());
  }

  private static List<JsonNode> real(String function) throws IOException {
    return Json.parse(Files.readString(Needs.sharedVector("lifi/calldata-real.json")))
        .get("cases")
        .findParents("calldata")
        .stream()
        .filter(vector -> vector.get("function").asText().startsWith(function))
        .toList();
  }
}
