package dev.signbridge.prepare.uniswap;

import com.esaulpaugh.headlong.abi.Address;
import com.esaulpaugh.headlong.abi.Tuple;
import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.prepare.evm.Abi;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** Encodes calls to the position manager. */
final class ManagerCalls {
  private static final BigInteger ALL = BigInteger.ONE.shiftLeft(128).subtract(BigInteger.ONE);

  private ManagerCalls() {}

  static Bytes rebalance(Position old, Rebalance.Order order, Move move, EvmAddress owner) {
    List<Bytes> calls = new ArrayList<>();
    calls.add(
        Abi.call(
            "decreaseLiquidity((uint256,uint128,uint256,uint256,uint256))",
            Tuple.from(
                old.tokenId(),
                old.liquidity(),
                move.withdrawnMinimum().amount0(),
                move.withdrawnMinimum().amount1(),
                order.deadline())));
    calls.add(collectAll(old.tokenId(), owner));
    if (order.burnOld()) {
      calls.add(Abi.call("burn(uint256)", old.tokenId()));
    }
    calls.add(
        Abi.call(
            "mint((address,address,uint24,int24,int24,uint256,uint256,uint256,uint256,address,uint256))",
            Tuple.from(
                Address.wrap(old.token0().contract().orElseThrow()),
                Address.wrap(old.token1().contract().orElseThrow()),
                old.feeTier(),
                order.range().lower(),
                order.range().upper(),
                move.depositMaximum().amount0(),
                move.depositMaximum().amount1(),
                move.depositMinimum().amount0(),
                move.depositMinimum().amount1(),
                Address.wrap(owner.toString()),
                order.deadline())));
    return Abi.call(
        "multicall(bytes[])", (Object) calls.stream().map(Bytes::toArray).toArray(byte[][]::new));
  }

  static Bytes collectAll(BigInteger tokenId, EvmAddress to) {
    return Abi.call(
        "collect((uint256,address,uint128,uint128))",
        Tuple.from(tokenId, Address.wrap(to.toString()), ALL, ALL));
  }
}
