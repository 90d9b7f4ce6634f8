package dev.signbridge.verify.chainflip;

import com.esaulpaugh.headlong.abi.Function;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.ledger.eth.Erc20Call;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.SwapTerms;
import dev.signbridge.verify.Term;
import dev.signbridge.verify.evm.CallDecoder;
import dev.signbridge.verify.evm.DecodedCall;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Swaps through Chainflip's Vault on Ethereum and Arbitrum, and payments that it would keep. */
public final class VaultDecoder implements CallDecoder {
  /** The Vault takes the tokens of this call, and the network does not watch its event. */
  private static final Bytes ADD_GAS_TOKEN =
      Bytes.copyOf(Function.parse("addGasToken(bytes32,uint256,address)").selector());

  private final Optional<EvmAddress> sender;

  public VaultDecoder(Optional<EvmAddress> sender) {
    this.sender = sender;
  }

  @Override
  public Optional<DecodedCall> decode(EvmTransaction transaction, EvmAddress contract) {
    Optional<VaultFunction> function = VaultFunction.of(transaction.data());
    Optional<ChainflipChain> chain = ChainflipContracts.evmChain(transaction.chainId());
    if (chain.isEmpty()) {
      return function
          .filter(known -> isVaultElsewhere(contract))
          .map(
              known ->
                  refusal(
                      SwapTerms.VAULT,
                      "%s is Chainflip's Vault on another chain, and is not known to be one here. Send this on Ethereum or Arbitrum."
                          .formatted(contract)));
    }
    EvmAddress vault = ChainflipContracts.evmVault(chain.get()).orElseThrow();
    if (function.isEmpty()) {
      return paysWithNoOrder(transaction, contract, vault)
          ? Optional.of(
              refusal(
                  SwapTerms.VAULT,
                  "This pays Chainflip's Vault with no swap, so the money would be lost. Use prepare_chainflip_swap."))
          : Optional.empty();
    }
    try {
      return Optional.of(describe(function.get(), chain.get(), transaction, contract));
    } catch (SignBridgeException e) {
      return Optional.of(DecodedCall.malformed(e.getMessage() + " " + e.fix()));
    }
  }

  private DecodedCall describe(
      VaultFunction function,
      ChainflipChain chain,
      EvmTransaction transaction,
      EvmAddress contract) {
    VaultFunction.Arguments arguments = function.read(transaction.data(), chain);
    Optional<VaultFunction.TokenInput> token = arguments.token();
    Optional<String> tokenContract = token.map(input -> input.contract().toString());
    Optional<ChainflipAsset> input = chain.asset(tokenContract);
    if (input.isEmpty()) {
      return refusal(
          SwapTerms.INPUT_TOKEN,
          "Chainflip does not swap %s on %s. Its Vault would take it and never pay. Choose another token."
              .formatted(tokenContract.orElseThrow(), chain.chainName()));
    }
    BigInteger amount = token.map(VaultFunction.TokenInput::amount).orElse(transaction.value());
    VaultSwap swap = VaultSwap.of(input.get(), amount, arguments.order());

    List<Check> checks = new ArrayList<>(List.of(checkVault(chain, contract)));
    if (checks.get(0).result() == Check.Result.PROVEN) {
      checks.add(swap.route());
    }
    checks.addAll(swap.failures());
    List<Output> outputs = new ArrayList<>();
    if (token.isPresent()) {
      outputs.add(
          new Output(contract.toString(), amount, input.get().asset(), Output.Role.CONTRACT));
      if (transaction.value().signum() != 0) {
        checks.add(
            Check.failed(
                SwapTerms.VALUE,
                "The Vault refuses ETH with a swap of a token. Set the value to 0."));
      }
    }
    Map<String, String> deposit = new LinkedHashMap<>();
    deposit.put(SwapTerms.VAULT, contract.toString());
    deposit.put(SwapTerms.VALUE, transaction.value().toString());
    return new DecodedCall(
        Optional.of(swap.call(function.solidityName(), deposit)),
        outputs,
        checks,
        swap.notices(sender.map(EvmAddress::toString).equals(swap.refundAddress())));
  }

  private static Check checkVault(ChainflipChain chain, EvmAddress contract) {
    EvmAddress vault = ChainflipContracts.evmVault(chain).orElseThrow();
    return contract.equals(vault)
        ? Check.proven(
            SwapTerms.VAULT,
            "%s is Chainflip's pinned Vault on %s.".formatted(vault, chain.chainName()))
        : Check.failed(
            SwapTerms.VAULT,
            "This looks like a Chainflip swap, but goes to %s and not to the Vault %s. Have it made again."
                .formatted(contract, vault));
  }

  private static boolean paysWithNoOrder(
      EvmTransaction transaction, EvmAddress contract, EvmAddress vault) {
    return contract.equals(vault)
        ? transaction.value().signum() > 0 || transaction.data().startsWith(ADD_GAS_TOKEN)
        : Erc20Call.read(transaction.data())
            .filter(call -> call.kind() == Erc20Call.Kind.TRANSFER && call.party().equals(vault))
            .isPresent();
  }

  private static boolean isVaultElsewhere(EvmAddress contract) {
    return contract.equals(ChainflipContracts.ETHEREUM_VAULT)
        || contract.equals(ChainflipContracts.ARBITRUM_VAULT);
  }

  private static DecodedCall refusal(String term, String detail) {
    return new DecodedCall(
        Optional.empty(), List.of(), List.of(Check.failed(Term.claimOf(term), detail)), List.of());
  }
}
