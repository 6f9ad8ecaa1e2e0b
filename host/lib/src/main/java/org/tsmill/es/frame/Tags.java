package org.tsmill.es.frame;

/** The metadata tags that audio files carry before, between and after their frames. */
public final class Tags {
  /** The most bytes needed to measure a tag. */
  public static final int HEADER_SIZE = 32;

  private static final int ID3V2_HEADER = 10;
  private static final int ID3V2_HAS_FOOTER = 0x10;

  private Tags() {}

  public static boolean mayStartWith(byte first) {
    return first == 'I' || first == 'T' || first == 'A';
  }

  /** The length of the ID3v2, ID3v1 or APE tag that starts the range, or 0. */
  public static long length(byte[] data, int from, int to) {
    if (Bytes.startsWith("TAG", data, from, to)) {
      return 128;
    }
    if (to - from >= HEADER_SIZE && Bytes.startsWith("APETAGEX", data, from, to)) {
      boolean isHeader = (data[from + 23] & 0x20) != 0;
      int rest = Integer.reverseBytes(Bytes.bigEndian(data, from + 12, 4));
      return HEADER_SIZE + (isHeader && rest >>> 28 == 0 ? rest : 0L);
    }
    return id3v2Length(data, from, to);
  }

  /** Only this kind has a header strict enough to be trusted in the midst of junk. */
  public static long id3v2Length(byte[] data, int from, int to) {
    if (to - from < ID3V2_HEADER || !Bytes.startsWith("ID3", data, from, to)) {
      return 0;
    }
    int version = data[from + 3];
    int flags = data[from + 5];
    int size = Bytes.bigEndian(data, from + 6, 4);
    if (version < 2 || version > 4 || (flags & 0x0F) != 0 || (size & 0x80808080) != 0) {
      return 0;
    }
    long body = 0;
    for (int i = 6; i < ID3V2_HEADER; i++) {
      body = body << 7 | data[from + i];
    }
    return body + ((flags & ID3V2_HAS_FOOTER) != 0 ? 2L : 1L) * ID3V2_HEADER;
  }
}
