package dev.signbridge.verify.evm;

import dev.signbridge.ledger.eth.Erc20Call;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.ledger.eth.Token;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Call;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Output;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Decodes ERC-20's {@code transfer} and {@code approve}. */
final class Erc20Decoder implements CallDecoder {
  @Override
  public Optional<DecodedCall> decode(EvmTransaction transaction, EvmAddress contract) {
    Optional<Erc20Call> call = Erc20Call.read(transaction.data());
    if (call.isPresent()) {
      return Optional.of(
          describe(call.get(), contract, Token.find(transaction.chainId(), contract)));
    }
    return Erc20Call.Kind.of(transaction.data())
        .map(
            kind ->
                DecodedCall.malformed(
                    "The arguments of this ERC-20 %s are cut short or badly padded, so a token may read another address or amount. Encode them again."
                        .formatted(kind.id())));
  }

  private static DecodedCall describe(Erc20Call call, EvmAddress contract, Optional<Token> token) {
    Asset asset = Tokens.asset(contract, token);
    boolean transfer = call.kind() == Erc20Call.Kind.TRANSFER;
    Map<String, String> terms = new LinkedHashMap<>();
    terms.put("token", contract.toString());
    terms.put(transfer ? "recipient" : "spender", call.party().toString());
    terms.put("amount", call.amount().toString());
    if (!call.extra().isEmpty()) {
      terms.put("extraData", "0x" + call.extra());
    }
    Output.Role role = transfer ? Output.Role.RECIPIENT : Output.Role.SPENDER;
    List<Notice> notices = new ArrayList<>();
    (transfer ? transferNotice(call, contract) : approvalNotice(call, asset))
        .ifPresent(notices::add);
    if (token.isEmpty()) {
      notices.addAll(unknownTokenNotices(contract));
    }
    return new DecodedCall(
        Optional.of(new Call("erc20", call.kind().id(), terms)),
        List.of(new Output(call.party().toString(), call.amount(), asset, role)),
        token.map(Tokens::check).stream().toList(),
        notices);
  }

  private static Optional<Notice> transferNotice(Erc20Call call, EvmAddress contract) {
    return call.party().equals(contract)
        ? Optional.of(
            new Notice(
                "sent-to-token",
                "The recipient is the token's own contract. Tokens sent there are usually lost."))
        : EvmNotices.burn(call.party());
  }

  private static Optional<Notice> approvalNotice(Erc20Call call, Asset asset) {
    if (!Tokens.isUnlimited(call.amount())) {
      return Optional.empty();
    }
    return Optional.of(
        new Notice(
            "unlimited-approval",
            "This approval has no real limit: %s can take all your %s, now and later, until you approve 0."
                .formatted(call.party(), asset.symbol())));
  }

  private static List<Notice> unknownTokenNotices(EvmAddress contract) {
    return List.of(
        new Notice(
            Tokens.UNKNOWN,
            "SignBridge has no descriptor for %s on this chain, so the device shows no recipient, amount or hash. With \"Debug contracts\" on in the app's settings, it shows the raw arguments and the hash instead."
                .formatted(contract)),
        new Notice(
            Tokens.STALE,
            "If the app has shown a token since it was opened, it shows this amount with that token's ticker and decimals. Quit the app first to avoid that."));
  }
}
