package dev.signbridge.base.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.Bytes;
import org.junit.jupiter.api.Test;

class HashesTest {
  @Test
  void givesThePublishedHashesOfNothing() {
    assertThat(Hashes.sha256(Bytes.EMPTY))
        .hasToString("e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855");
    assertThat(Hashes.doubleSha256(Bytes.EMPTY))
        .hasToString("5df6e0e2761359d30a8275058e299fcc0381534545f55cf43e41983f5d4c9456");
    assertThat(Hashes.hash160(Bytes.EMPTY)).hasToString("b472a266d0bd89c13706a4132ccfb16f7c3b9fcb");
    assertThat(Hashes.keccak256(Bytes.EMPTY))
        .hasToString("c5d2460186f7233c927e7db2dcc703c0e500b653ca82273b7bfad8045d85a470");
  }
}
