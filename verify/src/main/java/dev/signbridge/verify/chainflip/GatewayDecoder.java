package dev.signbridge.verify.chainflip;

import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.eth.Erc20Call;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Call;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.evm.CallDecoder;
import dev.signbridge.verify.evm.DecodedCall;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Funding and redemption at Chainflip's StateChainGateway on Ethereum. */
public final class GatewayDecoder implements CallDecoder {
  private static final Bytes FUND = Bytes.parseHex("6055409b");
  private static final Bytes REDEEM = Bytes.parseHex("4e85ba01");
  private static final int ACCOUNT_START = 4;
  private static final int ACCOUNT_END = 36;
  private static final int AMOUNT_END = 68;

  @Override
  public Optional<DecodedCall> decode(EvmTransaction transaction, EvmAddress contract) {
    Bytes data = transaction.data();
    if (transaction.chainId() == 1 && isTransferToGateway(data)) {
      return Optional.of(
          new DecodedCall(
              Optional.empty(),
              List.of(),
              List.of(
                  Check.failed(
                      ChainflipTerms.ACCOUNT,
                      "A plain transfer to Chainflip's gateway funds no account, so the money would be lost. Use fundStateChainAccount.")),
              List.of()));
    }
    boolean funds = data.startsWith(FUND);
    if (transaction.chainId() != 1
        || !contract.equals(ChainflipContracts.GATEWAY)
        || !(funds || data.startsWith(REDEEM))) {
      return Optional.empty();
    }
    if (data.size() != (funds ? AMOUNT_END : ACCOUNT_END) || transaction.value().signum() != 0) {
      return Optional.of(
          DecodedCall.malformed(
              "This call to Chainflip's gateway has data of the wrong size, or pays ETH, which the gateway refuses. Have it made again."));
    }
    Bytes account = data.slice(ACCOUNT_START, ACCOUNT_END);
    return Optional.of(
        funds
            ? funding(account, new BigInteger(1, data.slice(ACCOUNT_END).toArray()))
            : redemption(account));
  }

  private static boolean isTransferToGateway(Bytes data) {
    return Erc20Call.read(data)
        .filter(call -> call.kind() == Erc20Call.Kind.TRANSFER)
        .filter(call -> call.party().equals(ChainflipContracts.GATEWAY))
        .isPresent();
  }

  private static DecodedCall funding(Bytes accountId, BigInteger amount) {
    String account = Ss58.spell(Ss58.STATE_CHAIN, accountId);
    Asset flip = ChainflipAsset.FLIP.asset();
    Map<String, String> terms = new LinkedHashMap<>();
    terms.put(ChainflipTerms.ACCOUNT, account);
    terms.put(ChainflipTerms.AMOUNT, amount.toString());
    List<Check> checks = new ArrayList<>(List.of(provenContract()));
    if (account.equals(Ss58.NOBODY)) {
      checks.add(
          Check.failed(
              ChainflipTerms.ACCOUNT,
              "The account is all zeros, so the FLIP would be lost. Name your own account."));
    }
    if (amount.signum() == 0) {
      checks.add(
          Check.failed(ChainflipTerms.AMOUNT, "The gateway refuses 0 FLIP. Give an amount."));
    }
    return new DecodedCall(
        Optional.of(new Call(ChainflipTerms.PROTOCOL, ChainflipTerms.FUND, terms)),
        List.of(new Output(account, amount, flip, Output.Role.RECIPIENT)),
        checks,
        List.of(
            new Notice(
                "state-chain-key",
                "Only the key of that State Chain account can redeem the FLIP again.")));
  }

  private static DecodedCall redemption(Bytes accountId) {
    Map<String, String> terms =
        Map.of(ChainflipTerms.ACCOUNT, Ss58.spell(Ss58.STATE_CHAIN, accountId));
    return new DecodedCall(
        Optional.of(new Call(ChainflipTerms.PROTOCOL, ChainflipTerms.REDEEM, terms)),
        List.of(
            new Output(
                ChainflipContracts.GATEWAY.toString(),
                BigInteger.ZERO,
                ChainflipAsset.ETH.asset(),
                Output.Role.CONTRACT)),
        List.of(provenContract()),
        List.of(
            new Notice(
                "redemption",
                "This collects a redemption that was requested on the State Chain. The amount and who gets it were fixed there, and are not in these bytes. If it has expired, the FLIP returns to the State Chain account.")));
  }

  private static Check provenContract() {
    return Check.proven(
        "contract", ChainflipContracts.GATEWAY + " is Chainflip's StateChainGateway.");
  }
}
