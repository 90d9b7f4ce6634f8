package dev.signbridge.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.bridge.internal.catalogue.ResultJson;
import dev.signbridge.bridge.messages.MessageVerdict;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "verify-message",
    description = {
      "Check a message's signature. Needs no device.",
      "The exit status is 0 if it is that of the address, and 3 if not."
    },
    footerHeading = RootCommand.EXAMPLES,
    footer = {
      "  signbridge verify-message bc1q… J3x9…= \"This address is mine\"",
      "  signbridge verify-message 0xDad7… 0x5f1c… --file statement.txt"
    })
final class VerifyMessageCommand implements Runnable {
  @ParentCommand private RootCommand root;

  @Parameters(index = "0", paramLabel = "ADDRESS", description = "A Bitcoin, EVM or TRON address.")
  private String address;

  @Parameters(
      index = "1",
      paramLabel = "SIGNATURE",
      description = "Base64 for Bitcoin, otherwise hex.")
  private String signature;

  @Parameters(
      index = "2",
      arity = "0..1",
      paramLabel = "MESSAGE",
      description = MessageInput.DESCRIPTION)
  private @Nullable String text;

  @Mixin private MessageInput input;

  @Override
  public void run() {
    Bytes message = input.read(text, root.terminal());
    MessageVerdict verdict =
        input.isTypedData()
            ? root.bridge().typedData().verify(address, MessageInput.json(message), signature)
            : root.bridge().messages().verify(address, message, signature);
    ObjectNode document = ResultJson.of(verdict).json();
    root.printer().keepForFailure(document);
    verdict.requireValid();
    root.printer().result(document, List.of(verdict.detail()));
  }
}
