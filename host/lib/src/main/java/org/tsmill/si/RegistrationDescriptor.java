package org.tsmill.si;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/** Names a format that has no stream_type of its own (ISO/IEC 13818-1, 2.6.8). */
public final class RegistrationDescriptor extends Descriptor {
  public static final int TAG = 0x05;

  /** {@code identifier} is four characters, such as "HDMV". */
  public RegistrationDescriptor(String identifier) {
    this(code(identifier, 4, "format_identifier"));
  }

  RegistrationDescriptor(byte[] data) {
    super(TAG, data);
  }

  public String identifier() {
    return new String(data, 0, 4, ISO_8859_1);
  }
}
