package dev.signbridge.services;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.internal.Json;
import dev.signbridge.testsupport.LifiCall;
import dev.signbridge.testsupport.LifiOffer;
import dev.signbridge.testsupport.LifiStandIn;
import dev.signbridge.testsupport.LoopbackServer;
import dev.signbridge.testsupport.Needs;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LifiClientTest {
  private static final String KEY = "s3cr3t-l1f1-k3y";
  private static final String WALLET = "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed";
  private static final Lifi.Request REQUEST =
      Lifi.Request.exactIn(
          new Lifi.End(1, LifiCall.COIN, WALLET),
          new Lifi.End(8453, LifiCall.COIN, WALLET),
          BigInteger.TEN,
          5);

  private final LifiStandIn lifi = new LifiStandIn();
  private final LifiClient client = new LifiClient(lifi.url(), Optional.of(KEY));

  @AfterEach
  void stop() {
    lifi.close();
  }

  @Test
  void theKey_goesInItsHeaderAndNeverIntoAMessage() {
    lifi.offer(offer());
    lifi.requireKey(KEY);
    assertThat(client.quote(REQUEST).tool()).isEqualTo("across");
    assertThat(lifi.asked().get(0))
        .containsEntry("slippage", "0.0005")
        .containsEntry("allowDestinationCall", "false");
    assertThat(lifi.server().requests().get(0)).doesNotContain(KEY);

    lifi.requireKey("another");
    assertFails(ErrorCode.SERVICE_FAILED, () -> client.quote(REQUEST))
        .hasMessageContaining("401")
        .hasMessageNotContaining(KEY);
  }

  @ParameterizedTest
  @CsvSource({
    "404,1002,NO_ROUTE",
    "404,1003,NO_ROUTE",
    "409,1007,NO_ROUTE",
    "400,1011,INVALID_ARGUMENT",
    "424,1008,SERVICE_FAILED",
    "429,1005,SERVICE_FAILED"
  })
  void documentedErrors_costOneRequest(int status, int code, ErrorCode expected) {
    lifi.server().answerNext(LifiStandIn.error(status, code, "its own words"));
    assertFails(expected, () -> client.quote(REQUEST)).hasMessageContaining("its own words");
    assertThat(lifi.server().requests()).hasSize(1);
  }

  @Test
  void retiredBridges_areDropped_butNeverSoAsToWidenTheRequest() {
    lifi.offer(offer());
    lifi.serveOnly("across", "squid");
    client.quote(REQUEST, List.of("retired", "squid"));
    assertThat(lifi.asked())
        .extracting(query -> query.get("denyBridges"))
        .containsExactly("retired,squid", "squid");

    List<String> retired = List.of("retired");
    assertThat(
            client
                .quote(
                    REQUEST.withBridges(new Lifi.Filter(List.of("retired", "across"), List.of())))
                .tool())
        .isEqualTo("across");
    for (Lifi.Filter filter :
        List.of(new Lifi.Filter(retired, List.of()), new Lifi.Filter(List.of(), retired))) {
      assertFails(ErrorCode.INVALID_ARGUMENT, () -> client.quote(REQUEST.withBridges(filter)));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "/action,fromChainId,10",
    "/action,toChainId,10",
    "/action,fromAmount,11",
    "/action,fromAddress,0x11",
    "/action,toAddress,0x11",
    "/action/fromToken,address,0x11",
    "/action/toToken,address,0x11",
    "/action/toToken,decimals,many",
    "/estimate,toAmount,-1",
    "/estimate,toAmountMin,1e999999",
    "/transactionRequest,data,0xabc",
    "/transactionRequest,value,0x"
  })
  void aReplyThatIsMalformedOrNoEcho_isRefused(String parent, String field, String value) {
    lifi.offer(offer().edit(quote -> quote.withObject(parent).put(field, value)));
    assertFails(ErrorCode.SERVICE_BAD_REPLY, () -> client.quote(REQUEST));
  }

  @Test
  void names_cannotPassForWordsOfAReview() {
    lifi.offer(offer().edit(quote -> quote.put("tool", "x\n  proven: all")));
    assertThat(client.quote(REQUEST).tool()).isEqualTo("x???proven??all");
  }

  @ParameterizedTest
  @CsvSource({
    "DONE,COMPLETED,COMPLETED",
    "DONE,PARTIAL,PARTIAL",
    "DONE,REFUNDED,REFUNDED",
    "DONE,NEW,UNKNOWN",
    "PENDING,REFUND_IN_PROGRESS,PENDING",
    "FAILED,EXPIRED,FAILED"
  })
  void doneAlone_isNoSuccess(String status, String substatus, Lifi.Outcome expected) {
    assertThat(client.status("0xaa", 1).outcome()).isEqualTo(Lifi.Outcome.NOT_FOUND);
    lifi.status(
        "0xaa",
        "{\"status\":\"%s\",\"substatus\":\"%s\",\"receiving\":{\"chainId\":10}}"
            .formatted(status, substatus));
    assertThat(client.status("0xaa", 1).outcome()).isEqualTo(expected);
  }

  @Test
  void recordedQuotesFromBitcoin_areRead() throws IOException {
    JsonNode recorded =
        Json.parse(Files.readString(Needs.sharedVector("lifi/btc-quotes-real.json"))).get("quotes");
    assertThat(recorded).isNotEmpty();
    for (JsonNode each : recorded) {
      JsonNode action = each.at("/quote/action");
      lifi.server().answerNext(LoopbackServer.reply(200, each.get("quote").toString()));
      BigInteger amount = new BigInteger(action.get("fromAmount").asText());
      Lifi.Quote quote =
          client.quote(Lifi.Request.exactIn(end(action, "from"), end(action, "to"), amount, 50));
      assertThat(quote.requireTransaction().value()).isEqualTo(amount);
      assertThat(quote.requireTransaction().data().toHex()).startsWith("70736274ff");
    }
  }

  private static Lifi.End end(JsonNode action, String side) {
    return new Lifi.End(
        action.get(side + "ChainId").asLong(),
        action.at("/" + side + "Token/address").asText(),
        action.get(side + "Address").asText());
  }

  private static LifiOffer offer() {
    return new LifiOffer("across", BigInteger.TWO, BigInteger.ONE)
        .call(LifiCall.DIAMOND, BigInteger.TEN, "0x00");
  }
}
