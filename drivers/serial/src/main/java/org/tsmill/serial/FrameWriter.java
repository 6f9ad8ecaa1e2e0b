package org.tsmill.serial;

import java.io.IOException;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.tsmill.device.wire.Words;
import org.tsmill.serial.LinkContract.Link;

/** Gathers frames, so that the line gets several in one write. */
final class FrameWriter {
  static final int CRC_BYTES = 4;
  static final int LONGEST_FRAME = Words.BYTES + Link.PAYLOAD + CRC_BYTES;

  /** The board's meter needs 256 of them, if the adapter leaves gaps. */
  private static final int TRAINING_BYTES = 320;

  private final Line line;
  private final CRC32 crc = new CRC32();
  private final byte[] frame = new byte[LONGEST_FRAME + CRC_BYTES];
  private final byte[] gathered = new byte[4096];
  private int size;

  FrameWriter(Line line) {
    this.line = line;
  }

  void frame(long header, byte[] payload, int offset, int length) throws IOException {
    Words.put(frame, 0, header);
    System.arraycopy(payload, offset, frame, Words.BYTES, length);
    crc.reset();
    crc.update(frame, 0, Words.BYTES + length);
    Words.put(frame, Words.BYTES + length, crc.getValue());
    makeRoom(2 * LONGEST_FRAME + 1);
    for (int i = 0; i < Words.BYTES + length + CRC_BYTES; i++) {
      boolean special = frame[i] == Link.FLAG || frame[i] == Link.ESCAPE;
      if (special) {
        gathered[size++] = Link.ESCAPE;
      }
      gathered[size++] = (byte) (special ? frame[i] ^ Link.TOGGLE : frame[i]);
    }
    gathered[size++] = Link.FLAG;
  }

  /** Teaches the board the baud rate. */
  void training() throws IOException {
    makeRoom(TRAINING_BYTES);
    Arrays.fill(gathered, size, size + TRAINING_BYTES, (byte) Link.TRAINING);
    size += TRAINING_BYTES;
  }

  /** Ends whatever the board may take for the start of a frame. */
  void flag() throws IOException {
    makeRoom(1);
    gathered[size++] = Link.FLAG;
  }

  void flush() throws IOException {
    int length = size;
    size = 0;
    if (length > 0) {
      line.write(gathered, length);
    }
  }

  private void makeRoom(int length) throws IOException {
    if (size + length > gathered.length) {
      flush();
    }
  }
}
