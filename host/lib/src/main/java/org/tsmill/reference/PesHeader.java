package org.tsmill.reference;

import org.tsmill.device.wire.Contract.PacketizerPes;
import org.tsmill.ts.BigEndian;
import org.tsmill.ts.Pes;

/** The header that the three words of a PES command describe. */
record PesHeader(long first, long second, long third) {
  boolean isValid() {
    return hasPts() || !hasDts();
  }

  int size() {
    return Pes.headerSize(hasPts(), hasDts(), hasExtension());
  }

  /** Writes the header and returns the offset after it. */
  int write(byte[] out, int offset) {
    int dataSize = PacketizerPes.SIZE.get(second);
    int length = dataSize + size() - Pes.SHORT_HEADER_SIZE;
    int flags =
        (hasPts() ? Pes.HAS_PTS : 0)
            | (hasDts() ? Pes.HAS_DTS : 0)
            | (hasExtension() ? Pes.HAS_EXTENSION : 0);
    int at = BigEndian.put(out, offset, 4, 0x100 | PacketizerPes.STREAM_ID.get(first));
    at = BigEndian.put(out, at, 2, dataSize == 0 || length > Pes.MAX_LENGTH ? 0 : length);
    out[at++] = (byte) (0x80 | PacketizerPes.ALIGNED.get(first) << 2);
    out[at++] = (byte) flags;
    out[at++] = (byte) (size() - Pes.FIXED_HEADER_SIZE);
    if (hasPts()) {
      long field = Pes.stampField(flags >> 6, PacketizerPes.PTS.getLong(second));
      at = BigEndian.put(out, at, Pes.STAMP_SIZE, field);
    }
    if (hasDts()) {
      long field = Pes.stampField(1, PacketizerPes.DTS.getLong(third));
      at = BigEndian.put(out, at, Pes.STAMP_SIZE, field);
    }
    if (hasExtension()) {
      at = BigEndian.put(out, at, 3, 0x0F8100 | PacketizerPes.EXTENSION.get(first));
    }
    return at;
  }

  private boolean hasPts() {
    return PacketizerPes.HAS_PTS.isSet(first);
  }

  private boolean hasDts() {
    return PacketizerPes.HAS_DTS.isSet(first);
  }

  private boolean hasExtension() {
    return PacketizerPes.HAS_EXTENSION.isSet(first);
  }
}
