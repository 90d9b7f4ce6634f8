package dev.signbridge.bridge.messages;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Hashes;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.Address;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.internal.Passage;
import dev.signbridge.bridge.internal.Signable;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.bridge.internal.bitcoin.BitcoinMessageSignable;
import dev.signbridge.bridge.internal.catalogue.Requests;
import dev.signbridge.bridge.internal.catalogue.Tool;
import dev.signbridge.bridge.internal.evm.EvmMessageSignable;
import dev.signbridge.bridge.internal.tron.TronMessageSignable;
import dev.signbridge.ledger.eth.PersonalMessage;
import dev.signbridge.ledger.tron.TronMessage;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.message.MessageNotices;
import java.util.Objects;
import java.util.Optional;

/**
 * Signs and verifies messages. Get one from {@link dev.signbridge.bridge.SignBridge#messages()}.
 *
 * <p>For Bitcoin, a chosen path is that of the key itself, and a chosen address type settles the
 * signature's header. With no path, the first address of the chosen account signs.
 */
public final class MessageTools {
  /** The longest message that is signed or verified: 1 MiB. */
  public static final int MAX_BYTES = 1 << 20;

  private static final int MAX_TOOL_CHARACTERS = 10_000;

  private final Workspace workspace;

  /** Not API: only the bridge has a workspace. */
  public MessageTools(Workspace workspace) {
    this.workspace = workspace;
  }

  /** Reviews a message with no device. */
  public Review review(ChainFamily family, Bytes message, SignOptions options) {
    return passage(family, message, options).review();
  }

  /** Reviews a message for an address of a paired account, with no device. */
  public Review review(String address, Bytes message) {
    return passage(MessageAddress.parse(address).paired(workspace), message, false).review();
  }

  /** Reviews a message, has the device sign it, and verifies the signature. */
  public SignedMessage sign(
      ChainFamily family, Bytes message, SignOptions options, Listener listener) {
    return sign(family, passage(family, message, options), listener);
  }

  /** Signs with an address of a paired account. */
  public SignedMessage sign(String address, Bytes message, boolean acceptRisk, Listener listener) {
    Address signer = MessageAddress.parse(address).paired(workspace);
    return sign(signer.account().family(), passage(signer, message, acceptRisk), listener);
  }

  private static SignedMessage sign(ChainFamily family, Passage passage, Listener listener) {
    SignResult result = passage.sign(listener, () -> {});
    return new SignedMessage(
        result.review(),
        Objects.requireNonNull(result.review().details().get("from")),
        result.signature().orElseThrow(),
        MessageVerifier.format(family));
  }

  /** Checks a signature with no device. The address tells the chain. */
  public MessageVerdict verify(String address, Bytes message, String signature) {
    return MessageVerifier.verify(MessageAddress.parse(address), withinLimit(message), signature);
  }

  @Tool(
      name = "sign_message_btc",
      effect = Tool.Effect.SIGNS,
      description =
          "Sign a text with a paired Bitcoin address (BIP 137), to prove that it is yours. It waits for the user on the Ledger, which shows up to 640 bytes of printable ASCII as text and anything else as its SHA-256. Text that speaks of a transfer, an authorization, a grant, custody, a release or consent is refused.",
      example = "--wallet bc1q… --message \"This address is Alice's\"")
  public SignedBitcoinMessage signBitcoin(BitcoinMessageRequest request, Listener listener) {
    Requests.check(request);
    MessageAddress address = MessageAddress.parse(request.wallet);
    if (address.family() != ChainFamily.BITCOIN) {
      throw new SignBridgeException(
          ErrorCode.WRONG_NETWORK,
          address.text() + " is not a Bitcoin address.",
          "Give an address of a paired Bitcoin account.");
    }
    Bytes message = plainStatement(request.message);
    Address signer = address.paired(workspace);
    SignedMessage signed =
        sign(ChainFamily.BITCOIN, passage(signer, message, request.acceptRisk), listener);
    return new SignedBitcoinMessage(
        signed.address(),
        request.message,
        Hashes.sha256(message).toHex(),
        signed.signature(),
        signed.format(),
        signer.account().addressType().orElseThrow());
  }

  private static Bytes plainStatement(String text) {
    if (text.isEmpty()
        || text.length() > MAX_TOOL_CHARACTERS
        || !UTF_8.newEncoder().canEncode(text)) {
      throw new SignBridgeException(
          ErrorCode.INVALID_ARGUMENT,
          "The message is not 1 to %d characters of valid Unicode.".formatted(MAX_TOOL_CHARACTERS),
          "Give such a text. `signbridge sign-message` takes any bytes.");
    }
    Optional<String> word = MessageNotices.wordOfConsent(text);
    if (word.isPresent()) {
      throw new SignBridgeException(
          ErrorCode.REVIEW_FAILED,
          "The message says \"%s\", so it could pass for consent and not only for a proof of ownership."
              .formatted(word.get()),
          "An owner who means that can sign it with `signbridge sign-message`.");
    }
    return Bytes.copyOf(text.getBytes(UTF_8));
  }

  private Passage passage(ChainFamily family, Bytes message, SignOptions options) {
    return Passage.of(workspace, family, signable(family, message, options.account()), options);
  }

  private Passage passage(Address signer, Bytes message, boolean acceptRisk) {
    Account account = signer.account();
    AccountChoice key = AccountChoice.defaults().withPath(signer.path());
    AccountChoice choice = account.network().map(key::withNetwork).orElse(key);
    return Passage.of(
        workspace,
        account.family(),
        new SignedAs(signer, signable(account.family(), message, choice)),
        SignOptions.defaults().withAccount(choice).withAcceptRisk(acceptRisk));
  }

  private static Signable signable(ChainFamily family, Bytes message, AccountChoice choice) {
    Bytes content = withinLimit(message);
    return switch (family) {
      case BITCOIN -> BitcoinMessageSignable.of(content, choice);
      case EVM -> new EvmMessageSignable(new PersonalMessage(content));
      case TRON -> new TronMessageSignable(new TronMessage(content));
    };
  }

  private static Bytes withinLimit(Bytes message) {
    if (message.size() > MAX_BYTES) {
      throw new SignBridgeException(
          ErrorCode.INPUT_TOO_LARGE,
          "The message is larger than the limit of 1 MiB.",
          "Use a short text that names the document and its hash.");
    }
    return message;
  }
}
