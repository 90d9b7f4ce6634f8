package dev.signbridge.verify.typed;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.ledger.eth.Erc20Call;
import dev.signbridge.ledger.eth.EthereumApp;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.typed.TypedData;
import dev.signbridge.ledger.eth.typed.TypedDataPlan;
import dev.signbridge.testsupport.TypedJson;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.evm.Sender;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

class TypedDataReviewTest {
  private static final String USDC = "0xA0b86991c6218b36c1d19D4a2e9Eb0cE3606eB48";
  private static final String PERMIT2 = "0x000000000022D473030F116dDEE9F6B43aC78BA3";
  private static final String MULTI_SEND = "0x40A2aCCbd92BCA938b02010E17A5b8929b49130D";
  private static final String ZERO = "0x" + "0".repeat(40);
  private static final String ME = "0x" + "1".repeat(40);
  private static final String BOB = "0x" + "2".repeat(40);
  private static final String SAFE = "0x" + "5".repeat(40);
  private static final String PERMIT =
      "Permit(address owner,address spender,uint256 value,uint256 nonce,uint256 deadline)";
  private static final String DETAILS =
      "PermitDetails(address token,uint160 amount,uint48 expiration,uint48 nonce)";
  private static final String PERMISSIONS = "TokenPermissions(address token,uint256 amount)";
  private static final String SAFE_TX =
      "SafeTx(address to,uint256 value,bytes data,uint8 operation,uint256 safeTxGas,uint256 baseGas,uint256 gasPrice,address gasToken,address refundReceiver,uint256 nonce)";
  private static final String TRANSFER = "a9059cbb" + word(BOB) + word("0x0f4240");

  @Test
  void aPermitIsAnApproval() {
    Review review = review(PERMIT, USDC, permit(ME));

    assertThat(outputs(review)).containsExactly("spender 2.5 USDC " + BOB);
    assertThat(review.details()).containsEntry("usableUntil", "2023-11-14T22:13:20Z");
    assertThat(codes(review)).contains("expired").doesNotContain(Review.OPEN_ENDED, "other-owner");
    assertThat(codes(review(PERMIT, USDC, permit(BOB)))).contains("other-owner");
  }

  @Test
  void aNameAloneExplainsNothing() {
    for (String type :
        List.of(
            PERMIT.replace("uint256 value", "uint128 value"),
            PERMIT.replace("address owner,address spender", "address spender,address owner"),
            PERMIT.replace(",uint256 nonce", ""))) {
      Review review = review(type, USDC, permit(ME));

      assertThat(review.call()).isEmpty();
      assertThat(codes(review)).contains(Review.OPEN_ENDED);
      assertThat(review.details()).containsEntry("message.spender", BOB);
    }
  }

  @Test
  void daiAllowsAllOrNothing() {
    String type =
        "Permit(address holder,address spender,uint256 nonce,uint256 expiry,bool allowed)";
    String message =
        "{'holder':'" + ME + "','spender':'" + BOB + "','nonce':0,'expiry':0,'allowed':true}";
    Review all = review(type, USDC, message);

    assertThat(all.outputs().get(0).amount()).isEqualTo(Erc20Call.UNLIMITED);
    assertThat(codes(all)).contains("unlimited-approval").doesNotContain("expired");
    assertThat(review(type, USDC, message.replace("true", "false")).outputs().get(0).amount())
        .isZero();
  }

  @Test
  void anAuthorizedTransferIsAPayment() {
    for (String name : List.of("Transfer", "Receive")) {
      assertThat(
              outputs(
                  review(
                      name
                          + "WithAuthorization(address from,address to,uint256 value,uint256 validAfter,uint256 validBefore,bytes32 nonce)",
                      USDC,
                      "{'from':'%s','to':'%s','value':1,'validAfter':0,'validBefore':1,'nonce':'0x%s'}"
                          .formatted(ME, BOB, word(ZERO)))))
          .containsExactly("recipient 0.000001 USDC " + BOB);
    }
  }

