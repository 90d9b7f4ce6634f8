package dev.signbridge.cli;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.internal.view.ReviewJson;
import dev.signbridge.bridge.messages.MessageTools;
import dev.signbridge.bridge.messages.SignedMessage;
import dev.signbridge.bridge.messages.TypedDataRequest;
import dev.signbridge.bridge.messages.TypedDataTools;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "sign-message",
    description = {
      "Review a message, sign it on the Ledger and check the signature.",
      "The review goes to stderr. Stdout gets the signature: BIP 137 in base64, or EIP-191 or TRON's signMessageV2 in hex. For Bitcoin, --path is that of the key itself."
    },
    footerHeading = RootCommand.EXAMPLES,
    footer = {
      "  signbridge --device virtual sign-message btc \"This address is mine\"",
      "  signbridge sign-message bc1q… --file statement.txt",
      "  signbridge sign-message eth --hex 0xdeadbeef --review"
    })
final class SignMessageCommand implements Runnable {
  /** No address is as short as a chain's name. */
  private static final int SHORTEST_ADDRESS = 20;

  @ParentCommand private RootCommand root;

  @Parameters(
      index = "0",
      paramLabel = "CHAIN|ADDRESS",
      completionCandidates = Choices.Chains.class,
      description = "btc, eth or tron, or an address of a paired account.")
  private String signer;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "MESSAGE",
      description = MessageInput.DESCRIPTION)
  private @Nullable String text;

  @Mixin private MessageInput input;
  @Mixin private AccountOptions account;

  @Option(names = "--review", description = "Only print the review. Needs no device.")
  private boolean reviewOnly;

  @Option(
      names = "--accept-risk",
      description =
          "Sign even if the device does not show the message, or the review warns of a risk.")
  private boolean acceptRisk;

  @Override
  public void run() {
    boolean byAddress = signer.length() >= SHORTEST_ADDRESS;
    if (byAddress && account.isGiven()) {
      throw new SignBridgeException(
          ErrorCode.CONFLICTING_ARGUMENTS,
          "An address already names its account.",
          "Leave out the options that choose one, or name the chain in place of the address.");
    }
    Bytes message = input.read(text, root.terminal());
    MessageTools messages = root.bridge().messages();
    SignOptions options =
        SignOptions.defaults().withAccount(account.choice()).withAcceptRisk(acceptRisk);
    if (input.isTypedData()) {
      runTyped(MessageInput.json(message), byAddress);
      return;
    }
    if (reviewOnly) {
      root.printer()
          .review(
              byAddress
                  ? messages.review(signer, message)
                  : messages.review(ChainFamily.parse(signer), message, options));
      return;
    }
    Narrator narrator = new Narrator(root, input.readsStandardInput(text));
    SignedMessage signed =
        byAddress
            ? messages.sign(signer, message, acceptRisk, narrator)
            : messages.sign(ChainFamily.parse(signer), message, options, narrator);
    print(signed);
  }

  private void runTyped(String json, boolean byAddress) {
    if (!byAddress && ChainFamily.parse(signer) != ChainFamily.EVM) {
      throw new SignBridgeException(
          ErrorCode.CONFLICTING_ARGUMENTS,
          "Only EVM accounts sign typed data.",
          "Name eth, or the address of a paired EVM account.");
    }
    TypedDataTools tools = root.bridge().typedData();
    TypedDataRequest request =
        new TypedDataRequest(json)
            .acceptRisk(acceptRisk)
            .wallet(byAddress ? signer : null)
            .accountIndex(account.choice().index().orElse(null))
            .path(account.choice().path().map(KeyPath::toString).orElse(null));
    if (reviewOnly) {
      root.printer().review(tools.review(request));
    } else {
      print(tools.sign(request, new Narrator(root, input.readsStandardInput(text))));
    }
  }

  private void print(SignedMessage signed) {
    root.printer().note("Signed by %s, and verified.".formatted(signed.address()));
    root.printer()
        .result(
            ReviewJson.of(signed.review())
                .put("address", signed.address())
                .put("signature", signed.signature())
                .put("format", signed.format()),
            List.of(signed.signature()));
  }
}
