package dev.signbridge.prepare.chainflip.lp;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Json;
import dev.signbridge.prepare.chainflip.NodeAssets;
import dev.signbridge.services.Chainflip;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Claims;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Term;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import dev.signbridge.verify.chainflip.lp.LpPool;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Collects a call's parameters and its claims. Parameters go by name, since their order has changed
 * before.
 */
final class CallBuilder {
  private static final BigDecimal ONE_TICK = new BigDecimal("1.0001");

  private final ObjectNode call = Json.object();
  private final List<Output> outputs = new ArrayList<>();
  private final List<Term> terms = new ArrayList<>();
  private final List<Check> trusted = new ArrayList<>();
  private final List<Notice> notices = new ArrayList<>();

  CallBuilder(String method) {
    call.put("method", method).putObject("params");
    terms.add(Term.exactly("function", method));
  }

  static String hex(BigInteger number) {
    return "0x" + number.toString(16);
  }

  ObjectNode params() {
    return call.withObjectProperty("params");
  }

  CallBuilder asset(String parameter, ChainflipAsset asset) {
    Chainflip.AssetId id = NodeAssets.id(asset);
    params().putObject(parameter).put("chain", id.chain()).put("asset", id.asset());
    return this;
  }

  CallBuilder awaitingFinality() {
    params().put("wait_for", "Finalized");
    return this;
  }

  CallBuilder claim(String term, Object value) {
    return add(Term.exactly(term, value));
  }

  CallBuilder claimAmount(String term, BigInteger amount, Asset asset) {
    return add(Term.exactly(term, amount).worded(asset.format(amount)));
  }

  /**
   * Claims that a tick means this price, or less than a tick more or less. The last claim is the
   * one shown.
   */
  CallBuilder claimPrice(String term, Price price, boolean roundsUp) {
    BigDecimal asked = price.usdcPerCoin();
    MathContext outwards =
        new MathContext(
            LpPool.SHOWN.getPrecision(), roundsUp ? RoundingMode.UP : RoundingMode.DOWN);
    BigDecimal furthest =
        roundsUp ? asked.multiply(ONE_TICK, outwards) : asked.divide(ONE_TICK, outwards);
    return add(bound(term, !roundsUp, furthest))
        .add(bound(term, roundsUp, asked.round(LpPool.SHOWN)));
  }

  CallBuilder add(Output output) {
    outputs.add(output);
    return this;
  }

  CallBuilder add(Term term) {
    terms.add(term);
    return this;
  }

  void trust(String claim, String detail) {
    trusted.add(Check.trusted(claim, detail));
  }

  void note(String code, String message) {
    notices.add(new Notice(code, message));
  }

  LpCall build(String description) {
    return new LpCall(
        description,
        Bytes.copyOf(call.toString().getBytes(StandardCharsets.UTF_8)),
        new Claims(outputs, BigInteger.ZERO, Map.of(), terms, trusted, notices));
  }

  private static Term bound(String term, boolean isLeast, BigDecimal price) {
    String text = price.stripTrailingZeros().toPlainString();
    return new Term(term, isLeast ? Term.Bound.AT_LEAST : Term.Bound.AT_MOST, text, text + " USDC");
  }
}
