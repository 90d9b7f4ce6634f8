package dev.signbridge.verify;

import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.screen.DeviceField;
import dev.signbridge.apdu.screen.DeviceWarning;
import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.apdu.screen.Preview;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a transaction or another {@link Subject} does, what the device will show for it, and what is
 * proven.
 */
public final class Review {
  /** The claim that fails when the device is predicted to refuse. */
  public static final String DEVICE_ACCEPTS = "device-accepts";

  /** What the claims of the owner's rules start with. */
  public static final String RULE = "rule-";

  /** The claim that the bytes of a swap bind its receiver, its chain and its output token. */
  public static final String ROUTE = "route";

  /** The notice that a call gives away something that the outputs do not list. */
  public static final String OPEN_ENDED = "open-ended";

  /**
   * The claim, never more than trusted, that a server signs with its own key and no device does.
   */
  public static final String HOT_KEY = "hot-key";

  /** The code of a notice that says what a wallet policy's input needs besides these signatures. */
  public static final String INCOMPLETE = "incomplete";

  /** The chain of something that holds on every EVM chain, such as a message. */
  public static final String ANY_EVM_CHAIN = "evm";

  private final Builder parts;

  private Review(Builder parts) {
    this.parts = parts;
  }

  public static Builder builder(String chain) {
    return new Builder(chain);
  }

  public Builder toBuilder() {
    return parts.copy();
  }

  /** Returns {@code bitcoin}, {@code tron} or the EVM chain's name. */
  public String chain() {
    return parts.chain;
  }

  public Subject subject() {
    return parts.subject;
  }

  /** Returns the weakest mode among the prompts. */
  public Mode mode() {
    // Every app shows an address whole, so its review needs no predicted screens.
    return previews()
        .map(Preview::mode)
        .max(Comparator.naturalOrder())
        .orElse(parts.subject == Subject.ADDRESS ? Mode.CLEAR : Mode.OPAQUE);
  }

  public List<Output> outputs() {
    return List.copyOf(parts.outputs);
  }

  /** Returns the fee or its maximum, where the bytes settle it. */
  public Optional<Fee> fee() {
    return parts.fee;
  }

  /** Returns the txid, where it does not depend on the signature. */
  public Optional<String> txid() {
    return parts.txid;
  }

  /** Returns the one hash that is signed, where there is one. */
  public Optional<String> signingHash() {
    return parts.signingHash;
  }

  public Optional<Call> call() {
    return parts.call;
  }

  /** Returns further facts in order, such as {@code from}, {@code nonce} or {@code expires}. */
  public Map<String, String> details() {
    return Collections.unmodifiableMap(parts.details);
  }

  public List<Prompt> prompts() {
    return List.copyOf(parts.prompts);
  }

  /** Returns the fields of all prompts, in the order that the device shows them. */
  public List<DeviceField> deviceFields() {
    return previews().flatMap(preview -> preview.fields().stream()).toList();
  }

  /** Returns the warnings of all prompts, each once. */
  public List<DeviceWarning> deviceWarnings() {
    return previews().flatMap(preview -> preview.warnings().stream()).distinct().toList();
  }

  /** Returns the app settings that must be on. */
  public List<AppSetting> requiredSettings() {
    return previews().flatMap(preview -> preview.settings().stream()).distinct().toList();
  }

  /** Returns every check, with a failed one for each refusal that is predicted. */
  public List<Check> checks() {
    Stream<Check> refused =
        refusals().map(r -> Check.failed(DEVICE_ACCEPTS, r.reason() + " " + r.fix()));
    return Stream.concat(parts.checks.stream(), refused).toList();
  }

  public List<Notice> notices() {
    return List.copyOf(parts.notices);
  }

  /** Returns the notices that need the user's consent, however clear the screens are. */
  public List<Notice> risks() {
    return List.copyOf(parts.risks);
  }

  /** Returns the check of a swap whose outcome rests on the word of whoever made it. */
  public Optional<Check> trustedRoute() {
    return trusted(ROUTE)
        .or(
            () ->
                trusted(SwapTerms.VAULT)
                    .filter(vault -> trusted(SwapTerms.VAULT_CONFIRMED).isEmpty()));
  }

  /** Returns the check that names the server which signs, if no device does. */
  public Optional<Check> hotKey() {
    return trusted(HOT_KEY);
  }

  /** Returns the check of this name that is only trusted. */
  public Optional<Check> trusted(String claim) {
    return parts.checks.stream()
        .filter(check -> check.claim().equals(claim) && check.result() == Check.Result.TRUSTED)
        .findFirst();
  }

