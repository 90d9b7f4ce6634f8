package dev.signbridge.verify.uniswap;

import com.esaulpaugh.headlong.abi.Function;
import dev.signbridge.base.Bytes;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The manager's functions that are understood, with our name for each argument. */
enum Action {
  DECREASE(
      "decreaseLiquidity((uint256,uint128,uint256,uint256,uint256))",
      "tokenId liquidity minimum0 minimum1 deadline"),
  COLLECT("collect((uint256,address,uint128,uint128))", "tokenId receiver maximum0 maximum1"),
  BURN("burn(uint256)", "tokenId"),
  MINT(
      "mint((address,address,uint24,int24,int24,uint256,uint256,uint256,uint256,address,uint256))",
      "token0 token1 feeTier tickLower tickUpper maximum0 maximum1 minimum0 minimum1 receiver deadline"),
  INCREASE(
      "increaseLiquidity((uint256,uint256,uint256,uint256,uint256,uint256))",
      "tokenId maximum0 maximum1 minimum0 minimum1 deadline"),
  CREATE(
      "createAndInitializePoolIfNecessary(address,address,uint24,uint160)",
      "token0 token1 feeTier sqrtPrice"),
  /** ERC-721's, whose selector is also ERC-20's. */
  APPROVE("approve(address,uint256)", "spender tokenId"),
  UNWRAP("unwrapWETH9(uint256,address)", "minimum receiver"),
  SWEEP("sweepToken(address,uint256,address)", "token minimum receiver"),
  REFUND("refundETH()", "");

  private static final Map<Action, Function> FUNCTIONS =
      Stream.of(values())
          .collect(
              Collectors.toUnmodifiableMap(
                  action -> action, action -> Function.parse(action.signature)));

  private final String signature;
  private final String arguments;

  Action(String signature, String arguments) {
    this.signature = signature;
    this.arguments = arguments;
  }

  static Optional<Action> of(Bytes data) {
    return Stream.of(values())
        .filter(action -> data.startsWith(Bytes.copyOf(action.function().selector())))
        .findFirst();
  }

  Function function() {
    return Objects.requireNonNull(FUNCTIONS.get(this));
  }

  List<String> arguments() {
    return List.of(arguments.split(" ", -1));
  }

  /** Returns what the names of its own terms start with. */
  String prefix() {
    return name().toLowerCase(Locale.ROOT);
  }
}
