package dev.signbridge.prepare.evm;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Hashes;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.services.EvmTrace;
import dev.signbridge.verify.Output;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What the events of a simulation say of one wallet. */
final class Events {
  private static final Bytes TRANSFER = topic("Transfer(address,address,uint256)");
  private static final Bytes APPROVAL = topic("Approval(address,address,uint256)");
  private static final Bytes APPROVAL_FOR_ALL = topic("ApprovalForAll(address,address,bool)");
  private static final Set<Bytes> ERC1155_TRANSFERS =
      Set.of(
          topic("TransferSingle(address,address,address,uint256,uint256)"),
          topic("TransferBatch(address,address,address,uint256[],uint256[])"));
  private static final Bytes NOBODY = Bytes.copyOf(new byte[32]);
  private static final int PADDING = 12;

  private final Bytes wallet;
  private final Map<Bytes, BigInteger> transfers = new LinkedHashMap<>();
  private final List<String> surprises = new ArrayList<>();

  Events(EvmAddress wallet) {
    this.wallet = word(wallet.bytes());
  }

  /** Reads the events of one step. */
  void add(Intent step, List<EvmTrace.Log> logs) {
    for (EvmTrace.Log log : logs) {
      if (log.topics().size() == 3) {
        addFungible(step, log);
      } else if (log.topics().size() == 4) {
        addCollectible(step, log);
      }
    }
  }

  /** Returns what came in less what went out, by the contract that reported it. */
  Map<Bytes, BigInteger> transfers() {
    return transfers;
  }

  /** Returns approvals, and transfers of collectibles, that no step asked for. */
  List<String> surprises() {
    return surprises;
  }

  private void addFungible(Intent step, EvmTrace.Log log) {
    Bytes event = log.topics().get(0);
    boolean fromWallet = log.topics().get(1).equals(wallet);
    Bytes party = log.topics().get(2);
    BigInteger amount = Abi.firstWord(log.data()).orElse(BigInteger.ZERO);
    if (event.equals(TRANSFER) && fromWallet != party.equals(wallet)) {
      transfers.merge(log.address(), fromWallet ? amount.negate() : amount, BigInteger::add);
    }
    boolean grants =
        event.equals(APPROVAL_FOR_ALL) || (event.equals(APPROVAL) && !isExpected(step, log, party));
    if (grants && fromWallet && amount.signum() > 0) {
      surprises.add(
          "let %s take its tokens of %s".formatted(address(party), new EvmAddress(log.address())));
    }
  }

  /** A token may announce what is left of an allowance when the called contract uses some of it. */
  private static boolean isExpected(Intent step, EvmTrace.Log log, Bytes spender) {
    return step.outputs().stream()
        .filter(output -> output.role() != Output.Role.RECIPIENT)
        .anyMatch(
            output ->
                output.address().equals(address(spender))
                    && output
                        .asset()
                        .contract()
                        .equals(Optional.of(new EvmAddress(log.address()).toString())));
  }

  private void addCollectible(Intent step, EvmTrace.Log log) {
    List<Bytes> topics = log.topics();
    boolean toNobody = topics.get(2).equals(NOBODY);
    boolean burntByCall = toNobody && log.address().equals(step.call().to());
    boolean leaves =
        topics.get(1).equals(wallet)
            && ((topics.get(0).equals(TRANSFER) && !burntByCall)
                || (topics.get(0).equals(APPROVAL) && !toNobody));
    if (leaves || (ERC1155_TRANSFERS.contains(topics.get(0)) && topics.get(2).equals(wallet))) {
      surprises.add("give up a collectible of " + new EvmAddress(log.address()));
    }
  }

  private static String address(Bytes topic) {
    return topic.size() == NOBODY.size()
        ? new EvmAddress(topic.slice(PADDING)).toString()
        : "0x" + topic;
  }

  private static Bytes word(Bytes address) {
    return Bytes.concat(NOBODY.slice(0, PADDING), address);
  }

  private static Bytes topic(String signature) {
    return Hashes.keccak256(Bytes.copyOf(signature.getBytes(US_ASCII)));
  }
}
