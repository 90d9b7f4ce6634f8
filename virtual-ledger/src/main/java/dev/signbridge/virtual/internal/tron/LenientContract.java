package dev.signbridge.virtual.internal.tron;

import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.tron.ContractType;
import dev.signbridge.ledger.tron.Trc20Token;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;

/**
 * The firmware's rules for a contract, by field number. They are kept apart from the client's
 * prediction, so that a test on the virtual device can find a fault in it.
 */
final class LenientContract {
  private static final int ADDRESS_SIZE = 21;
  private static final int TOKEN_ID_SIZE = 7;
  private static final int CALLED_CONTRACT = 2;
  private static final int CALL_DATA = 4;
  private static final Set<String> TOKEN_SELECTORS = Set.of("a9059cbb", "095ea7b3");
  private static final Set<ContractType> SHOWN_AS_HASH =
      Set.of(
          ContractType.ACCOUNT_UPDATE,
          ContractType.ACCOUNT_PERMISSION_UPDATE,
          ContractType.PROPOSAL_CREATE,
          ContractType.PROPOSAL_APPROVE,
          ContractType.PROPOSAL_DELETE);

  private final Optional<ContractType> type;
  private final LenientMessage value;

  LenientContract(LenientMessage contract) {
    this.type =
        Arrays.stream(ContractType.values())
            .filter(known -> known.id() == contract.number(1))
            .findFirst();
    this.value = contract.message(2).message(2);
  }

  boolean isReadable() {
    return type.filter(this::isReadable).isPresent();
  }

  private boolean isReadable(ContractType known) {
    return switch (known) {
      case ACCOUNT_CREATE, CANCEL_ALL_UNFREEZE_V2 -> false;
      case TRANSFER -> addresses(1, 2);
      case TRANSFER_ASSET -> tokenId(1) && addresses(2, 3);
      case VOTE_WITNESS -> addresses(1) && value.all(2).size() <= 5;
      case ACCOUNT_UPDATE -> addresses(2);
      case FREEZE_BALANCE -> addresses(1, 15) && value.number(3) == 3;
      case UNFREEZE_BALANCE -> addresses(1, 15);
      case PROPOSAL_CREATE -> addresses(1) && value.all(2).size() <= 10;
      case TRIGGER_SMART_CONTRACT ->
          addresses(1, CALLED_CONTRACT)
              && value.all(CALL_DATA).stream().allMatch(data -> isCallData(data.content()));
      case EXCHANGE_CREATE -> addresses(1) && tokenId(2) && tokenId(4);
      case EXCHANGE_INJECT, EXCHANGE_WITHDRAW, EXCHANGE_TRANSACTION -> addresses(1) && tokenId(3);
      case DELEGATE_RESOURCE, UNDELEGATE_RESOURCE -> addresses(1, 4);
      default -> addresses(1);
    };
  }

  boolean isCustomCall() {
    Bytes called = value.bytes(CALLED_CONTRACT);
    boolean isKnownToken =
        Trc20Token.known().stream().anyMatch(token -> token.contract().bytes().equals(called));
    return type.equals(Optional.of(ContractType.TRIGGER_SMART_CONTRACT))
        && !(isKnownToken && isTokenCall(value.bytes(CALL_DATA)));
  }

  boolean isShownAsHash() {
    return type.filter(SHOWN_AS_HASH::contains).isPresent();
  }

  private boolean addresses(int... numbers) {
    return Arrays.stream(numbers)
        .mapToObj(value::bytes)
        .allMatch(address -> address.isEmpty() || address.size() == ADDRESS_SIZE);
  }

  private boolean tokenId(int number) {
    return value.bytes(number).size() == TOKEN_ID_SIZE || value.bytes(number).equals(Bytes.of('_'));
  }

  private static boolean isCallData(Bytes data) {
    return isTokenCall(data) ? data.size() == 68 : data.size() % 32 == 4;
  }

  private static boolean isTokenCall(Bytes data) {
    return data.size() >= 4 && TOKEN_SELECTORS.contains(data.slice(0, 4).toHex());
  }
}
