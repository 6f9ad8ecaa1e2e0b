package org.tsmill.serial;

import static org.tsmill.serial.FrameWriter.CRC_BYTES;

import java.io.IOException;
import java.util.zip.CRC32;
import org.tsmill.device.wire.Words;
import org.tsmill.serial.LinkContract.Link;

/** Finds the sound frames in bytes that come in pieces of any size. */
final class FrameReader {
  /** The CRC of any frame that ends with its own CRC. */
  private static final long RESIDUE = 0x2144DF1CL;

  interface Listener {
    /** The payload is valid only during the call. */
    void hear(long header, byte[] payload, int offset, int length) throws IOException;
  }

  private final CRC32 crc = new CRC32();
  private final byte[] frame = new byte[FrameWriter.LONGEST_FRAME + 1];
  private int size;
  private boolean escaped;

  void read(byte[] bytes, int length, Listener listener) throws IOException {
    for (int i = 0; i < length; i++) {
      if (bytes[i] == Link.FLAG) {
        end(listener);
      } else if (bytes[i] != Link.ESCAPE && size < frame.length) {
        frame[size++] = (byte) (escaped ? bytes[i] ^ Link.TOGGLE : bytes[i]);
      }
      escaped = bytes[i] == Link.ESCAPE;
    }
  }

  private void end(Listener listener) throws IOException {
    int payload = size - Words.BYTES - CRC_BYTES;
    crc.reset();
    crc.update(frame, 0, size);
    size = 0;
    if (payload >= 0 && payload <= Link.PAYLOAD && crc.getValue() == RESIDUE) {
      listener.hear(Words.get(frame, 0), frame, Words.BYTES, payload);
    }
  }
}
