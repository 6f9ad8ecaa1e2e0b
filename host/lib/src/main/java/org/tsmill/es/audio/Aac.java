package org.tsmill.es.audio;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tsmill.codec.AccessUnit;
import org.tsmill.codec.Codec;
import org.tsmill.codec.Format;
import org.tsmill.es.frame.BufferLimits;
import org.tsmill.es.frame.Signalling;
import org.tsmill.si.Descriptor;
import org.tsmill.ts.BigEndian;
import org.tsmill.ts.Pes;

/** AAC in a transport stream, in either of its framings. */
public enum Aac implements AudioRules {
  ADTS(0x0F),
  LATM(0x11);

  public final int streamType;

  Aac(int streamType) {
    this.streamType = streamType;
  }

  @Override
  public AudioSyntax syntax(List<Descriptor> descriptors) {
    return this == ADTS ? new AdtsSyntax() : new LatmSyntax();
  }

  @Override
  public @Nullable Codec opening(byte[] bytes, int offset, int length) {
    int head = BigEndian.u16(bytes, offset);
    if (this == ADTS) {
      return (head & 0xFFE6) == 0xFFE0 ? Codec.AAC_ADTS : null;
    }
    return head >> 5 == 0x2B7 ? Codec.AAC_LATM : null;
  }

  @Override
  public int streamId() {
    return Pes.AUDIO;
  }

  @Override
  public Signalling signalling(AccessUnit first, boolean atsc) {
    return Signalling.of(streamType);
  }

  @Override
  public BufferLimits limits(Format format, boolean atsc) {
    int channels = ((Format.Audio) format).channels();
    if (channels <= 2) {
      return BufferLimits.ofAudio(2_000_000, 3584);
    } else if (channels <= 8) {
      return BufferLimits.ofAudio(5_529_600, 8976);
    }
    return channels <= 12
        ? BufferLimits.ofAudio(8_294_400, 12_804)
        : BufferLimits.ofAudio(33_177_600, 51_216);
  }
}
