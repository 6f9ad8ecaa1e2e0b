package org.tsmill.es.file;

import java.io.ByteArrayOutputStream;
import org.tsmill.es.frame.Bytes;
import org.tsmill.ts.BigEndian;

/**
 * KLV as its bare triplets. Synchronous KLV loses its metadata_AU_cell headers (ISO/IEC 13818-1,
 * 2.12.4).
 */
public final class KlvForm implements FileForm {
  private static final int CELL_HEADER = 5;

  /** How every key starts (SMPTE ST 336). */
  private static final String KEY = "\6\016+4";

  /** Data is in cells if it starts with no key, and their lengths add up. */
  @Override
  public byte[] convert(byte[] data, boolean last) {
    ByteArrayOutputStream triplets = new ByteArrayOutputStream();
    int at = 0;
    while (at + CELL_HEADER <= data.length) {
      int length = BigEndian.u16(data, at + 3);
      triplets.write(data, at + CELL_HEADER, Math.min(length, data.length - at - CELL_HEADER));
      at += CELL_HEADER + length;
    }
    return at == data.length && !Bytes.startsWith(KEY, data, 0, data.length)
        ? triplets.toByteArray()
        : data;
  }
}
