package org.tsmill.es;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.tsmill.codec.Codec;
import org.tsmill.es.frame.Framer;
import org.tsmill.si.Descriptor;
import org.tsmill.si.Pmt;

/**
 * What a stream is, by its PMT or its content. Two are equal if their titles are.
 *
 * @param codec a PMT names no layer of MPEG audio, so by a PMT that is always MP2
 * @param title for people; it tells unknown kinds apart
 * @param descriptors those of its entry in the PMT
 */
public record StreamKind(Codec codec, String title, List<Descriptor> descriptors) {
  public static final StreamKind UNKNOWN = of(Codec.UNKNOWN);

  public static StreamKind of(Codec codec) {
    return of(codec, List.of());
  }

  public static StreamKind of(Codec codec, List<Descriptor> descriptors) {
    return new StreamKind(codec, codec.toString(), descriptors);
  }

  public static StreamKind of(Pmt program, Pmt.Stream stream) {
    Codec codec = CodecTable.declared(program, stream);
    String title =
        codec == Codec.UNKNOWN
            ? String.format(Locale.ROOT, "type 0x%02X", stream.type())
            : codec.toString();
    return new StreamKind(codec, title, stream.descriptors());
  }

  public boolean isFramed() {
    return CodecTable.isFramed(codec);
  }

  public boolean isFramedVideo() {
    return codec.isVideo() && isFramed();
  }

  public boolean isFramedAudio() {
    return codec.isAudio() && isFramed();
  }

  /** Whether it says nothing of the content, which may so be anything. */
  public boolean isVague() {
    return codec == Codec.PRIVATE_DATA || codec == Codec.UNKNOWN;
  }

  /** For a kind that {@link #isFramed}. */
  public Framer framer(Framer.Listener listener) {
    return CodecTable.rules(codec).framer(descriptors, listener);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StreamKind that && title.equals(that.title);
  }

  @Override
  public int hashCode() {
    return title.hashCode();
  }
}