  @Test
  void everyFormOfPermit2GivesEachTokenToTheSpender() {
    String item = "{'token':'%s','amount':3000000,'expiration':0,'nonce':1}".formatted(USDC);
    String rest = " permitted,address spender,uint256 nonce,uint256 deadline";
    for (String type :
        List.of(
            "PermitSingle(PermitDetails details,address spender,uint256 sigDeadline)" + DETAILS,
            "PermitBatch(PermitDetails[] details,address spender,uint256 sigDeadline)" + DETAILS,
            "PermitTransferFrom(TokenPermissions" + rest + ")" + PERMISSIONS,
            "PermitBatchTransferFrom(TokenPermissions[]" + rest + ")" + PERMISSIONS,
            "PermitWitnessTransferFrom(TokenPermissions"
                + rest
                + ",Order witness)Order(bool b)"
                + PERMISSIONS,
            "PermitBatchWitnessTransferFrom(TokenPermissions[]"
                + rest
                + ",Zap witness)Zap(bool b)"
                + PERMISSIONS)) {
      int count = type.contains("Batch") ? 2 : 1;
      String items = count == 2 ? List.of(item, item).toString() : item;
      String message =
          "{'details':%s,'permitted':%s,'spender':'%s','nonce':1,'deadline':1,'sigDeadline':1,'witness':{'b':true}}"
              .formatted(items, items, BOB);
      Review review = review(type, PERMIT2, message);

      assertThat(outputs(review))
          .as(type)
          .isEqualTo(Collections.nCopies(count, "spender 3 USDC " + BOB));
      assertThat(review.call().orElseThrow().terms().containsKey("message.witness.b"))
          .isEqualTo(type.contains("Witness"));
      assertThat(review(type, BOB, message).call()).isEmpty();
      assertThat(review(type.replace("address token,", ""), PERMIT2, message).call()).isEmpty();
    }
  }

  @Test
  void aSafeCallGoesThroughTheDecodersOfTransactions() {
    Review review = read(safe(USDC, TRANSFER, 0));

    assertThat(outputs(review)).containsExactly("recipient 1 USDC " + BOB);
    assertThat(codes(review)).doesNotContain(Review.OPEN_ENDED);
    assertThat(review.details().get("safeTxHash"))
        .isEqualToIgnoringCase(review.signingHash().orElseThrow())
        .matches("0x[0-9A-F]{64}");
    assertThat(codes(read(safe(BOB, "12345678", 0)))).contains(Review.OPEN_ENDED);
    assertThat(codes(read(safe(BOB, TRANSFER, 0)))).doesNotContain("unknown-token", "stale-token");
    assertThat(read(safe(USDC, TRANSFER, 2)).refusal()).isPresent();
    assertThat(read(safe(USDC, "a9059cbb00", 0)).refusal()).isPresent();
  }

  @Test
  void anOldSafeIsBoundToNoChain() {
    String current =
        safe(USDC, TRANSFER, 0).replace("{\"name\":\"chainId\",\"type\":\"uint256\"},", "");
    for (String json : List.of(current, current.replace("baseGas", "dataGas"))) {
      Review review = read(json);

      assertThat(review.chain()).isEqualTo("evm");
      assertThat(outputs(review))
          .containsExactly("recipient 1000000 base units of " + USDC + " " + BOB);
      assertThat(codes(review)).contains(Review.OPEN_ENDED, "unsigned-fields");
    }
  }

  @Test
  void aDelegatecallIsNeverTakenForTheCallThatItLooksLike() {
    Review review = read(safe(USDC, TRANSFER, 1));

    assertThat(outputs(review)).containsExactly("contract 0 ETH " + USDC);
    assertThat(risks(review)).contains("DELEGATECALL");
  }

  @Test
  void aBatchIsUnpackedOnlyForSafesOwnContract() {
    String calls = packed(0, USDC, 0, TRANSFER) + packed(0, ME, 1_000_000_000, "");
    Review review = read(safe(MULTI_SEND, batch(calls), 1));

    assertThat(outputs(review))
        .containsExactly("recipient 1 USDC " + BOB, "recipient 0.000000001 ETH " + ME);
    assertThat(review.risks()).isEmpty();
    for (String json :
        List.of(
            safe(BOB, batch(calls), 1),
            safe(MULTI_SEND, batch(calls + "00"), 1),
            safe(MULTI_SEND, batch(calls) + "00", 1),
            safe(MULTI_SEND, batch(calls.substring(0, 200)), 1),
            safe(MULTI_SEND, batch(calls + packed(1, BOB, 0, "")), 1))) {
      assertThat(risks(read(json))).contains("DELEGATECALL");
    }
  }

