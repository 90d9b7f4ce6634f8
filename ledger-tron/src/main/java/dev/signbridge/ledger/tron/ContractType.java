package dev.signbridge.ledger.tron;

import static dev.signbridge.ledger.tron.Field.address;
import static dev.signbridge.ledger.tron.Field.bytes;
import static dev.signbridge.ledger.tron.Field.choice;
import static dev.signbridge.ledger.tron.Field.flag;
import static dev.signbridge.ledger.tron.Field.message;
import static dev.signbridge.ledger.tron.Field.number;
import static dev.signbridge.ledger.tron.Field.owner;
import static dev.signbridge.ledger.tron.Field.permission;
import static dev.signbridge.ledger.tron.Field.resource;
import static dev.signbridge.ledger.tron.Field.token;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The kinds of transaction that SignBridge can read. TRON calls each of them a contract. */
@SuppressWarnings("ImmutableEnumChecker") // The lists come from List.of.
public enum ContractType {
  ACCOUNT_CREATE(
      0,
      "AccountCreate",
      owner(1),
      address(2, "account_address"),
      choice(3, "type", "Normal", "AssetIssue", "Contract")),
  TRANSFER(1, "Transfer", owner(1), address(2, "to_address"), number(3, "amount")),
  TRANSFER_ASSET(
      2,
      "TransferAsset",
      token(1, "asset_name"),
      owner(2),
      address(3, "to_address"),
      number(4, "amount")),
  VOTE_WITNESS(
      4,
      "VoteWitness",
      owner(1),
      message(2, "votes", address(1, "vote_address"), number(2, "vote_count")).repeated(),
      flag(3, "support")),
  ACCOUNT_UPDATE(10, "AccountUpdate", bytes(1, "account_name"), owner(2)),
  FREEZE_BALANCE(
      11,
      "FreezeBalance",
      owner(1),
      number(2, "frozen_balance"),
      number(3, "frozen_duration"),
      resource(10),
      address(15, "receiver_address").optional()),
  UNFREEZE_BALANCE(
      12, "UnfreezeBalance", owner(1), resource(10), address(15, "receiver_address").optional()),
  WITHDRAW_BALANCE(13, "WithdrawBalance", owner(1)),
  PROPOSAL_CREATE(
      16,
      "ProposalCreate",
      owner(1),
      message(2, "parameters", number(1, "key"), number(2, "value")).repeated()),
  PROPOSAL_APPROVE(
      17, "ProposalApprove", owner(1), number(2, "proposal_id"), flag(3, "is_add_approval")),
  PROPOSAL_DELETE(18, "ProposalDelete", owner(1), number(2, "proposal_id")),
  TRIGGER_SMART_CONTRACT(
      31,
      "TriggerSmart",
      owner(1),
      address(2, "contract_address"),
      number(3, "call_value"),
      bytes(4, "data"),
      number(5, "call_token_value"),
      number(6, "token_id")),
  EXCHANGE_CREATE(
      41,
      "ExchangeCreate",
      owner(1),
      token(2, "first_token_id"),
      number(3, "first_token_balance"),
      token(4, "second_token_id"),
      number(5, "second_token_balance")),
  EXCHANGE_INJECT(
      42,
      "ExchangeInject",
      owner(1),
      number(2, "exchange_id"),
      token(3, "token_id"),
      number(4, "quant")),
  EXCHANGE_WITHDRAW(
      43,
      "ExchangeWithdraw",
      owner(1),
      number(2, "exchange_id"),
      token(3, "token_id"),
      number(4, "quant")),
  EXCHANGE_TRANSACTION(
      44,
      "ExchangeTransaction",
      owner(1),
      number(2, "exchange_id"),
      token(3, "token_id"),
      number(4, "quant"),
      number(5, "expected")),
  ACCOUNT_PERMISSION_UPDATE(
      46,
      "AccountPermissionUpdate",
      owner(1),
      permission(2, "owner"),
      permission(3, "witness"),
      permission(4, "actives").repeated()),
  FREEZE_BALANCE_V2(54, "FreezeBalanceV2", owner(1), number(2, "frozen_balance"), resource(3)),
  UNFREEZE_BALANCE_V2(
      55, "UnfreezeBalanceV2", owner(1), number(2, "unfreeze_balance"), resource(3)),
  WITHDRAW_EXPIRE_UNFREEZE(56, "WithdrawExpireUnfreeze", owner(1)),
  DELEGATE_RESOURCE(
      57,
      "DelegateResource",
      owner(1),
      resource(2),
      number(3, "balance"),
      address(4, "receiver_address"),
      flag(5, "lock"),
      number(6, "lock_period")),
  UNDELEGATE_RESOURCE(
      58,
      "UnDelegateResource",
      owner(1),
      resource(2),
      number(3, "balance"),
      address(4, "receiver_address")),
  CANCEL_ALL_UNFREEZE_V2(59, "CancelAllUnfreezeV2", owner(1));

  private final int id;
  private final String stem;
  private final List<Field> fields;

  ContractType(int id, String stem, Field... fields) {
    this.id = id;
    this.stem = stem;
    this.fields = List.of(fields);
  }

  static Optional<ContractType> withId(long id) {
    return Arrays.stream(values()).filter(type -> type.id == id).findFirst();
  }

  /** Returns the number that stands for this type in a transaction. */
  public int id() {
    return id;
  }

  /** Returns the name that nodes use, such as {@code TransferContract}. */
  public String protocolName() {
    return stem + "Contract";
  }

  String typeUrl() {
    return "type.googleapis.com/protocol." + protocolName();
  }

  List<Field> fields() {
    return fields;
  }
}
