package dev.signbridge.ledger.btc;

import dev.signbridge.apdu.Apdu;
import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.apdu.Reply;
import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.btc.internal.MerkleMap;
import dev.signbridge.ledger.btc.internal.MerkleTree;
import dev.signbridge.ledger.btc.internal.Protocol;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.psbt.PsbtInput;
import dev.signbridge.psbt.PsbtMap;
import dev.signbridge.psbt.PsbtOutput;
import dev.signbridge.psbt.internal.ByteWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A host that offers the app exactly what it is given, as another client might. */
public final class RawHost {
  private final DeviceSession session;
  private final List<Bytes> yielded = new ArrayList<>();

  public RawHost(DeviceSession session) {
    this.session = session;
  }

  public Reply send(Bytes command) {
    return session.send(Apdu.read(command).orElseThrow());
  }

  public Reply register(WalletPolicy policy) {
    Bytes serialized = policy.serialize();
    return new Channel(session)
        .run(
            Protocol.INS_REGISTER_WALLET,
            Bytes.concat(Bytes.of(serialized.size()), serialized),
            policy);
  }

  /** The place is a byte for the branch and four for the index. */
  public Reply address(Registration wallet, String place) {
    Bytes data = Bytes.concat(Bytes.of(0), wallet.idAndHmac(), Bytes.parseHex(place));
    return new Channel(session).run(Protocol.INS_GET_WALLET_ADDRESS, data, wallet.policy());
  }

  public Reply sign(Registration wallet, Psbt given) {
    Psbt psbt = given.toVersion2();
    ClientCommands commands = new ClientCommands().know(wallet.policy()).allow(100_000, 100);
    Bytes data =
        Bytes.concat(
            commit(commands, psbt.global()),
            commit(commands, psbt.inputs().stream().map(PsbtInput::fields)),
            commit(commands, psbt.outputs().stream().map(PsbtOutput::fields)),
            wallet.idAndHmac());
    Reply reply = new Channel(session).run(Protocol.INS_SIGN_PSBT, data, commands, ignored -> {});
    yielded.addAll(commands.yielded());
    return reply;
  }

  /** Returns the signatures so far, as the app encodes them. */
  public List<Bytes> yielded() {
    return yielded;
  }

  private static Bytes commit(ClientCommands commands, PsbtMap fields) {
    MerkleMap map = MerkleMap.of(fields.entries());
    commands.know(map);
    return map.commitment();
  }

  private static Bytes commit(ClientCommands commands, Stream<PsbtMap> maps) {
    MerkleTree list = new MerkleTree(maps.map(fields -> commit(commands, fields)).toList());
    commands.know(list);
    return Bytes.concat(new ByteWriter().compactSize(list.size()).toBytes(), list.root());
  }
}
