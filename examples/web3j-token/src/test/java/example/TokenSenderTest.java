package example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.signbridge.bridge.SignBridge;
import dev.signbridge.junit.VirtualLedgerExtension;
import dev.signbridge.virtual.VirtualLedger;
import java.math.BigInteger;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.web3j.contracts.eip20.generated.ERC20;
import org.web3j.protocol.Web3j;
import org.web3j.protocol.http.HttpService;
import org.web3j.tx.ReadonlyTransactionManager;
import org.web3j.tx.gas.DefaultGasProvider;

@ExtendWith(VirtualLedgerExtension.class)
class TokenSenderTest {
  private static final String BOB = "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed";

  @Test
  void paysOnAnvil(SignBridge bridge, VirtualLedger ledger) throws Exception {
    String anvil = Objects.requireNonNull(System.getenv("ANVIL_URL"), "Start this with ./run");
    Web3j web3j = Web3j.build(new HttpService(anvil));
    BigInteger amount = BigInteger.valueOf(12_500_000);

    new TokenSender(bridge, web3j).send(BOB, amount);

    var reader = new ReadonlyTransactionManager(web3j, BOB);
    ERC20 usdc = ERC20.load(TokenSender.USDC, web3j, reader, new DefaultGasProvider());
    assertEquals(amount, usdc.balanceOf(BOB).send());
    assertEquals(1, ledger.prompts());
    web3j.shutdown();
  }
}
