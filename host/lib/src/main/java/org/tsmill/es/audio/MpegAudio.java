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

/** MPEG audio of all three layers in a transport stream. A PMT names no layer. */
public final class MpegAudio implements AudioRules {
  public static final int MPEG1_TYPE = 0x03;
  public static final int MPEG2_TYPE = 0x04;

  @Override
  public AudioSyntax syntax(List<Descriptor> descriptors) {
    return new MpegAudioSyntax();
  }

  @Override
  public @Nullable Codec opening(byte[] bytes, int offset, int length) {
    int head = BigEndian.u16(bytes, offset);
    int layer = head >> 1 & 3;
    return head >> 5 != 0x7FF || layer == 0 ? null : layer == 1 ? Codec.MP3 : Codec.MP2;
  }

  @Override
  public int streamId() {
    return Pes.AUDIO;
  }

  /** The rates below 32 kHz came with MPEG-2. */
  @Override
  public Signalling signalling(AccessUnit first, boolean atsc) {
    boolean mpeg1 = ((Format.Audio) first.format()).sampleRate() >= 32_000;
    return Signalling.of(mpeg1 ? MPEG1_TYPE : MPEG2_TYPE);
  }

  @Override
  public BufferLimits limits(Format format, boolean atsc) {
    return BufferLimits.ofAudio(2_000_000, 3584);
  }
}
