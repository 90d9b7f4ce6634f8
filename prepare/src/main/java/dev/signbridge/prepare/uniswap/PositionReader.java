package dev.signbridge.prepare.uniswap;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.prepare.evm.Abi;
import dev.signbridge.prepare.evm.Erc20;
import dev.signbridge.prepare.evm.EvmWallet;
import dev.signbridge.verify.ticks.Amounts;
import dev.signbridge.verify.ticks.SqrtPrice;
import dev.signbridge.verify.ticks.TickRange;
import dev.signbridge.verify.uniswap.Deployment;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;

/** Reads one of the wallet's positions from the chain. */
final class PositionReader {
  private static final int WORD = 32;
  private static final int ADDRESS_BITS = 160;
  private static final int LIQUIDITY_BITS = 128;
  private static final int FEE_BITS = 24;

  private final EvmWallet wallet;
  private final Deployment uniswap;

  /** A position with the contracts of its tokens. */
  record Found(Position position, List<Erc20> tokens) {}

  PositionReader(EvmWallet wallet, Deployment uniswap) {
    this.wallet = wallet;
    this.uniswap = uniswap;
  }

  Found read(BigInteger tokenId) {
    requireOwn(tokenId);
    Bytes fields = wallet.view(uniswap.manager(), Abi.call("positions(uint256)", tokenId));
    BigInteger liquidity = unsigned(fields, 7, LIQUIDITY_BITS);
    if (liquidity.signum() == 0) {
      throw invalid("The position %s has no liquidity.".formatted(tokenId), "Name one that has.");
    }
    EvmAddress token0 = address(fields, 2);
    EvmAddress token1 = address(fields, 3);
    int feeTier = unsigned(fields, 4, FEE_BITS).intValue();
    EvmAddress pool = pool(token0, token1, feeTier);
    int spacing = tick(wallet.view(pool, Abi.call("tickSpacing()")), 0);
    SqrtPrice price = new SqrtPrice(word(wallet.view(pool, Abi.call("slot0()")), 0));
    require(
        spacing > 0 && price.isInBounds() && TickRange.isValid(tick(fields, 5), tick(fields, 6)));
    List<Erc20> tokens =
        Stream.of(token0, token1).map(token -> Erc20.find(wallet, token.toString())).toList();
    return new Found(
        new Position(
            tokenId,
            tokens.get(0).asset(),
            tokens.get(1).asset(),
            feeTier,
            new TickRange(tick(fields, 5), tick(fields, 6)),
            liquidity,
            earned(tokenId),
            pool,
            spacing,
            price),
        tokens);
  }

  private void requireOwn(BigInteger tokenId) {
    Bytes answer = wallet.view(uniswap.manager(), Abi.call("ownerOf(uint256)", tokenId));
    if (answer.isEmpty()) {
      throw invalid(
          "Uniswap V3 has no position %s on %s.".formatted(tokenId, wallet.network()),
          "Check the token id and the chain. A burnt position is gone.");
    }
    EvmAddress owner = address(answer, 0);
    if (!owner.equals(wallet.address())) {
      throw invalid(
          "The position %s belongs to %s, and not to %s."
              .formatted(tokenId, owner, wallet.address()),
          "Name its owner as the wallet. A staked position must be withdrawn first.");
    }
  }

  private EvmAddress pool(EvmAddress token0, EvmAddress token1, int feeTier) {
    Bytes answer =
        wallet.view(
            uniswap.factory(),
            Abi.call("getPool(address,address,uint24)", token0, token1, feeTier));
    if (word(answer, 0).signum() == 0) {
      throw invalid(
          "Uniswap V3 has no pool of %s and %s at the fee tier %d."
              .formatted(token0, token1, feeTier),
          "Check that the node is in step with %s.".formatted(wallet.network()));
    }
    return address(answer, 0);
  }

  /** The stored figures are stale. Only trying {@code collect} brings the fees up to date. */
  private Amounts earned(BigInteger tokenId) {
    Bytes answer =
        wallet.view(uniswap.manager(), ManagerCalls.collectAll(tokenId, wallet.address()));
    if (answer.isEmpty()) {
      throw new SignBridgeException(
          ErrorCode.WOULD_REVERT,
          "Collecting from the position %s would revert.".formatted(tokenId),
          "Check whether one of its tokens is paused or bars the wallet.");
    }
    return new Amounts(unsigned(answer, 0, LIQUIDITY_BITS), unsigned(answer, 1, LIQUIDITY_BITS));
  }

  private EvmAddress address(Bytes answer, int index) {
    return EvmAddress.parse("0x%040x".formatted(unsigned(answer, index, ADDRESS_BITS)));
  }

  private int tick(Bytes answer, int index) {
    BigInteger tick = word(answer, index);
    require(tick.bitLength() < FEE_BITS);
    return tick.intValue();
  }

  private BigInteger unsigned(Bytes answer, int index, int bits) {
    BigInteger number = word(answer, index);
    require(number.signum() >= 0 && number.bitLength() <= bits);
    return number;
  }

  private BigInteger word(Bytes answer, int index) {
    require(answer.size() >= (index + 1) * WORD);
    return new BigInteger(answer.slice(index * WORD, (index + 1) * WORD).toArray());
  }

  private void require(boolean isPossible) {
    if (!isPossible) {
      throw new SignBridgeException(
          ErrorCode.SERVICE_BAD_REPLY,
          "The %s gave an answer that Uniswap's contracts cannot give.".formatted(wallet.node()),
          "Set another node.");
    }
  }

  static SignBridgeException invalid(String message, String fix) {
    return new SignBridgeException(ErrorCode.INVALID_POSITION, message, fix);
  }
}
