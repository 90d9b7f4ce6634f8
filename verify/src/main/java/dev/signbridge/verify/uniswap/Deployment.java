package dev.signbridge.verify.uniswap;

import dev.signbridge.ledger.eth.EvmAddress;
import java.util.Map;
import java.util.Optional;

/**
 * Uniswap V3's contracts on one chain.
 *
 * @param manager the NonfungiblePositionManager
 * @param wrappedCoin what the manager calls WETH9
 */
public record Deployment(EvmAddress manager, EvmAddress factory, EvmAddress wrappedCoin) {
  private static final String MANAGER = "0xC36442b4a4522E871399CD717aBDD847Ab11FE88";
  private static final String FACTORY = "0x1F98431c8aD98523631AE4a59f267346ea31F984";
  private static final String OP_STACK_WETH = "0x4200000000000000000000000000000000000006";

  private static final Map<Long, Deployment> BY_CHAIN =
      Map.of(
          1L, of(MANAGER, FACTORY, "0xC02aaA39b223FE8D0A0e5C4F27eAD9083C756Cc2"),
          10L, of(MANAGER, FACTORY, OP_STACK_WETH),
          137L, of(MANAGER, FACTORY, "0x0d500B1d8E8eF31E21C99d1Db9A6444d3ADf1270"),
          8453L,
              of(
                  "0x03a520b32C04BF3bEEf7BEb72E919cf822Ed34f1",
                  "0x33128a8fC17869897dcE68Ed026d694621f6FDfD",
                  OP_STACK_WETH),
          42161L, of(MANAGER, FACTORY, "0x82aF49447D8a07e3bd95BD0d56f35241523fBab1"));

  public static Optional<Deployment> on(long chainId) {
    return Optional.ofNullable(BY_CHAIN.get(chainId));
  }

  private static Deployment of(String manager, String factory, String wrappedCoin) {
    return new Deployment(
        EvmAddress.parse(manager), EvmAddress.parse(factory), EvmAddress.parse(wrappedCoin));
  }
}
