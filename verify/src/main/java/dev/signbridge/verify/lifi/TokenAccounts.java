package dev.signbridge.verify.lifi;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Hashes;
import dev.signbridge.verify.SolanaAddress;
import dev.signbridge.verify.SwapTerms;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import org.bouncycastle.math.ec.rfc8032.Ed25519;

/** Derives the account in which a Solana wallet holds a token. */
final class TokenAccounts {
  static final Bytes TOKEN_PROGRAM =
      SolanaAddress.parse("TokenkegQfeZyiNwAJbNbGKPFXCWuBvf9Ss623VQ5DA").bytes();
  private static final Bytes ASSOCIATED_TOKEN_PROGRAM =
      SolanaAddress.parse("ATokenGPvbdGVxr1b2hvZbsiqW5xWH25efTNsLJA8knL").bytes();
  private static final Bytes MARKER =
      Bytes.copyOf("ProgramDerivedAddress".getBytes(StandardCharsets.US_ASCII));

  private TokenAccounts() {}

  /** Fails the receiver unless the account that is paid is the receiver's own. */
  static void compare(Findings findings, Bytes paid, Bytes program, Bytes mint) {
    findings
        .get(SwapTerms.RECEIVER)
        .flatMap(SolanaAddress::read)
        .filter(wallet -> !derive(wallet.bytes(), program, mint).equals(paid))
        .ifPresent(
            wallet ->
                findings.fail(
                    SwapTerms.RECEIVER,
                    "The bridge pays the token account %s, which is not that of %s."
                        .formatted(new SolanaAddress(paid), wallet)));
  }

  /** The address is the first hash, counting a byte down from 255, that is not a public key. */
  static Bytes derive(Bytes wallet, Bytes program, Bytes mint) {
    return IntStream.iterate(255, bump -> bump > 0, bump -> bump - 1)
        .mapToObj(
            bump ->
                Hashes.sha256(
                    Bytes.concat(
                        wallet, program, mint, Bytes.of(bump), ASSOCIATED_TOKEN_PROGRAM, MARKER)))
        .filter(hash -> !Ed25519.validatePublicKeyPartial(hash.toArray(), 0))
        .findFirst()
        .orElseThrow();
  }
}