  @Test
  void changesOfControlAreSpeltOut() {
    Map.of(
            "0d582f13" + word(BOB) + word("0x02"),
                "adds the owner " + BOB + ", and sets the signatures needed to 2",
            "f8dc5dd9" + word(ME) + word(BOB) + word("0x01"), "removes the owner " + BOB,
            "e318b52b" + word(ZERO) + word(ME) + word(BOB),
                "replaces the owner " + ME + " with " + BOB,
            "694e80c3" + word("0x01"), "needed to 1",
            "610b5925" + word(BOB), "enables the module " + BOB,
            "e009cfde" + word(ME) + word(BOB), "disables the module " + BOB,
            "e19a9dd9" + word(BOB), "guard to " + BOB,
            "f08a0323" + word(BOB), "fallback handler to " + BOB,
            "7de7edef" + word(BOB), "code with that of " + BOB,
            "610b5925" + word(BOB) + "00", "cannot read")
        .forEach(
            (data, meaning) -> {
              assertThat(risks(read(safe(SAFE, data, 0)))).contains(meaning);
              assertThat(risks(read(safe(MULTI_SEND, batch(packed(0, ZERO, 0, data)), 1))))
                  .contains(meaning);
            });
    assertThat(codes(read(safe(SAFE, "", 0))))
        .contains("safe-rejection")
        .doesNotContain(Review.OPEN_ENDED);
  }

  @Test
  void aGasRefundIsARisk() {
    String json =
        safe(BOB, "", 0)
            .replace("\"gasPrice\":0", "\"gasPrice\":2000000")
            .replace("\"gasToken\":\"" + ZERO, "\"gasToken\":\"" + USDC);

    assertThat(risks(read(json)))
        .contains("whoever executes it", "100 USDC for the base gas", "2 USDC for each unit");
  }

  @Test
  void noNameHidesAnotherValue() {
    assertThat(read(TypedJson.of("M(P a,uint8 a.b)P(uint8 b)", "{'a':{'b':1},'a.b':2}")).details())
        .containsEntry("message.a.b", "1")
        .containsEntry("message[\"a.b\"]", "2");
  }

  private static String permit(String owner) {
    return "{'owner':'%s','spender':'%s','value':2500000,'nonce':0,'deadline':1700000000}"
        .formatted(owner, BOB);
  }

  private static String safe(String to, String data, int operation) {
    return TypedJson.of(
        SAFE_TX + "EIP712Domain(uint256 chainId,address verifyingContract)",
        "{'chainId':1,'verifyingContract':'%s'}".formatted(SAFE),
        "{'to':'%s','value':0,'data':'0x%s','operation':%d,'safeTxGas':0,'baseGas':50,'gasPrice':0,'gasToken':'%s','refundReceiver':'%s','nonce':3}"
            .formatted(to, data, operation, ZERO, ZERO));
  }

  private static String packed(int operation, String to, long value, String data) {
    return "%02x%s%064x%064x%s"
        .formatted(operation, to.substring(2), value, data.length() / 2, data);
  }

  private static String batch(String calls) {
    return "8d80ff0a%064x%064x%s%s"
        .formatted(32, calls.length() / 2, calls, "0".repeat(-calls.length() & 63));
  }

  private static String word(String hex) {
    return "0".repeat(66 - hex.length()) + hex.substring(2);
  }

  private static Review review(String types, String contract, String message) {
    return read(
        TypedJson.of(
            types + "EIP712Domain(string name,uint256 chainId,address verifyingContract)",
            "{'name':'Permit2','chainId':1,'verifyingContract':'%s'}".formatted(contract),
            message));
  }

  private static Review read(String json) {
    return TypedDataReview.of(
        TypedDataPlan.of(TypedData.parse(json), Set.of(), false),
        new Sender(EthereumApp.accountPath(0), Optional.of(EvmAddress.parse(ME))),
        Instant.parse("2026-01-01T00:00:00Z"));
  }

  private static List<String> outputs(Review review) {
    return review.outputs().stream()
        .map(
            output ->
                String.join(
                    " ",
                    output.role().id(),
                    output.asset().format(output.amount()),
                    output.address()))
        .toList();
  }

  private static List<String> codes(Review review) {
    return review.notices().stream().map(Notice::code).toList();
  }

  private static String risks(Review review) {
    return review.risks().toString();
  }
}
