package org.tsmill.ts.psi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.tsmill.ts.Pid;

/** A descriptor (ISO/IEC 13818-1, 2.6). Two are equal if their bytes are. */
public record Descriptor(int tag, ByteBuffer data) {
  public static final int REGISTRATION = 0x05;
  public static final int CONDITIONAL_ACCESS = 0x09;
  public static final int LANGUAGE = 0x0A;

  public static Descriptor of(int tag, byte[] data) {
    return new Descriptor(tag, ByteBuffer.wrap(data));
  }

  public static Descriptor registration(String identifier) {
    return of(REGISTRATION, identifier.getBytes(ISO_8859_1));
  }

  /** An ISO 639-2 code, with no particular audio_type. */
  public static Descriptor language(String code) {
    return of(LANGUAGE, (code + "\0").getBytes(ISO_8859_1));
  }

  public static Optional<Descriptor> find(List<Descriptor> descriptors, int tag) {
    return descriptors.stream().filter(descriptor -> descriptor.tag == tag).findFirst();
  }

  /** The data, to be read from its start. */
  @Override
  public ByteBuffer data() {
    return data.duplicate();
  }

  /** The first {@code length} bytes as text, or fewer if there are not as many. */
  public String leadingText(int length) {
    return ISO_8859_1.decode(data().limit(Math.min(length, data.remaining()))).toString();
  }

  /** The PID of the ECMs or EMMs that a CA descriptor names; empty for any other. */
  public OptionalInt accessPid() {
    return tag == CONDITIONAL_ACCESS && data.remaining() >= 4
        ? OptionalInt.of(data.getShort(data.position() + 2) & Pid.NULL)
        : OptionalInt.empty();
  }

  /** This CA descriptor, with another PID. */
  public Descriptor withAccessPid(int pid) {
    ByteBuffer copy = ByteBuffer.allocate(data.remaining()).put(data()).flip();
    return new Descriptor(tag, copy.putShort(2, (short) ((copy.getShort(2) & ~Pid.NULL) | pid)));
  }

  /** Reads a loop of {@code length} bytes. What runs past the loop or the body is left out. */
  static List<Descriptor> readLoop(ByteBuffer body, int length) {
    int end = Math.min(body.position() + length, body.limit());
    List<Descriptor> descriptors = new ArrayList<>();
    for (int at = body.position(); at + 2 <= end; ) {
      int size = Byte.toUnsignedInt(body.get(at + 1));
      if (at + 2 + size <= end) {
        descriptors.add(new Descriptor(Byte.toUnsignedInt(body.get(at)), body.slice(at + 2, size)));
      }
      at += 2 + size;
    }
    body.position(end);
    return List.copyOf(descriptors);
  }

  /** Writes a loop after its 12-bit length, which shares two bytes with {@code highBits}. */
  static void writeLoop(ByteArrayOutputStream body, int highBits, List<Descriptor> descriptors) {
    int length = descriptors.stream().mapToInt(descriptor -> 2 + descriptor.data.remaining()).sum();
    Section.write16(body, highBits << 12 | length);
    descriptors.forEach(descriptor -> body.writeBytes(descriptor.toBytes()));
  }

  byte[] toBytes() {
    return ByteBuffer.allocate(2 + data.remaining())
        .put((byte) tag)
        .put((byte) data.remaining())
        .put(data())
        .array();
  }
}
