package dev.signbridge.bridge.delegation;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.RecoverableSignature;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.internal.Passage;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.catalogue.OptIn;
import dev.signbridge.bridge.internal.catalogue.Requests;
import dev.signbridge.bridge.internal.catalogue.Tool;
import dev.signbridge.bridge.internal.config.ToolGroup;
import dev.signbridge.bridge.internal.evm.AuthorizationSignable;
import dev.signbridge.bridge.internal.rules.ToolAccess;
import dev.signbridge.ledger.eth.Authorization;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.SignedAuthorization;
import dev.signbridge.verify.Review;
import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * Signs EIP-7702 authorizations. Get one from {@link
 * dev.signbridge.bridge.SignBridge#delegation()}. The type 4 transaction that carries one is signed
 * like any other.
 */
@OptIn(ToolGroup.DELEGATION)
public final class DelegationTools {
  private final Workspace workspace;

  public DelegationTools(Workspace workspace) {
    this.workspace = workspace;
  }

  /** Reviews an authorization with no device. */
  public Review review(AuthorizationRequest request) {
    return passage(request, terms(request)).review();
  }

  @Tool(
      name = "sign_authorization",
      effect = Tool.Effect.SIGNS,
      description =
          "Sign an EIP-7702 authorization, which gives a contract full control of an EVM account, or revokes that. It waits for the user on the Ledger, and returns an entry for a type 4 transaction's authorizationList. Whoever holds it can apply it.",
      example = "--chain-id 1 --nonce 8 --revoke")
  public Authorized sign(AuthorizationRequest request, Listener listener) {
    new ToolAccess(workspace).require(ToolGroup.DELEGATION);
    Authorization terms = terms(request);
    SignResult result = passage(request, terms).sign(listener, () -> {});
    String signature = result.signature().orElseThrow();
    RecoverableSignature parts = RecoverableSignature.read(Bytes.parseHex(signature)).orElseThrow();
    SignedAuthorization signed =
        new SignedAuthorization(terms, parts.parity(), parts.r(), parts.s());
    return new Authorized(
        signed.authority().orElseThrow().toString(),
        new Authorized.Entry(
            quantity(terms.chainId()),
            terms.delegate().toString(),
            quantity(terms.nonce()),
            "0x" + parts.parity(),
            quantity(parts.r()),
            quantity(parts.s())),
        signature,
        "0x" + signed.encode(),
        result.review());
  }

  private Passage passage(AuthorizationRequest request, Authorization terms) {
    AccountChoice choice = AccountChoice.defaults();
    choice = request.accountIndex == null ? choice : choice.withIndex(request.accountIndex);
    choice = request.path == null ? choice : choice.withPath(KeyPath.parse(request.path));
    return Passage.of(
        workspace,
        ChainFamily.EVM,
        new AuthorizationSignable(terms),
        SignOptions.defaults().withAccount(choice).withAcceptRisk(request.acceptRisk));
  }

  private Authorization terms(AuthorizationRequest request) {
    Requests.check(request);
    if (request.revoke == (request.delegate != null)) {
      throw new SignBridgeException(
          request.revoke ? ErrorCode.CONFLICTING_ARGUMENTS : ErrorCode.MISSING_ARGUMENT,
          "An authorization either names a delegate or revokes.",
          "Give exactly one of delegate and revoke.");
    }
    return new Authorization(
        whole("chainId", request.chainId, Long.SIZE - 1),
        request.delegate == null
            ? EvmAddress.ZERO
            : EvmAddress.parse(
                workspace.config().contacts().resolve(ChainFamily.EVM, request.delegate)),
        whole("nonce", request.nonce, Long.SIZE));
  }

  private static BigInteger whole(String name, BigDecimal number, int bits) {
    if (number.compareTo(BigDecimal.valueOf(2).pow(bits)) >= 0
        || number.stripTrailingZeros().scale() > 0) {
      throw new SignBridgeException(
          ErrorCode.INVALID_ARGUMENT,
          "The argument %s is not a whole number below 2^%d.".formatted(name, bits),
          "Correct it.");
    }
    return number.toBigInteger();
  }

  private static String quantity(BigInteger number) {
    return "0x" + number.toString(16);
  }
}
