package dev.signbridge.prepare.chainflip.funding;

import dev.signbridge.prepare.Draft;
import dev.signbridge.prepare.chainflip.encoding.StateChainAccount;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Claims;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.chainflip.ChainflipAsset;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A deposit that a node has confirmed it would credit.
 *
 * @param expiryBlock the last block of the asset's chain in which it counts
 * @param ingressFee as the node prices it now
 */
public record LiquidityDeposit(
    StateChainAccount account,
    ChainflipAsset asset,
    BigInteger amount,
    String address,
    long expiryBlock,
    long blocksLeft,
    Optional<BigInteger> ingressFee) {
  /** The claim that marks a handle as such a deposit. Fee bumps and refreshes inherit it. */
  public static final String CLAIM = "liquidity-channel";

  public Duration timeLeft() {
    return DepositWindow.blockTime(asset.chain()).multipliedBy(blocksLeft);
  }

  /** Turns the draft of a plain payment to the address into that of this deposit. */
  public Draft describe(Draft payment) {
    Claims claims = payment.claims();
    Check channel =
        Check.trusted(
            CLAIM,
            "The Chainflip node says that %s credits %s to the account %s up to block %d. It is asked again before signing and before each broadcast."
                .formatted(address, asset.asset().symbol(), account, expiryBlock));
    Notice expiry =
        new Notice(
            "channel-expiry",
            "A deposit that is mined after block %d is lost. Once credited, the funds are held by the LP server's hot key, and not by the Ledger."
                .formatted(expiryBlock));
    return new Draft(
        payment.network(),
        "Deposit %s into the Chainflip account %s".formatted(asset.asset().format(amount), account),
        payment.unsigned(),
        new Claims(
            claims.outputs(),
            claims.maxFee(),
            claims.details(),
            claims.terms(),
            Stream.concat(claims.trusted().stream(), Stream.of(channel)).toList(),
            Stream.concat(claims.notices().stream(), Stream.of(expiry)).toList()),
        payment.reserves(),
        payment.replacesTxid(),
        payment.byHash());
  }
}
