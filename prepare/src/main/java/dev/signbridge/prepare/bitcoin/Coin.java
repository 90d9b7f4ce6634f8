package dev.signbridge.prepare.bitcoin;

import dev.signbridge.psbt.OutPoint;

/** An output that a paired account can spend. */
public record Coin(OutPoint outPoint, long value, OwnAddress owner) {}
