package dev.signbridge.prepare.chainflip.encoding;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Hashes;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Pattern;
import org.bitcoinj.base.Base58;

/** Substrate's spelling of a 32-byte account on the network that the prefix names. */
record Ss58Address(int prefix, Bytes account) {
  private static final int ACCOUNT_SIZE = 32;
  private static final int CHECKSUM_SIZE = 2;
  private static final Pattern FORM = Pattern.compile("[1-9A-HJ-NP-Za-km-z]{46,50}");

  /** Returns nothing if the form or the checksum is wrong. */
  static Optional<Ss58Address> read(String text) {
    if (!FORM.matcher(text).matches()) {
      return Optional.empty();
    }
    Bytes all = Bytes.copyOf(Base58.decode(text));
    int start = all.size() - ACCOUNT_SIZE - CHECKSUM_SIZE;
    if (start != 1 && start != 2) {
      return Optional.empty();
    }
    int prefix =
        start == 1 ? all.at(0) : (all.at(0) % 64) * 4 + all.at(1) / 64 + (all.at(1) % 64) * 256;
    return Optional.of(new Ss58Address(prefix, all.slice(start, start + ACCOUNT_SIZE)))
        .filter(address -> address.toString().equals(text));
  }

  @Override
  public String toString() {
    Bytes start =
        prefix < 64
            ? Bytes.of(prefix)
            : Bytes.of(64 + (prefix % 256) / 4, (prefix % 4) * 64 + prefix / 256);
    Bytes body = Bytes.concat(start, account);
    Bytes context = Bytes.copyOf("SS58PRE".getBytes(StandardCharsets.US_ASCII));
    Bytes checksum = Hashes.blake2b512(Bytes.concat(context, body)).slice(0, CHECKSUM_SIZE);
    return Base58.encode(Bytes.concat(body, checksum).toArray());
  }
}
