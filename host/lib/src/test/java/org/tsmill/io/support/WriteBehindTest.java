package org.tsmill.io.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import org.junit.jupiter.api.Test;
import org.tsmill.testing.Payloads;

class WriteBehindTest {
  private static final byte[] DATA = Payloads.filler(1, 12_000_000);

  @Test
  void aLargeFileArrivesWholeAndInOrder() throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    writeAll(file);

    assertThat(file.toByteArray()).isEqualTo(DATA);
  }

  @Test
  void aFailureInTheLastBytesIsNotLost() {
    OutputStream almostEnough =
        new OutputStream() {
          private int room = DATA.length - 1;

          @Override
          public void write(int value) throws IOException {
            write(DATA, 0, 1);
          }

          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            room -= length;
            if (room < 0) {
              throw new IOException("No space left on device");
            }
          }
        };

    assertThatIOException().isThrownBy(() -> writeAll(almostEnough)).withMessageContaining("space");
  }

  private static void writeAll(OutputStream file) throws IOException {
    try (OutputStream out = new WriteBehind(Channels.newChannel(file))) {
      for (int at = 0; at < DATA.length; at += 100_000) {
        out.write(DATA, at, 100_000);
      }
      out.flush();
    }
  }
}
