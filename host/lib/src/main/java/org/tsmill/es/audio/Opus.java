package org.tsmill.es.audio;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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

  public static final int MAX_CHANNELS = 8;
  private static final int EXTENSION_TAG = 0x7F;
  private static final int OPUS_EXTENSION = 0x80;
  private static final int SAMPLE_RATE = 48_000;

  /** Flags of a control header's second byte. */
  private static final int START_TRIM = 0x10;

  private static final int END_TRIM = 0x08;
  private static final int TRIM_MASK = 0x1FFF;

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

  /** The channels that a stream's descriptors give; 0 if they have a layout that is not known. */
  public static int channelsOf(List<Descriptor> descriptors) {
    int channels = 2;
    for (Descriptor descriptor : descriptors) {
      byte[] data = descriptor.data();
      if (descriptor.tag() == EXTENSION_TAG
          && data.length >= 2
          && data[0] == (byte) OPUS_EXTENSION) {
        // 0 is dual mono. Codes past 8 are layouts of the sender's own, which stay unknown.
        channels = data[1] == 0 ? 2 : (data[1] & 0xFF) <= MAX_CHANNELS ? data[1] : 0;
      }
    }
    return channels;
  }

  /** The descriptors of a stream with so many channels. */
  public static List<Descriptor> descriptors(int channels) {
    byte[] data = {(byte) OPUS_EXTENSION, (byte) (channels == 0 ? 0xFF : channels)};
    return List.of(new RegistrationDescriptor(REGISTRATION), Descriptor.of(EXTENSION_TAG, data));
  }

  @Override
  public AudioSyntax syntax(List<Descriptor> descriptors) {
    int channels = channelsOf(descriptors);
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
    return new Signalling(Signalling.PRIVATE_PES, descriptors(allChannels(first.format())));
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

  @Override
  public byte[] decoderConfig(Format format) {
    int channels = allChannels(format);
    return channels == 0 ? new byte[0] : identification(channels, 0);
  }

  /** The identification header of RFC 7845, 5.1. */
  public static byte[] identification(int channels, int preSkip) {
    byte[] layout = channels <= 2 ? new byte[0] : LAYOUTS[channels - 3];
    return ByteBuffer.allocate(19 + layout.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put("OpusHead".getBytes(US_ASCII))
        .put((byte) 1) // version
        .put((byte) channels)
        .putShort((short) preSkip)
        .putInt(SAMPLE_RATE)
        .putShort((short) 0) // gain
        .put((byte) (channels <= 2 ? 0 : 1)) // mapping family
        .put(layout)
        .array();
  }

  /**
   * The header of a packet whose size has these bytes. The trims are samples that are not to be
   * played.
   */
  public static byte[] controlHeader(byte[] size, int startTrim, int endTrim) {
    ByteBuffer header = ByteBuffer.allocate(size.length + 6);
    header
        .putShort(
            (short) (0x7FE0 | (startTrim > 0 ? START_TRIM : 0) | (endTrim > 0 ? END_TRIM : 0)))
        .put(size);
    IntStream.of(startTrim, endTrim)
        .filter(trim -> trim > 0)
        .forEach(trim -> header.putShort((short) trim));
    return Arrays.copyOf(header.array(), header.position());
  }

  /** Of a packet with its control header. */
  public static int startTrimOf(byte[] frame) {
    return (frame[1] & START_TRIM) == 0
        ? 0
        : BigEndian.u16(frame, sizeEnd(frame, 0, frame.length)) & TRIM_MASK;
  }

  public static int endTrimOf(byte[] frame) {
    int at = sizeEnd(frame, 0, frame.length) + ((frame[1] & START_TRIM) == 0 ? 0 : 2);
    return (frame[1] & END_TRIM) == 0 ? 0 : BigEndian.u16(frame, at) & TRIM_MASK;
  }

  /** How long a bare packet lasts (RFC 6716, 3.1); 0 if it is malformed. */
  public static int samplesOf(byte[] data, int at, int length) {
    if (length == 0) {
      return 0;
    }
    int toc = BigEndian.u8(data, at);
    int frames = (toc & 3) == 0 ? 1 : (toc & 3) < 3 ? 2 : length < 2 ? 0 : data[at + 1] & 0x3F;
    int samples = frames * frameSamples(toc >> 3);
    return samples <= 5760 ? samples : 0; // 120 ms
  }

  private static int frameSamples(int config) {
    if (config < 12) { // SILK
      return (config & 3) == 3 ? 2880 : 480 << (config & 3);
    }
    return config < 16 ? 480 << (config & 1) : 120 << (config & 3); // hybrid, CELT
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
    int length = sizeEnd(data, at, size) + 2 * Integer.bitCount(flags & (START_TRIM | END_TRIM));
    if ((flags & 0x04) != 0) {
      length += 1 + (length < size ? BigEndian.u8(data, at + length) : 0);
    }
    return length;
  }

  private static int sizeEnd(byte[] data, int at, int size) {
    int length = 2;
    while (length < size && data[at + length] == (byte) 0xFF) {
      length++;
    }
    return length + 1;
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
      for (int i = 2; header < MAX_HEADER && at + i < data.length && packet == 255 * (i - 2); i++) {
        packet += BigEndian.u8(data, at + i);
      }
      return packet == 0 ? 0 : header + packet;
    }

    @Override
    public int signature(byte[] data, int at) {
      return 0;
    }

    @Override
    public Traits read(byte[] data, int at, int length) throws MalformedException {
      int header = headerLength(data, at, length);
      int samples = samplesOf(data, at + header, length - header);
      MalformedException.require(samples > 0);
      return Traits.ofAudio(format, samples, true);
    }
  }
}