  /** Returns whether the device is predicted to refuse. */
  public boolean deviceWouldRefuse() {
    return refusals().findAny().isPresent();
  }

  /** Returns whether signing needs the user's consent to a risk. */
  public boolean isRisky() {
    return mode() != Mode.CLEAR || !deviceWarnings().isEmpty() || !parts.risks.isEmpty();
  }

  /** Returns why this transaction must not be signed, if any check failed. */
  public Optional<SignBridgeException> refusal() {
    return parts.checks.stream()
        .filter(check -> check.result() == Check.Result.FAILED)
        .findFirst()
        .map(Review::explain)
        .or(() -> refusals().findFirst().map(Review::explain));
  }

  /** Throws the {@link #refusal()}, if there is one. */
  public void requirePassed() {
    Optional<SignBridgeException> refusal = refusal();
    if (refusal.isPresent()) {
      throw refusal.get();
    }
  }

  private static SignBridgeException explain(Check failed) {
    if (failed.claim().startsWith(RULE)) {
      return new SignBridgeException(
          ErrorCode.REFUSED_BY_RULES,
          "The owner's rules refuse this. " + failed.detail(),
          "Stay within the rules. Only the owner can change them, in config.toml.");
    }
    return new SignBridgeException(
        ErrorCode.REVIEW_FAILED,
        "The check \"%s\" failed. %s".formatted(failed.claim(), failed.detail()),
        "Do not sign these bytes. Have the transaction made again with that put right.");
  }

  private static SignBridgeException explain(Preview.Refusal refusal) {
    return new SignBridgeException(
        ErrorCode.DEVICE_WOULD_REFUSE,
        "The device would refuse this. " + refusal.reason(),
        refusal.fix());
  }

  private Stream<Preview> previews() {
    return parts.prompts.stream().map(Prompt::preview);
  }

  private Stream<Preview.Refusal> refusals() {
    return previews().flatMap(preview -> preview.refusal().stream()).distinct();
  }

  /** Collects the parts of a review. */
  public static final class Builder {
    private final String chain;
    private final List<Output> outputs = new ArrayList<>();
    private final Map<String, String> details = new LinkedHashMap<>();
    private final List<Prompt> prompts = new ArrayList<>();
    private final List<Check> checks = new ArrayList<>();
    private final List<Notice> notices = new ArrayList<>();
    private final List<Notice> risks = new ArrayList<>();
    private Subject subject = Subject.TRANSACTION;
    private Optional<Fee> fee = Optional.empty();
    private Optional<String> txid = Optional.empty();
    private Optional<String> signingHash = Optional.empty();
    private Optional<Call> call = Optional.empty();

    private Builder(String chain) {
      this.chain = chain;
    }

    public Builder add(Output output) {
      outputs.add(output);
      return this;
    }

    Builder replace(int index, Output output) {
      outputs.set(index, output);
      return this;
    }

    public Builder add(Prompt prompt) {
      prompts.add(prompt);
      return this;
    }

    public Builder add(Check check) {
      checks.add(check);
      return this;
    }

    /** A term that meets its claim says more than the decoder's proof that it is binding. */
    void addInPlaceOfProof(Check check) {
      checks.removeIf(
          old -> old.claim().equals(check.claim()) && old.result() == Check.Result.PROVEN);
      checks.add(check);
    }

    public Builder add(Notice notice) {
      notices.add(notice);
      return this;
    }

    /** Adds a notice that needs the user's consent. */
    public Builder risk(Notice notice) {
      risks.add(notice);
      return add(notice);
    }

    public Builder subject(Subject subject) {
      this.subject = subject;
      return this;
    }

    /** Adds a further fact under a camelCase name. */
    public Builder detail(String name, String value) {
      details.put(name, value);
      return this;
    }

    public Builder fee(Fee fee) {
      this.fee = Optional.of(fee);
      return this;
    }

    public Builder txid(String txid) {
      this.txid = Optional.of(txid);
      return this;
    }

    public Builder signingHash(String signingHash) {
      this.signingHash = Optional.of(signingHash);
      return this;
    }

    public Builder call(Call call) {
      this.call = Optional.of(call);
      return this;
    }

    public Review build() {
      return new Review(copy());
    }

    private Builder copy() {
      Builder copy = new Builder(chain);
      copy.outputs.addAll(outputs);
      copy.details.putAll(details);
      copy.prompts.addAll(prompts);
      copy.checks.addAll(checks);
      copy.notices.addAll(notices);
      copy.risks.addAll(risks);
      copy.subject = subject;
      copy.fee = fee;
      copy.txid = txid;
      copy.signingHash = signingHash;
      copy.call = call;
      return copy;
    }
  }
}
