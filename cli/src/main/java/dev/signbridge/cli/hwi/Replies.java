package dev.signbridge.cli.hwi;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.bridge.internal.hwi.Branch;
import dev.signbridge.bridge.internal.hwi.ExportedKey;
import dev.signbridge.bridge.internal.hwi.ExternalSigner;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Carries out a request, and gives the result the shape that HWI gives it. */
final class Replies {
  /** In HWI's order. */
  private static final List<String> ADDRESS_TYPES =
      List.of("legacy", "segwit", "p2sh-segwit", "taproot");

  private final Request request;
  private final Ledgers ledgers;

  Replies(Request request, Ledgers ledgers) {
    this.request = request;
    this.ledgers = ledgers;
  }

  Object reply() {
    Verb verb = request.verb().orElseThrow();
    return switch (verb) {
      case ENUMERATE -> ledgers.enumerate();
      case INSTALLUDEVRULES -> installUdevRules();
      case GETMASTERXPUB -> masterXpub(ledgers.choose());
      case GETXPUB -> xpub(ledgers.choose());
      case GETDESCRIPTORS -> descriptors(ledgers.choose());
      case GETKEYPOOL -> keypool(ledgers.choose());
      case DISPLAYADDRESS -> address(ledgers.choose());
      case SIGNTX -> signTransaction(ledgers.choose());
      case SIGNMESSAGE -> signMessage(ledgers.choose());
      case REGISTERDESCRIPTOR -> register(ledgers.choose());
      case SETUP, WIPE, RESTORE, BACKUP, PROMPTPIN, TOGGLEPASSPHRASE, SENDPIN -> {
        ledgers.choose();
        throw new HwiException(
            HwiCode.UNAVAILABLE_ACTION,
            "A Ledger takes no %s from a computer. Do it on the device itself.".formatted(verb));
      }
    };
  }

  private Members installUdevRules() {
    UdevInstaller.install(request.text(Flag.LOCATION).orElse(UdevInstaller.USUAL_FOLDER));
    return new Members().put("success", true);
  }

  private Members masterXpub(ExternalSigner signer) {
    return new Members()
        .put("xpub", signer.xpub(signer.accountPath(request.addressType(), account())).text());
  }

  private Members xpub(ExternalSigner signer) {
    ExportedKey key = signer.xpub(path(operand(0)));
    Members reply = new Members().put("xpub", key.text());
    if (request.has(Flag.EXPERT)) {
      reply
          .put("testnet", key.isTestnet())
          .put("private", false)
          .put("depth", key.depth())
          .put("parent_fingerprint", key.parentFingerprint().toHex())
          .put("child_num", key.childNumber())
          .put("chaincode", key.chainCode().toHex())
          .put("pubkey", key.publicKey().toHex());
    }
    return reply;
  }

  private Members descriptors(ExternalSigner signer) {
    List<Branch> branches = new ArrayList<>();
    for (boolean change : List.of(false, true)) {
      ADDRESS_TYPES.forEach(type -> branches.add(standardBranch(signer, type, change)));
    }
    List<String> descriptors = signer.descriptors(branches);
    return new Members()
        .put("receive", descriptors.subList(0, ADDRESS_TYPES.size()))
        .put("internal", descriptors.subList(ADDRESS_TYPES.size(), descriptors.size()));
  }

