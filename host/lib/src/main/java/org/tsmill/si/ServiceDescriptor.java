package org.tsmill.si;

import org.tsmill.si.text.DvbText;
import org.tsmill.ts.BigEndian;

/** A service's type, provider and name (ETSI EN 300 468, 6.2.33). */
public final class ServiceDescriptor extends Descriptor {
  public static final int TAG = 0x48;

  private static final int MAX_TEXT_SIZE = 252;

  /** Text that is not ASCII is written as UTF-8. Both texts together may take 252 bytes. */
  public ServiceDescriptor(int type, String provider, String name) {
    this(encode(type, DvbText.encode(provider), DvbText.encode(name)));
  }

  ServiceDescriptor(byte[] data) {
    super(TAG, data);
  }

  private static byte[] encode(int type, byte[] provider, byte[] name) {
    int size = provider.length + name.length;
    if (size > MAX_TEXT_SIZE) {
      throw new IllegalArgumentException(
          "its name and provider take " + size + " bytes, but only " + MAX_TEXT_SIZE + " fit");
    }
    FieldWriter fields = new FieldWriter().put(8, FieldWriter.fitting(type, 8, "service_type"));
    return fields.counted(8, provider).counted(8, name).toBytes();
  }

  /** Its service_type, such as 1 for television and 2 for radio. */
  public int type() {
    return BigEndian.u8(data, 0);
  }

  public String provider() {
    FieldReader fields = new FieldReader(data).skip(8);
    return DvbText.decode(fields.bytes(fields.get(8)));
  }

  public String name() {
    FieldReader fields = new FieldReader(data).skip(8);
    fields.skip(fields.get(8) * Byte.SIZE);
    return DvbText.decode(fields.bytes(fields.get(8)));
  }
}
