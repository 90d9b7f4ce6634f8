package dev.signbridge.prepare.evm;

import dev.signbridge.services.EvmCall;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Output;
import java.util.List;

/** What a transaction is to do, before it has a nonce and fees. */
record Intent(
    String description,
    EvmCall call,
    List<Output> outputs,
    List<Check> trusted,
    List<Notice> notices) {}
