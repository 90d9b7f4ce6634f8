package dev.signbridge.bridge.bitcoin;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.internal.bitcoin.PairedWallet;
import dev.signbridge.bridge.internal.config.Contacts;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.prepare.bitcoin.BitcoinAddress;
import dev.signbridge.prepare.bitcoin.BitcoinSend;
import dev.signbridge.prepare.bitcoin.FeeMarket;
import dev.signbridge.prepare.bitcoin.FeeRate;
import dev.signbridge.prepare.bitcoin.Payee;
import dev.signbridge.services.Esplora;
import dev.signbridge.services.EsploraClient;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * Reads a {@link BitcoinSendRequest}. All that can be wrong with it shows before a service is
 * asked.
 */
final class SendTerms {
  private final BitcoinSendRequest request;
  private final List<Payee> payees;
  private final List<BitcoinAddress> sources;
  private final Optional<FeeRate> rate;

  SendTerms(BitcoinSendRequest request, Network network, Contacts contacts) {
    this.request = request;
    refuseIf(
        request.feeRateSatPerVb != null && request.feePriority != null,
        "Both feeRateSatPerVb and feePriority are given.");
    refuseIf(
        request.recipients != null && (request.to != null || request.amount != null),
        "Both recipients and to or amount are given.");
    BiFunction<String, Optional<String>, Payee> payee =
        (to, amount) -> Payee.parse(contacts.resolve(ChainFamily.BITCOIN, to), amount, network);
    if (request.recipients != null) {
      payees =
          request.recipients.stream()
              .map(each -> payee.apply(each.to(), Optional.of(each.amount())))
              .toList();
    } else if (request.to != null) {
      payees = List.of(payee.apply(request.to, Optional.ofNullable(request.amount)));
    } else {
      throw new SignBridgeException(
          ErrorCode.MISSING_ARGUMENT,
          "The argument to is missing.",
          "Give to and amount, or recipients.");
    }
    refuseIf(
        payees.stream().filter(each -> each.sats().isEmpty()).count() > 1,
        "Several recipients are to get max.");
    sources =
        Objects.requireNonNullElse(request.wallet, List.<String>of()).stream()
            .map(address -> BitcoinAddress.parse(address, network))
            .toList();
    rate = Optional.ofNullable(request.feeRateSatPerVb).map(FeeRate::asked);
  }

  PairedWallet.Source source(PairedWallet wallet) {
    Optional<String> type = Optional.ofNullable(request.addressType);
    if (sources.isEmpty()) {
      AccountChoice choice =
          AccountChoice.defaults().withIndex(Objects.requireNonNullElse(request.accountIndex, 0));
      return wallet.account(type.map(choice::withAddressType).orElse(choice));
    }
    PairedWallet.Source source = wallet.holding(sources);
    refuseIf(
        type.isPresent() && !type.equals(source.account().addressType()),
        "The wallet is not of the given addressType.");
    refuseIf(
        request.accountIndex != null
            && request.accountIndex != source.account().index().orElseThrow(),
        "The wallet is not of the given accountIndex.");
    return source;
  }

  BitcoinSend send(PairedWallet.Source source, EsploraClient esplora) {
    FeeMarket market =
        rate.map(own -> FeeMarket.at(esplora, own, request.allowHighFee))
            .orElseGet(() -> FeeMarket.following(esplora, this::priority, request.allowHighFee));
    return new BitcoinSend(source.scan(), source.addresses(), payees, market, request.rbf);
  }

  private BigDecimal priority(Esplora.FeeEstimates estimates) {
    return switch (Objects.requireNonNullElse(request.feePriority, "")) {
      case "fastestFee" -> estimates.fastestFee();
      case "hourFee" -> estimates.hourFee();
      case "economyFee" -> estimates.economyFee();
      case "minimumFee" -> estimates.minimumFee();
      default -> estimates.halfHourFee();
    };
  }

  private static void refuseIf(boolean conflict, String problem) {
    if (conflict) {
      throw new SignBridgeException(
          ErrorCode.CONFLICTING_ARGUMENTS, problem, "Give only one of them.");
    }
  }
}
