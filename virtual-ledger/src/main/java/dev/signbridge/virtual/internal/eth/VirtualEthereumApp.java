package dev.signbridge.virtual.internal.eth;

import dev.signbridge.apdu.Apdu;
import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.Reply;
import dev.signbridge.apdu.StatusWord;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.internal.RecoverableSignature;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.PersonalMessage;
import dev.signbridge.ledger.eth.internal.Protocol;
import dev.signbridge.virtual.internal.MessageUpload;
import dev.signbridge.virtual.internal.Platform;
import dev.signbridge.virtual.internal.SeedKeys;
import dev.signbridge.virtual.internal.VirtualApp;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Ethereum app 1.22.0: addresses, settings, token descriptors and transactions of types 0 to 2. */
public final class VirtualEthereumApp implements VirtualApp {
  private static final int SW_WRONG_P1_P2 = 0x6b00;
  private static final int P2_CHAIN_CODE = 0x01;
  private static final int FLAG_NEEDS_TOKEN_DESCRIPTORS = 0x02;
  private static final List<KeyPath> OWN_PATHS =
      List.of(KeyPath.parse("m/44'/60'"), KeyPath.parse("m/45'"));

  private final Platform platform;
  private final TypedDataCommands typedData;
  private TokenDescriptors tokens = new TokenDescriptors();
  private @Nullable SignCommand signing;
  private @Nullable MessageUpload message;

  public VirtualEthereumApp(Platform platform) {
    this.platform = platform;
    this.typedData = new TypedDataCommands(platform);
  }

  @Override
  public String version() {
    return "1.22.0";
  }

  @Override
  public Reply process(Apdu command) {
    try {
      return Reply.ok(answer(command));
    } catch (Refused refused) {
      reset();
      return Reply.of(refused.status());
    }
  }

  private Bytes answer(Apdu command) throws Refused {
    if (command.cla() != Protocol.CLA) {
      throw new Refused(StatusWord.UNKNOWN_CLASS);
    }
    return switch (command.ins()) {
      case Protocol.INS_GET_ADDRESS -> address(command);
      case Protocol.INS_SIGN -> sign(command);
      case Protocol.INS_SIGN_MESSAGE -> signMessage(command);
      case Protocol.INS_SIGN_AUTHORIZATION -> signAuthorization(command);
      case Protocol.INS_GET_CONFIGURATION -> configuration();
      case Protocol.INS_PROVIDE_TOKEN -> Bytes.of(tokens.provide(command.data()));
      case Protocol.INS_DEFINE_STRUCT, Protocol.INS_IMPLEMENT_STRUCT, Protocol.INS_FILTER ->
          typedData.upload(command);
      case Protocol.INS_SIGN_TYPED_DATA ->
          typedData.sign(command, path(command), afterPath(command, path(command)));
      default -> throw new Refused(StatusWord.UNKNOWN_INSTRUCTION);
    };
  }

  private Bytes configuration() {
    int blind = platform.isOn(AppSetting.BLIND_SIGNING) ? Protocol.FLAG_BLIND_SIGNING : 0;
    return Bytes.of(blind | FLAG_NEEDS_TOKEN_DESCRIPTORS, 1, 22, 0);
  }

  private Bytes address(Apdu command) throws Refused {
    reset();
    if (command.p1() > Protocol.P1_CONFIRM || command.p2() > P2_CHAIN_CODE) {
      throw new Refused(SW_WRONG_P1_P2);
    }
    KeyPath path = path(command);
    int chainIdSize = afterPath(command, path).size();
    Refused.unless(chainIdSize == 0 || chainIdSize == Long.BYTES);
    if (command.p1() == Protocol.P1_CONFIRM && !platform.approves()) {
      throw new Refused(StatusWord.DECLINED);
    }
    Bytes key = SeedKeys.uncompressedKey(path);
    String digits = new EvmAddress(RecoverableSignature.accountId(key)).toString().substring(2);
    return Bytes.concat(
        Bytes.of(key.size()),
        key,
        Bytes.of(digits.length()),
        Bytes.copyOf(digits.getBytes(StandardCharsets.US_ASCII)),
        command.p2() == P2_CHAIN_CODE
            ? Bytes.copyOf(SeedKeys.at(path).getChainCode())
            : Bytes.EMPTY);
  }

  private Bytes sign(Apdu command) throws Refused {
    boolean first = command.p1() == Protocol.P1_FIRST_CHUNK;
    if (command.p2() != 0 || (!first && command.p1() != Protocol.P1_NEXT_CHUNK)) {
      throw new Refused(SW_WRONG_P1_P2);
    }
    Bytes chunk = command.data();
    if (first) {
      if (signing != null) {
        reset();
      }
      KeyPath path = path(command);
      chunk = afterPath(command, path);
      Refused.unless(!chunk.isEmpty());
      signing = new SignCommand(platform, tokens, path, chunk.at(0));
    }
    if (signing == null) {
      throw new Refused(Protocol.SW_NOT_ALLOWED);
    }
    Optional<Bytes> signature = signing.accept(chunk);
    if (signature.isPresent()) {
      reset();
    }
    return signature.orElse(Bytes.EMPTY);
  }

  private Bytes signMessage(Apdu command) throws Refused {
    Bytes chunk = command.data();
    if (command.p1() == Protocol.P1_FIRST_CHUNK) {
      if (message != null || signing != null) {
        throw new Refused(Protocol.SW_NOT_ALLOWED);
      }
      KeyPath path = path(command);
      Bytes rest = afterPath(command, path);
      Refused.unless(rest.size() >= Integer.BYTES);
      message = new MessageUpload(path, Integer.toUnsignedLong(rest.asBuffer().getInt()));
      chunk = rest.slice(Integer.BYTES);
    } else if (command.p1() != Protocol.P1_NEXT_CHUNK) {
      throw new Refused(SW_WRONG_P1_P2);
    }
    MessageUpload upload = message;
    if (upload == null || !upload.add(chunk)) {
      throw new Refused(StatusWord.INVALID_DATA);
    }
    Optional<PersonalMessage> whole = upload.message().map(PersonalMessage::new);
    if (whole.isEmpty()) {
      return Bytes.EMPTY;
    }
    reset();
    if (!whole.get().fitsTheApp()) {
      throw new Refused(Protocol.SW_NO_MEMORY);
    }
    if (!platform.approves()) {
      throw new Refused(StatusWord.DECLINED);
    }
    Bytes signature = SeedKeys.signRecoverable(upload.path(), whole.get().signingHash()).withV();
    int vAt = signature.size() - 1;
    return Bytes.concat(signature.slice(vAt), signature.slice(0, vAt));
  }

  private Bytes signAuthorization(Apdu command) throws Refused {
    Refused.unless(command.p1() == Protocol.P1_AUTHORIZATION);
    KeyPath path = path(command);
    return AuthorizationCommand.sign(platform, path, afterPath(command, path));
  }

  private void reset() {
    tokens = new TokenDescriptors();
    signing = null;
    message = null;
  }

  private static KeyPath path(Apdu command) throws Refused {
    KeyPath path =
        Apdu.decodePath(command.data()).orElseThrow(() -> new Refused(StatusWord.INVALID_DATA));
    if (OWN_PATHS.stream().noneMatch(path::startsWith)) {
      throw new Refused(
          path.isHardened(0) ? Protocol.SW_PATH_NOT_ALLOWED : Protocol.SW_PATH_NOT_HARDENED);
    }
    return path;
  }

  private static Bytes afterPath(Apdu command, KeyPath path) {
    return command.data().slice(1 + Integer.BYTES * path.size());
  }
}
