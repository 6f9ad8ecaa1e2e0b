package org.tsmill.es.audio;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tsmill.codec.AccessUnit;
import org.tsmill.codec.Codec;
import org.tsmill.codec.Format;
import org.tsmill.es.frame.BufferLimits;
import org.tsmill.es.frame.MalformedException;
import org.tsmill.es.frame.Signalling;
import org.tsmill.es.frame.Traits;
import org.tsmill.si.Descriptor;
import org.tsmill.si.RegistrationDescriptor;
import org.tsmill.ts.BigEndian;
import org.tsmill.ts.Pes;

/**
 * Opus in a transport stream (ETSI's draft, as FFmpeg and GStreamer write it). Each packet follows
 * a control header that gives its length. The channels are told only by a descriptor.
 */
public final class Opus implements AudioRules {
  public static final String REGISTRATION = "Opus";

  private static final int EXTENSION_TAG = 0x7F;
  private static final int OPUS_EXTENSION = 0x80;
  private static final int SAMPLE_RATE = 48_000;

  /**
   * By channel count, in Vorbis order: the streams, the coupled ones, then each channel's source.
   */
  private static final byte[][] LAYOUTS = {
    {2, 1, 0, 2, 1},
    {2, 2, 0, 1, 2, 3},
    {3, 2, 0, 4, 1, 2, 3},
    {4, 2, 0, 4, 1, 2, 3, 5},
    {4, 3, 0, 4, 1, 2, 3, 5, 6},
    {5, 3, 0, 6, 1, 2, 3, 4, 5, 7}
  };

  @Override
  public AudioSyntax syntax(List<Descriptor> descriptors) {
    int channels = 2;
    for (Descriptor descriptor : descriptors) {
      byte[] data = descriptor.data();
      if (descriptor.tag() == EXTENSION_TAG
          && data.length >= 2
          && data[0] == (byte) OPUS_EXTENSION) {
        // 0 is dual mono. Codes past 8 are layouts of the sender's own, which stay unknown.
        channels = data[1] == 0 ? 2 : (data[1] & 0xFF) <= 8 ? data[1] : 0;
      }
    }
    boolean lowFrequency = channels >= 6;
    return new Syntax(
        new Format.Audio(
            Codec.OPUS, SAMPLE_RATE, lowFrequency ? channels - 1 : channels, lowFrequency));
  }

  @Override
  public @Nullable Codec opening(byte[] bytes, int offset, int length) {
    return startsHeader(bytes, offset) ? Codec.OPUS : null;
  }

  @Override
  public boolean describesItself() {
    return false;
  }

  @Override
  public int streamId() {
    return Pes.PRIVATE_STREAM_1;
  }

  @Override
  public Signalling signalling(AccessUnit first, boolean atsc) {
    int channels = allChannels(first.format());
    byte[] data = {(byte) OPUS_EXTENSION, (byte) (channels == 0 ? 0xFF : channels)};
    return Signalling.of(
        Signalling.PRIVATE_PES,
        new RegistrationDescriptor(REGISTRATION),
        Descriptor.of(EXTENSION_TAG, data));
  }

  /** The draft has figures for two channels only. Wider streams get as much for each pair. */
  @Override
  public BufferLimits limits(Format format, boolean atsc) {
    int channels = allChannels(format);
    long pairs = channels == 0 ? 4 : (channels + 1) / 2;
    return BufferLimits.ofAudio(2_000_000 * pairs, 3584 * pairs);
  }

  @Override
  public byte[] bare(byte[] frame) {
    return Arrays.copyOfRange(frame, headerLength(frame, 0, frame.length), frame.length);
  }

  /** The identification header of RFC 7845, 5.1. */
  @Override
  public byte[] decoderConfig(Format format) {
    int channels = allChannels(format);
    if (channels == 0) {
      return new byte[0];
    }
    byte[] layout = channels <= 2 ? new byte[0] : LAYOUTS[channels - 3];
    return ByteBuffer.allocate(19 + layout.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put("OpusHead".getBytes(US_ASCII))
        .put((byte) 1) // version
        .put((byte) channels)
        .putShort((short) 0) // pre-skip
        .putInt(SAMPLE_RATE)
        .putShort((short) 0) // gain
        .put((byte) (channels <= 2 ? 0 : 1)) // mapping family
        .put(layout)
        .array();
  }

  private static int allChannels(Format format) {
    Format.Audio audio = (Format.Audio) format;
    return audio.channels() + (audio.lowFrequencyChannel() ? 1 : 0);
  }

  private static boolean startsHeader(byte[] data, int at) {
    return BigEndian.u16(data, at) >> 5 == 0x3FF;
  }

  /** The control header's length, as far as {@code size} bytes show it: more, if they do not. */
  private static int headerLength(byte[] data, int at, int size) {
    int flags = data[at + 1];
    int length = 2;
    while (length < size && data[at + length] == (byte) 0xFF) {
      length++;
    }
    length += 1 + 2 * Integer.bitCount(flags & 0x18); // The size's last byte, and the trims.
    if ((flags & 0x04) != 0) {
      length += 1 + (length < size ? BigEndian.u8(data, at + length) : 0);
    }
    return length;
  }

  private record Syntax(Format format) implements AudioSyntax {
    /** Room for the size of a packet of 64 kB, trims and the longest extension. */
    private static final int MAX_HEADER = 520;

    @Override
    public int headerSize() {
      return 3;
    }

    @Override
    public boolean isLongerThan(int size, byte[] data, int at) {
      return startsHeader(data, at) && size < MAX_HEADER && headerLength(data, at, size) > size;
    }

    @Override
    public int frameLength(byte[] data, int at) {
      if (!startsHeader(data, at)) {
        return 0;
      }
      int header = headerLength(data, at, Math.min(MAX_HEADER, data.length - at));
      int packet = 0;
      for (int i = 2; header < MAX_HEADER && packet == 255 * (i - 2); i++) {
        packet += BigEndian.u8(data, at + i);
      }
      return packet == 0 ? 0 : header + packet;
    }

    @Override
    public int signature(byte[] data, int at) {
      return 0;
    }

    /** The duration is in the packet's first bytes (RFC 6716, 3.1). */
    @Override
    public Traits read(byte[] data, int at, int length) throws MalformedException {
      int header = headerLength(data, at, length);
      int toc = BigEndian.u8(data, at + header);
      int count = length - header < 2 ? 0 : data[at + header + 1] & 0x3F;
      int frames = (toc & 3) == 0 ? 1 : (toc & 3) < 3 ? 2 : count;
      int samples = frames * frameSamples(toc >> 3);
      MalformedException.require(samples > 0 && samples <= 5760); // 120 ms
      return Traits.ofAudio(format, samples, true);
    }

    private static int frameSamples(int config) {
      if (config < 12) { // SILK
        return (config & 3) == 3 ? 2880 : 480 << (config & 3);
      }
      return config < 16 ? 480 << (config & 1) : 120 << (config & 3); // hybrid, CELT
    }
  }
}
