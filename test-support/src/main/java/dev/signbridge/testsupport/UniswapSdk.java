package dev.signbridge.testsupport;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Uniswap's own SDK, as the judge of liquidity arithmetic and a maker of calls. */
public final class UniswapSdk {
  private UniswapSdk() {}

  /** Returns {@code rebalances}, {@code samples} and {@code deployments}: see the script. */
  public static JsonNode ask(String wallet, long deadline, List<?> positions)
      throws IOException, InterruptedException {
    return NodeScript.run(
        "uniswap-sdk.cjs", Map.of("wallet", wallet, "deadline", deadline, "positions", positions));
  }
}
