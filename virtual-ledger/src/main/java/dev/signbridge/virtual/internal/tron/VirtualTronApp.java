package dev.signbridge.virtual.internal.tron;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.signbridge.apdu.Apdu;
import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.Reply;
import dev.signbridge.apdu.StatusWord;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.internal.Hashes;
import dev.signbridge.base.internal.RecoverableSignature;
import dev.signbridge.ledger.tron.TronAddress;
import dev.signbridge.ledger.tron.TronMessage;
import dev.signbridge.ledger.tron.internal.Protocol;
import dev.signbridge.virtual.internal.MessageUpload;
import dev.signbridge.virtual.internal.Platform;
import dev.signbridge.virtual.internal.SeedKeys;
import dev.signbridge.virtual.internal.VirtualApp;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Follows Tron 0.7.1 for addresses, settings, messages and both ways to sign a transaction. It has
 * no shared secrets or signed TRC-10 names.
 */
public final class VirtualTronApp implements VirtualApp {
  private static final int SW_WRONG_LENGTH = 0x6700;
  private static final int SW_PATH_FORBIDDEN = 0x6982;
  private static final int SW_BAD_PATH = 0x6a8a;
  private static final int SW_BAD_PARAMETERS = 0x6b00;
  private static final int P1_TOKEN_NAME = 0xa0;
  private static final int P2_CHAIN_CODE = 0x01;
  private static final int HASH_SIZE = 32;
  private static final Bytes VERSION = Bytes.of(0, 7, 1);

  private final Platform platform;
  private @Nullable Upload upload;
  private @Nullable MessageUpload message;

  public VirtualTronApp(Platform platform) {
    this.platform = platform;
  }

  @Override
  public String version() {
    return Protocol.APP.version();
  }

  @Override
  public Reply process(Apdu command) {
    if (command.cla() != Protocol.CLA) {
      return Reply.of(StatusWord.UNKNOWN_CLASS);
    }
    return switch (command.ins()) {
      case Protocol.INS_GET_PUBLIC_KEY -> publicKey(command);
      case Protocol.INS_SIGN -> signChunk(command);
      case Protocol.INS_SIGN_HASH -> signHash(command);
      case Protocol.INS_SIGN_MESSAGE -> signMessage(command);
      case Protocol.INS_GET_CONFIGURATION -> configuration();
      default -> Reply.of(StatusWord.UNKNOWN_INSTRUCTION);
    };
  }

  private Reply configuration() {
    int flags =
        IntStream.range(0, Protocol.SETTING_BITS.size())
            .filter(bit -> platform.isOn(Protocol.SETTING_BITS.get(bit)))
            .map(bit -> 1 << bit)
            .sum();
    return Reply.ok(Bytes.concat(Bytes.of(flags), VERSION));
  }

  private Reply publicKey(Apdu command) {
    int p2 = command.p2() & 0x3f;
    if (command.p1() > Protocol.P1_CONFIRM || p2 > P2_CHAIN_CODE) {
      return Reply.of(SW_BAD_PARAMETERS);
    }
    return withPath(
        command,
        (path, rest) -> {
          if (!path.startsWith(Protocol.ROOT)) {
            return Reply.of(SW_PATH_FORBIDDEN);
          }
          if (command.p1() == Protocol.P1_CONFIRM && !platform.approves()) {
            return Reply.of(StatusWord.DECLINED);
          }
          Bytes key = SeedKeys.uncompressedKey(path);
          Bytes address = Bytes.copyOf(TronAddress.ofPublicKey(key).toString().getBytes(US_ASCII));
          Bytes chainCode =
              p2 == P2_CHAIN_CODE ? Bytes.copyOf(SeedKeys.at(path).getChainCode()) : Bytes.EMPTY;
          return Reply.ok(
              Bytes.concat(
                  Bytes.of(key.size()), key, Bytes.of(address.size()), address, chainCode));
        });
  }

