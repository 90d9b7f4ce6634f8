package dev.signbridge.ledger.btc;

import dev.signbridge.apdu.Apdu;
import dev.signbridge.apdu.DeviceSession;
import dev.signbridge.apdu.Reply;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.ledger.btc.internal.Protocol;
import java.util.function.Consumer;

/** Runs one command of the app to its end, answering the requests that interrupt it. */
final class Channel {
  private final DeviceSession session;

  Channel(DeviceSession session) {
    this.session = session;
  }

  Reply run(int instruction, Bytes data) {
    return run(instruction, data, new ClientCommands(), request -> {});
  }

  /** For a command that shows nothing and makes no requests. */
  Reply query(int instruction, Bytes data) {
    return session.query(new Apdu(Protocol.CLA_APP, instruction, 0, Protocol.VERSION, data));
  }

  Reply run(int instruction, Bytes data, WalletPolicy policy) {
    return run(instruction, data, new ClientCommands().know(policy), request -> {});
  }

  /** The observer sees each request that was answered. */
  Reply run(int instruction, Bytes data, ClientCommands commands, Consumer<Bytes> observer) {
    Reply reply = send(Protocol.CLA_APP, instruction, data);
    while (reply.status() == Protocol.SW_INTERRUPTED_EXECUTION) {
      Bytes answer = commands.answer(reply.data());
      observer.accept(reply.data());
      reply = send(Protocol.CLA_FRAMEWORK, Protocol.INS_CONTINUE, answer);
    }
    return reply;
  }

  private Reply send(int cla, int instruction, Bytes data) {
    if (Thread.currentThread().isInterrupted()) {
      throw SignBridgeException.interrupted(null);
    }
    return session.send(new Apdu(cla, instruction, 0, Protocol.VERSION, data));
  }
}
