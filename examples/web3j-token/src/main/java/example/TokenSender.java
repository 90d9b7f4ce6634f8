package example;

import dev.signbridge.bridge.SignBridge;
import dev.signbridge.web3j.LedgerTransactionManager;
import java.math.BigInteger;
import org.web3j.contracts.eip20.generated.ERC20;
import org.web3j.protocol.Web3j;
import org.web3j.protocol.core.methods.response.TransactionReceipt;
import org.web3j.tx.gas.StaticEIP1559GasProvider;

/** Pays USDC on Ethereum. A real program builds its bridge on {@code UsbDevice.any()}. */
public record TokenSender(SignBridge bridge, Web3j web3j) {
  static final String USDC = "0xA0b86991c6218b36c1d19D4a2e9Eb0cE3606eB48";

  private static final long CHAIN_ID = 1;
  private static final BigInteger TIP = BigInteger.valueOf(100_000_000);
  private static final BigInteger GAS_LIMIT = BigInteger.valueOf(100_000);

  public TransactionReceipt send(String recipient, BigInteger baseUnits) throws Exception {
    var manager = LedgerTransactionManager.builder(bridge, web3j, CHAIN_ID).build();
    BigInteger maxFee = web3j.ethGasPrice().send().getGasPrice().shiftLeft(1).add(TIP);
    var gas = new StaticEIP1559GasProvider(CHAIN_ID, maxFee, TIP, GAS_LIMIT);
    return ERC20.load(USDC, web3j, manager, gas).transfer(recipient, baseUnits).send();
  }
}
