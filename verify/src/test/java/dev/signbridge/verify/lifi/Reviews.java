package dev.signbridge.verify.lifi;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Json;
import dev.signbridge.ledger.eth.EthereumApp;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.ledger.eth.TransactionRequest;
import dev.signbridge.testsupport.Needs;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Claims;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.Term;
import dev.signbridge.verify.evm.EvmReviewer;
import dev.signbridge.verify.evm.Sender;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reviews call data as {@code review FILE} would, and picks parts out of the review. */
final class Reviews {
  static final String DIAMOND = "0x1231DEB6f5749EF6cE6943a275A1D3E7486F4EaE";

  private Reviews() {}

  static EvmTransaction transaction(long chainId, String to, Object value, Bytes data) {
    return EvmTransaction.builder(chainId)
        .nonce(0)
        .gasLimit(500_000)
        .gasPrice(BigInteger.TEN)
        .to(EvmAddress.parse(to))
        .value(new BigInteger(value.toString()))
        .data(data)
        .build();
  }

  /** Claims these terms, and the outputs and fee as they are. */
  static Review claim(Review review, Term... terms) {
    return new Claims(
            review.outputs(),
            review.fee().orElseThrow().amount(),
            Map.of(),
            List.of(terms),
            List.of(),
            List.of())
        .checkAgainst(review);
  }

  static Review of(long chainId, String to, Object value, Bytes data) {
    return EvmReviewer.review(
        new TransactionRequest(transaction(chainId, to, value, data), Optional.empty()),
        new Sender(EthereumApp.accountPath(0), Optional.empty()));
  }

  static Map<String, String> terms(Review review) {
    return review.call().orElseThrow(() -> new AssertionError(review.checks())).terms();
  }

  static List<String> failed(Review review) {
    return claims(review, Check.Result.FAILED);
  }

  static List<String> trusted(Review review) {
    return claims(review, Check.Result.TRUSTED);
  }

  static List<String> proven(Review review) {
    return claims(review, Check.Result.PROVEN);
  }

  static List<String> notices(Review review) {
    return review.notices().stream().map(Notice::code).toList();
  }

  static JsonNode vectors(String name) {
    try {
      return Json.parse(Files.readString(Needs.sharedVector("lifi/" + name + ".json")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<String> claims(Review review, Check.Result result) {
    return review.checks().stream()
        .filter(check -> check.result() == result)
        .map(Check::claim)
        .distinct()
        .toList();
  }
}
