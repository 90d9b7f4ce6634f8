package dev.signbridge.ledger.eth;

import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.apdu.screen.Preview;
import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.eth.internal.StakingContract;
import java.math.BigInteger;
import java.util.Optional;

/**
 * The screens for Ethereum's staking contracts, which the app decodes on every chain. It leaves out
 * the coin that is paid with a request, so those screens do not bind the transaction.
 */
final class StakingScreens {
  private static final int VALIDATOR_KEY_SIZE = 48;
  private static final int GWEI_DECIMALS = 9;

  private StakingScreens() {}

  static Optional<Preview> predict(EvmTransaction transaction, Screens screens) {
    Bytes data = transaction.data();
    return transaction
        .to()
        .flatMap(to -> StakingContract.called(to.bytes(), data))
        .map(
            contract ->
                switch (contract) {
                  case DEPOSIT -> deposit();
                  case WITHDRAWAL ->
                      wrongSize(contract, data).orElseGet(() -> withdrawal(data, screens));
                  case CONSOLIDATION ->
                      wrongSize(contract, data).orElseGet(() -> consolidation(data, screens));
                });
  }

  private static Preview deposit() {
    return Preview.refused(
        EthereumScreens.APP,
        "It signs a validator deposit only if the withdrawal credentials are its own BLS key,"
            + " which SignBridge does not handle.",
        "Make the deposit with a staking tool.");
  }

  private static Optional<Preview> wrongSize(StakingContract contract, Bytes data) {
    if (data.size() == contract.dataSize()) {
      return Optional.empty();
    }
    return Optional.of(
        Preview.refused(
            EthereumScreens.APP,
            "A request to this staking contract has %d bytes of data, not %d."
                .formatted(contract.dataSize(), data.size()),
            "Have the request made again."));
  }

  private static Preview withdrawal(Bytes data, Screens screens) {
    screens.add("Validator", Screens.upperHex(data.slice(0, VALIDATOR_KEY_SIZE)));
    BigInteger gwei = new BigInteger(1, data.slice(VALIDATOR_KEY_SIZE).toArray());
    if (gwei.signum() != 0) {
      screens.addCoin("Amount", gwei, GWEI_DECIMALS);
    }
    return screens.addNetwork().addFee().withoutWarning(Mode.OPAQUE);
  }

  private static Preview consolidation(Bytes data, Screens screens) {
    String source = Screens.upperHex(data.slice(0, VALIDATOR_KEY_SIZE));
    String target = Screens.upperHex(data.slice(VALIDATOR_KEY_SIZE));
    if (source.equals(target)) {
      screens.add("Validator", source);
    } else {
      screens.add("From validator", source).add("To validator", target);
    }
    return screens.addNetwork().addFee().withoutWarning(Mode.OPAQUE);
  }
}
