package org.tsmill.si;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A descriptor (ISO/IEC 13818-1, 2.6). One that is understood is an instance of a subclass, which
 * keeps all its bytes too. Two are equal if their bytes are. Later releases will add subclasses.
 */
public class Descriptor {
  private final int tag;
  final byte[] data;

  Descriptor(int tag, byte[] data) {
    this.tag = FieldWriter.fitting(tag, 8, "descriptor_tag");
    FieldWriter.fitting(data.length, 8, "descriptor_length");
    this.data = data;
  }

  /** A descriptor of MPEG's or DVB's tables, from the bytes after its length. */
  public static Descriptor of(int tag, byte[] data) {
    return typed(tag, data.clone());
  }

  /** One that is too short for its kind stays a plain descriptor. */
  static Descriptor typed(int tag, byte[] data) {
    if (tag == RegistrationDescriptor.TAG && data.length >= 4) {
      return new RegistrationDescriptor(data);
    } else if (tag == CaDescriptor.TAG && data.length >= 4) {
      return new CaDescriptor(data);
    } else if (tag == LanguageDescriptor.TAG && data.length >= 4) {
      return new LanguageDescriptor(data);
    } else if (tag == ServiceDescriptor.TAG && data.length >= 1) {
      return new ServiceDescriptor(data);
    }
    return new Descriptor(tag, data);
  }

  /** The first descriptor of a kind. */
  public static <T extends Descriptor> Optional<T> find(
      List<Descriptor> descriptors, Class<T> kind) {
    for (Descriptor descriptor : descriptors) {
      if (kind.isInstance(descriptor)) {
        return Optional.of(kind.cast(descriptor));
      }
    }
    return Optional.empty();
  }

  /** The first descriptor with a tag. */
  public static Optional<Descriptor> find(List<Descriptor> descriptors, int tag) {
    return descriptors.stream().filter(descriptor -> descriptor.tag == tag).findFirst();
  }

  /** So many characters of Latin-1, as codes and identifiers are. */
  static byte[] code(String text, int length, String field) {
    if (text.length() != length || !ISO_8859_1.newEncoder().canEncode(text)) {
      throw new IllegalArgumentException(field + " must be " + length + " Latin-1 characters");
    }
    return text.getBytes(ISO_8859_1);
  }

  public final int tag() {
    return tag;
  }

  /** The bytes after descriptor_length. */
  public final byte[] data() {
    return data.clone();
  }

  final byte[] toBytes() {
    return new FieldWriter().put(8, tag).counted(8, data).toBytes();
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Descriptor that && tag == that.tag && Arrays.equals(data, that.data);
  }

  @Override
  public final int hashCode() {
    return 31 * tag + Arrays.hashCode(data);
  }

  /** Its bytes in hexadecimal. */
  @Override
  public final String toString() {
    return HexFormat.of().formatHex(toBytes());
  }
}
