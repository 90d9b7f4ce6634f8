package dev.signbridge.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.bridge.delegation.AuthorizationRequest;
import dev.signbridge.bridge.delegation.Authorized;
import dev.signbridge.bridge.delegation.DelegationTools;
import dev.signbridge.bridge.internal.catalogue.ResultJson;
import dev.signbridge.bridge.internal.view.ReviewJson;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "sign-authorization",
    description = {
      "Sign an EIP-7702 authorization, which gives a contract full control of an account, or revokes that.",
      "The review goes to stderr. Stdout gets the entry for a type 4 transaction's authorizationList."
    },
    footerHeading = RootCommand.EXAMPLES,
    footer = {
      "  signbridge sign-authorization --chain-id 1 --nonce 8 --delegate 0x4Cd2… --review",
      "  signbridge sign-authorization --chain-id 1 --nonce 9 --revoke"
    })
final class SignAuthorizationCommand implements Runnable {
  @ParentCommand private RootCommand root;

  @Option(
      names = "--chain-id",
      required = true,
      paramLabel = "ID",
      description = "With 0 it holds on every EVM chain.")
  private BigInteger chainId = BigInteger.ZERO;

  @Option(
      names = "--nonce",
      required = true,
      paramLabel = "N",
      description = "The account's next nonce, plus one if it sends the transaction itself.")
  private BigInteger nonce = BigInteger.ZERO;

  @Option(
      names = "--delegate",
      paramLabel = "ADDRESS",
      description = "The contract that gets full control.")
  private @Nullable String delegate;

  @Option(names = "--revoke", description = "End the account's delegation instead.")
  private boolean revoke;

  @Option(
      names = "--account",
      paramLabel = "N",
      description = "Ledger Live's account number, from 0.")
  private @Nullable Integer account;

  @Option(
      names = "--path",
      paramLabel = "PATH",
      description = "A derivation path in place of --account.")
  private @Nullable String path;

  @Option(names = "--review", description = "Only print the review. Needs no device.")
  private boolean reviewOnly;

  @Option(names = "--accept-risk", description = "Consent to what a delegation gives away.")
  private boolean acceptRisk;

  @Override
  public void run() {
    AuthorizationRequest request =
        new AuthorizationRequest(new BigDecimal(chainId), new BigDecimal(nonce))
            .delegate(delegate)
            .revoke(revoke)
            .accountIndex(account)
            .path(path)
            .acceptRisk(acceptRisk);
    DelegationTools delegation = root.bridge().delegation();
    if (reviewOnly) {
      root.printer().review(delegation.review(request));
      return;
    }
    Authorized signed = delegation.sign(request, new Narrator(root));
    ObjectNode result = ResultJson.of(signed).json().without("review");
    root.printer()
        .note("Signed and verified. It takes effect once a type 4 transaction carries it.");
    root.printer()
        .result(
            ReviewJson.of(signed.review()).setAll(result),
            List.of(result.path("authorization").toString()));
  }
}
