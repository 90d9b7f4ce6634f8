package dev.signbridge.verify.lifi;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Tables;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The diamond's functions that SignBridge knows. */
final class Selectors {
  private static final String SWAP =
      "(address target, address, address inputToken, address outputToken, uint256 amount, bytes data, bool isPulled)";
  private static final String TRANSFER =
      "(bytes32 transactionId, string, string integrator, address, address token, address receiver, uint256 amount, uint256 chain, bool, bool hasDestinationCall) transfer";

  private static final List<Signature> SAME_CHAIN =
      List.of(
          sameChain("swapTokensSingleV3ERC20ToERC20", SWAP),
          sameChain("swapTokensSingleV3ERC20ToNative", SWAP),
          sameChain("swapTokensSingleV3NativeToERC20", SWAP),
          sameChain("swapTokensMultipleV3ERC20ToERC20", SWAP + "[]"),
          sameChain("swapTokensMultipleV3ERC20ToNative", SWAP + "[]"),
          sameChain("swapTokensMultipleV3NativeToERC20", SWAP + "[]"),
          sameChain("swapTokensGeneric", SWAP + "[]"));

  private static final List<Route> ROUTES =
      Stream.concat(
              rows("bridges.txt").map(Selectors::bridge),
              rows("refused.txt").map(Selectors::refused))
          .toList();

  private Selectors() {}

  static List<Signature> sameChain() {
    return SAME_CHAIN;
  }

  static List<Route> routes() {
    return ROUTES;
  }

  static Optional<Route> routeOf(Bytes data) {
    return ROUTES.stream()
        .filter(route -> route.selectors().stream().anyMatch(data::startsWith))
        .findFirst();
  }

  private static Signature sameChain(String name, String swaps) {
    return Signature.parse(
        "%s(bytes32 transactionId, string integrator, string, address receiver, uint256 minimumOut, %s swaps)"
            .formatted(name, swaps));
  }

  private static Route bridge(String[] row) {
    String own = row[4].replace("SWAP", SWAP) + " bridge";
    List<Signature> functions =
        List.of(
            Signature.parse("startBridgeTokensVia%s(%s, %s)".formatted(row[3], TRANSFER, own)),
            Signature.parse(
                "swapAndStartBridgeTokensVia%s(%s, %s[] swaps, %s)"
                    .formatted(row[3], TRANSFER, SWAP, own)));
    return new Route(
        row[0],
        Route.Kind.valueOf(row[1].toUpperCase(Locale.ROOT)),
        list(row[2]),
        functions,
        functions.stream().map(Signature::selector).toList(),
        "");
  }

  private static Route refused(String[] row) {
    List<Bytes> selectors = list(row[2]).stream().map(Bytes::parseHex).toList();
    return new Route(row[0], Route.Kind.REFUSED, list(row[1]), List.of(), selectors, row[3]);
  }

  private static List<String> list(String column) {
    return column.equals("-") ? List.of() : List.of(column.split(","));
  }

  private static Stream<String[]> rows(String table) {
    return Tables.lines(Selectors.class, table).stream().map(line -> line.split(" \\| "));
  }
}
