package dev.signbridge.bridge.delegation;

import dev.signbridge.bridge.internal.catalogue.Argument;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The arguments of {@link DelegationTools#sign}. It needs either a delegate or {@code revoke}. */
public final class AuthorizationRequest {
  @Argument(value = "The chain's id. With 0 it holds on every EVM chain.", min = 0)
  final BigDecimal chainId;

  @Argument(
      value =
          "The account's nonce when this is applied: its next one, plus one if it sends the transaction itself.",
      min = 0)
  final BigDecimal nonce;

  @Argument("The contract that gets full control of the account.")
  @Nullable String delegate;

  @Argument("End the account's delegation instead.")
  boolean revoke;

  @Argument(value = "Ledger Live's account number. Default: 0.", min = 0, flag = "--account")
  @Nullable Integer accountIndex;

  @Argument("A derivation path in place of the account number.")
  @Nullable String path;

  @Argument("Consent to what a delegation gives away. Over MCP the owner's rules decide instead.")
  boolean acceptRisk;

  public AuthorizationRequest(BigDecimal chainId, BigDecimal nonce) {
    this.chainId = chainId;
    this.nonce = nonce;
  }

  public static AuthorizationRequest of(long chainId, long nonce) {
    return new AuthorizationRequest(BigDecimal.valueOf(chainId), BigDecimal.valueOf(nonce));
  }

  public AuthorizationRequest delegate(@Nullable String delegate) {
    this.delegate = delegate;
    return this;
  }

  public AuthorizationRequest revoke(boolean revoke) {
    this.revoke = revoke;
    return this;
  }

  public AuthorizationRequest accountIndex(@Nullable Integer accountIndex) {
    this.accountIndex = accountIndex;
    return this;
  }

  public AuthorizationRequest path(@Nullable String path) {
    this.path = path;
    return this;
  }

  public AuthorizationRequest acceptRisk(boolean acceptRisk) {
    this.acceptRisk = acceptRisk;
    return this;
  }
}
