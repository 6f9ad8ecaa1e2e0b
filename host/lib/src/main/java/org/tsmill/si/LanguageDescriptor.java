package org.tsmill.si;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.stream.IntStream;
import org.tsmill.ts.BigEndian;

/** The ISO 639 language descriptor (ISO/IEC 13818-1, 2.6.18). */
public final class LanguageDescriptor extends Descriptor {
  public static final int TAG = 0x0A;

  private static final int ENTRY_SIZE = 4;

  /** {@code language} is an ISO 639-2 code, such as "eng". */
  public LanguageDescriptor(String language, int audioType) {
    this(
        new FieldWriter()
            .put(code(language, 3, "ISO_639_language_code"))
            .put(8, FieldWriter.fitting(audioType, 8, "audio_type"))
            .toBytes());
  }

  LanguageDescriptor(byte[] data) {
    super(TAG, data);
  }

  /** One code, or two for dual mono. */
  public List<String> languages() {
    return IntStream.range(0, data.length / ENTRY_SIZE)
        .mapToObj(entry -> new String(data, entry * ENTRY_SIZE, 3, ISO_8859_1))
        .toList();
  }

  /** That of the first language: 0 for the main sound, 3 for audio description. */
  public int audioType() {
    return BigEndian.u8(data, 3);
  }
}
