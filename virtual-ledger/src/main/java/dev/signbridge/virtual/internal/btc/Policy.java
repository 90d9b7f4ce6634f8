package dev.signbridge.virtual.internal.btc;

import static dev.signbridge.ledger.btc.internal.MerkleTree.HASH_BYTES;
import static dev.signbridge.virtual.internal.btc.Refusal.require;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.ledger.btc.AccountKey;
import dev.signbridge.ledger.btc.AddressType;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.btc.Xpub;
import dev.signbridge.ledger.btc.internal.Protocol;
import dev.signbridge.ledger.btc.internal.descriptor.AddressScripts;
import dev.signbridge.ledger.btc.internal.descriptor.AppRules;
import dev.signbridge.ledger.btc.internal.descriptor.Placeholder;
import dev.signbridge.ledger.btc.internal.descriptor.Template;
import dev.signbridge.psbt.internal.ByteReader;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A wallet policy of version 2, whose keys stay with the host.
 *
 * @param serialized the bytes whose hash is the wallet's id
 */
record Policy(
    Host host, Network network, Bytes serialized, String name, Template template, Host.Tree keys) {
  private static final Bytes NO_REGISTRATION = Bytes.copyOf(new byte[HASH_BYTES]);

  private static final int VERSION = 2;
  private static final int MAX_NAME = 64;
  private static final int MAX_TEMPLATE = 512;
  private static final int MAX_SERIALIZED = 148;
  private static final int MAX_KEY_TEXT = 162;
  private static final Pattern KEY =
      Pattern.compile("(?:\\[([0-9a-f]{8})((?:/(?:0|[1-9][0-9]{0,9})'?){0,8})\\])?(\\w{111,112})");

  /** One key of a policy. A key with no origin has no fingerprint. */
  record Key(Bytes fingerprint, KeyPath path, Xpub xpub) {
    boolean isOurs(Network network) {
      return fingerprint.equals(Keys.FINGERPRINT)
          && network.permits(path)
          && xpub.toString().equals(Keys.xpub(network, path));
    }
  }

  static Policy fetch(Host host, Network network, Bytes id) {
    return read(host, network, host.preimage(id, MAX_SERIALIZED));
  }

  static Policy read(Host host, Network network, Bytes data) {
    ByteReader in = new ByteReader(data);
    require(in.uint8() == VERSION);
    String name = text(in.bytes(in.uint8()));
    long templateSize = in.compactSize();
    Bytes templateHash = in.bytes(HASH_BYTES);
    Host.Tree keys = new Host.Tree(in.compactSize(), in.bytes(HASH_BYTES));
    require(name.length() <= MAX_NAME);
    String template = text(host.preimage(templateHash, MAX_TEMPLATE));
    require(template.length() == templateSize);
    return new Policy(host, network, data.slice(0, in.position()), name, parse(template), keys);
  }

  /** Returns whether the host claims a registration, and refuses a false claim. */
  static boolean isRegistered(Bytes id, Bytes proof) {
    if (proof.equals(NO_REGISTRATION)) {
      return false;
    }
    if (!proof.equals(Keys.registration(id))) {
      throw new Refusal(Protocol.SW_SIGNATURE_FAIL);
    }
    return true;
  }

  /** The virtual app does no MuSig2. */
  private static Template parse(String text) {
    try {
      Template template = Template.parse(text);
      Refusal.requireSupported(!text.contains("musig("));
      return template;
    } catch (SignBridgeException e) {
      throw Refusal.invalid();
    }
  }

  /** Returns whether this is a standard account of ours, which needs no registration. */
  boolean isDefault() {
    return template.toString().replace("/<0;1>/*", "/**").equals(template.type().template())
        && keys.size() == 1
        && key(0)
            .filter(key -> key.isOurs(network) && AccountKey.isStandard(key.path()))
            .filter(key -> AddressType.ofPath(key.path()).equals(Optional.of(template.type())))
            .isPresent();
  }

  /** Asks the host for a key. It is empty unless it is proven and well-formed. */
  Optional<Key> key(int index) {
    try {
      Matcher parts = KEY.matcher(text(host.element(keys, index, MAX_KEY_TEXT)));
      if (!parts.matches()) {
        return Optional.empty();
      }
      Bytes fingerprint = Bytes.parseHex(Objects.requireNonNullElse(parts.group(1), ""));
      KeyPath path = KeyPath.parse("m" + Objects.requireNonNullElse(parts.group(2), ""));
      return Xpub.read(parts.group(3)).map(xpub -> new Key(fingerprint, path, xpub));
    } catch (Refusal | SignBridgeException e) {
      return Optional.empty();
    }
  }

  /** Returns the scripts of an address, which ask the host for each key as they need it. */
  AddressScripts scripts(boolean change, int index) {
    return new AddressScripts(template, new HostKeys(this, change, index));
  }

  boolean isDerivable() {
    return AppRules.underivable(template).isEmpty();
  }

  /** A use of one of our keys, and that key's path. */
  record OwnKey(Placeholder use, KeyPath account) {}

  Optional<OwnKey> ownKey(Placeholder use) {
    return key(use.key())
        .filter(key -> key.isOurs(network))
        .map(key -> new OwnKey(use, key.path()));
  }

  private static String text(Bytes bytes) {
    return new String(bytes.toArray(), ISO_8859_1);
  }
}
