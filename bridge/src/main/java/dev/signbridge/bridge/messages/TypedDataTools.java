package dev.signbridge.bridge.messages;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.Address;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.internal.Passage;
import dev.signbridge.bridge.internal.Signable;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.catalogue.OptIn;
import dev.signbridge.bridge.internal.catalogue.Requests;
import dev.signbridge.bridge.internal.catalogue.Tool;
import dev.signbridge.bridge.internal.config.ToolGroup;
import dev.signbridge.bridge.internal.evm.TypedDataSignable;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.typed.TypedData;
import dev.signbridge.verify.Review;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Reviews, signs and verifies typed data (EIP-712). Get one from {@link
 * dev.signbridge.bridge.SignBridge#typedData()}.
 */
@OptIn(ToolGroup.TYPED_DATA)
public final class TypedDataTools {
  private static final String FORMAT = "EIP-712";

  private final Workspace workspace;

  public TypedDataTools(Workspace workspace) {
    this.workspace = workspace;
  }

  /** Reviews with no device. */
  public Review review(TypedDataRequest request) {
    return passage(request).review();
  }

  /** Reviews, has the device sign, and verifies the signature against the hash computed here. */
  @Tool(
      name = "sign_typed_data",
      effect = Tool.Effect.SIGNS,
      description =
          "Sign EIP-712 typed data, such as a token permit or a Safe transaction. It waits for the user on the Ledger. The signature can give away assets with no transaction, and cannot be taken back. A permit counts as an approval under the owner's rules, and under limits or a list of recipients, data that is not understood is refused.",
      example = "--typed-data \"$(cat permit.json)\" --accept-risk")
  public SignedMessage sign(TypedDataRequest request, Listener listener) {
    SignResult result = passage(request).sign(listener, () -> {});
    return new SignedMessage(
        result.review(),
        Objects.requireNonNull(result.review().details().get("from")),
        result.signature().orElseThrow(),
        FORMAT);
  }

  /** Checks an account's signature with no device. A contract wallet's cannot be checked. */
  public MessageVerdict verify(String address, String typedData, String signature) {
    EvmAddress signer = EvmAddress.parse(address.strip());
    boolean valid =
        MessageVerifier.hex(signature.strip())
            .signer(TypedData.parse(typedData).signingHash())
            .equals(Optional.of(signer.bytes()));
    return new MessageVerdict(
        valid,
        signer.toString(),
        FORMAT,
        "The signature is %sthat of %s on this typed data.".formatted(valid ? "" : "not ", signer));
  }

  private Passage passage(TypedDataRequest request) {
    Requests.check(request);
    if (Stream.of(request.wallet, request.accountIndex, request.path)
            .filter(Objects::nonNull)
            .count()
        > 1) {
      throw new SignBridgeException(
          ErrorCode.CONFLICTING_ARGUMENTS,
          "The account is named in more than one way.",
          "Give only one of wallet, accountIndex and path.");
    }
    Signable data = new TypedDataSignable(TypedData.parse(request.typedData));
    AccountChoice choice = AccountChoice.defaults();
    if (request.wallet != null) {
      Address signer =
          MessageAddress.parse(EvmAddress.parse(request.wallet.strip()).toString())
              .paired(workspace);
      data = new SignedAs(signer, data);
      choice = choice.withPath(signer.path());
    } else if (request.path != null) {
      choice = choice.withPath(KeyPath.parse(request.path));
    } else if (request.accountIndex != null) {
      choice = choice.withIndex(request.accountIndex);
    }
    return Passage.of(
        workspace,
        ChainFamily.EVM,
        data,
        SignOptions.defaults()
            .withAccount(choice)
            .withByHash(request.byHash)
            .withAcceptRisk(request.acceptRisk));
  }
}