  private Reply signHash(Apdu command) {
    if (command.p1() != 0 || command.p2() != 0) {
      return Reply.of(SW_BAD_PARAMETERS);
    }
    if (!platform.isOn(AppSetting.SIGN_BY_HASH)) {
      return Reply.of(Protocol.SW_SIGN_BY_HASH_OFF);
    }
    return withPath(
        command,
        (path, hash) -> hash.size() == HASH_SIZE ? sign(path, hash) : Reply.of(SW_WRONG_LENGTH));
  }

  private Reply signMessage(Apdu command) {
    int p1 = command.p1();
    if (command.p2() == 0 && (p1 == Protocol.P1_FIRST || p1 == Protocol.P1_ONLY)) {
      return withPath(
          command,
          (path, rest) -> {
            if (rest.size() < Integer.BYTES) {
              return Reply.of(SW_WRONG_LENGTH);
            }
            MessageUpload started =
                new MessageUpload(path, Integer.toUnsignedLong(rest.asBuffer().getInt()));
            message = started;
            return take(started, rest.slice(Integer.BYTES), true);
          });
    }
    return command.p2() == 0 && p1 == Protocol.P1_MORE && message != null
        ? take(message, command.data(), false)
        : Reply.of(SW_BAD_PARAMETERS);
  }

  /**
   * The firmware loses its hash between commands. It then signs a wrong one, though not this one.
   */
  private Reply take(MessageUpload current, Bytes chunk, boolean isFirst) {
    if (!current.add(chunk)) {
      return Reply.of(SW_WRONG_LENGTH);
    }
    return current
        .message()
        .map(whole -> isFirst ? new TronMessage(whole).signingHash() : Hashes.keccak256(chunk))
        .map(hash -> sign(current.path(), hash))
        .orElse(Reply.ok(Bytes.EMPTY));
  }

  private Reply signChunk(Apdu command) {
    int p1 = command.p1();
    if (command.p2() != 0) {
      return Reply.of(SW_BAD_PARAMETERS);
    }
    if (p1 == Protocol.P1_FIRST || p1 == Protocol.P1_ONLY) {
      return withPath(
          command,
          (path, chunk) -> {
            Upload started = new Upload(path, platform);
            upload = started;
            return take(started, chunk, p1 == Protocol.P1_ONLY);
          });
    }
    if ((p1 & 0xf0) == P1_TOKEN_NAME) {
      return Reply.of(StatusWord.INVALID_DATA);
    }
    if (upload == null || (p1 != Protocol.P1_MORE && p1 != Protocol.P1_LAST)) {
      return Reply.of(SW_BAD_PARAMETERS);
    }
    return take(upload, command.data(), p1 == Protocol.P1_LAST);
  }

  /** As in the firmware, an empty chunk ends the transaction whatever its P1. */
  private Reply take(Upload current, Bytes chunk, boolean isLast) {
    int status = current.add(chunk);
    if (status != StatusWord.OK || (!isLast && !chunk.isEmpty())) {
      return Reply.of(status);
    }
    int verdict = current.verdict();
    return verdict == StatusWord.OK ? sign(current.path(), current.hash()) : Reply.of(verdict);
  }

  private Reply sign(KeyPath path, Bytes hash) {
    if (!path.startsWith(Protocol.ROOT)) {
      return Reply.of(SW_PATH_FORBIDDEN);
    }
    if (!platform.approves()) {
      return Reply.of(StatusWord.DECLINED);
    }
    RecoverableSignature signature = SeedKeys.signRecoverable(path, hash);
    return Reply.ok(Bytes.concat(signature.rAndS(), Bytes.of(signature.parity())));
  }

  private static Reply withPath(Apdu command, BiFunction<KeyPath, Bytes, Reply> action) {
    return Apdu.decodePath(command.data())
        .map(path -> action.apply(path, command.data().slice(1 + Integer.BYTES * path.size())))
        .orElse(Reply.of(SW_BAD_PATH));
  }
}