  private List<Members> keypool(ExternalSigner signer) {
    boolean internal = request.has(Flag.INTERNAL);
    if (request.has(Flag.ALL) && (internal || request.has(Flag.PATH))) {
      throw new HwiException(
          HwiCode.BAD_ARGUMENT,
          "--all gives both branches of the standard accounts. Leave out --internal and --path.");
    }
    List<Boolean> sides =
        internal || request.has(Flag.PATH) ? List.of(internal) : List.of(false, true);
    List<Branch> branches = new ArrayList<>();
    for (String type : request.has(Flag.ALL) ? ADDRESS_TYPES : List.of(request.addressType())) {
      for (boolean change : sides) {
        branches.add(
            request
                .nonEmpty(Flag.PATH)
                .map(path -> new Branch(type, rangedPath(path)))
                .orElseGet(() -> standardBranch(signer, type, change)));
      }
    }
    List<Members> imports = new ArrayList<>();
    for (String descriptor : signer.descriptors(branches)) {
      imports.add(
          new Members()
              .put("desc", descriptor)
              .put("range", List.of(new BigInteger(operand(0)), new BigInteger(operand(1))))
              .put("timestamp", "now")
              .put("internal", sides.get(imports.size() % sides.size()))
              .put("keypool", !request.has(Flag.NOKEYPOOL))
              .put("active", !request.has(Flag.NOKEYPOOL))
              .put("watchonly", true));
    }
    return imports;
  }

  private Members address(ExternalSigner signer) {
    if (Stream.of(Flag.REGISTRATION, Flag.INDEX, Flag.MULTIPATH_INDEX, Flag.CHANGE)
        .anyMatch(request::has)) {
      return registeredAddress(signer);
    }
    return new Members()
        .put(
            "address",
            request
                .text(Flag.PATH)
                .map(path -> signer.show(path(path), request.addressType()))
                .orElseGet(() -> signer.show(request.text(Flag.DESC).orElseThrow())));
  }

  private Members registeredAddress(ExternalSigner signer) {
    if (!request.has(Flag.REGISTRATION) || !request.has(Flag.INDEX)) {
      throw new HwiException(
          HwiCode.BAD_ARGUMENT,
          "An address of a registered wallet needs both --registration and --index.");
    }
    int index = request.index(Flag.INDEX).orElseThrow();
    int branch = request.index(Flag.MULTIPATH_INDEX).orElse(request.has(Flag.CHANGE) ? 1 : 0);
    if (branch > 1) {
      throw new HwiException(
          HwiCode.BAD_ARGUMENT, "A wallet has two branches. Give --multipath-index 0 or 1.");
    }
    return new Members()
        .put(
            "address",
            signer.showRegistered(
                request.text(Flag.REGISTRATION).orElseThrow(), branch == 1, index))
        .put("index", index)
        .put("multipath_index", branch);
  }

  private Members signTransaction(ExternalSigner signer) {
    Optional<String> signed = signer.sign(operand(0));
    return new Members().put("psbt", signed.orElse(operand(0))).put("signed", signed.isPresent());
  }

  private Members signMessage(ExternalSigner signer) {
    // Java puts this in place of the bytes of an argument that the locale cannot read.
    if (operand(0).contains("\ufffd") && !request.has(Flag.STDIN)) {
      throw new HwiException(
          HwiCode.BAD_ARGUMENT,
          "The message has bytes that this locale cannot read. Use a UTF-8 locale, or --stdin.");
    }
    return new Members()
        .put(
            "signature",
            signer.signMessage(Bytes.copyOf(operand(0).getBytes(UTF_8)), path(operand(1))));
  }

  private Members register(ExternalSigner signer) {
    return new Members().put("registration", signer.register(operand(0), operand(1)));
  }

  private Branch standardBranch(ExternalSigner signer, String type, boolean change) {
    return new Branch(type, signer.accountPath(type, account()).append(change ? 1 : 0));
  }

  private int account() {
    return request.index(Flag.ACCOUNT).orElse(0);
  }

  private String operand(int position) {
    return request.operands().get(position);
  }

  private static KeyPath rangedPath(String text) {
    if (!text.startsWith("m/") || !text.endsWith("/*")) {
      throw new HwiException(
          HwiCode.BAD_ARGUMENT, "--path is not a range. Write it like m/84h/0h/0h/0/*.");
    }
    return path(text.substring(0, text.length() - "/*".length()));
  }

  /** HWI also takes a minus sign for the hardened mark. */
  private static KeyPath path(String text) {
    return KeyPath.parse(text.replaceAll("(^|/)-([0-9]+)", "$1$2h"));
  }
}
