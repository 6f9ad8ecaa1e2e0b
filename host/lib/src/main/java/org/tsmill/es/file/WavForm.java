package org.tsmill.es.file;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.tsmill.ts.BigEndian;

/** Linear PCM as a WAV file. Each frame starts with four bytes: its size, and then its format. */
public abstract class WavForm implements FileForm {
  static final int FRAME_HEADER = 4;
  private static final int HEAD_SIZE = 68;
  private static final long LARGEST_SIZE = 0xFFFF_FFFFL;
  private static final short EXTENSIBLE = (short) 0xFFFE;
  private static final byte[] PCM = HexFormat.of().parseHex("0100000000001000800000aa00389b71");

  /**
   * @param speakers WAV's channel mask; 0 if they are not known
   */
  record Samples(int rate, int channels, int speakers, int bits) {
    int bytes() {
      return (bits + 7) / 8;
    }
  }

  private @Nullable Samples samples;
  private long leftOut;

  /** What the last two bytes of a frame's header say; null if they make no sense. */
  abstract @Nullable Samples describe(int fields);

  /**
   * Writes a frame's whole groups of samples as WAV has them, and returns the bytes that they took.
   */
  abstract int unpack(int fields, Samples format, byte[] data, int from, int to, ByteBuffer out);

  /** A file has one format, so frames of any other are left out. */
  @Override
  public final byte[] convert(byte[] data, boolean last) {
    ByteBuffer out = ByteBuffer.allocate(data.length);
    int at = 0;
    while (at + FRAME_HEADER < data.length) {
      int fields = BigEndian.u16(data, at + 2);
      Samples format = describe(fields);
      if (format == null || (samples != null && !samples.equals(format))) {
        break;
      }
      samples = format;
      int end = Math.min(data.length, at + FRAME_HEADER + BigEndian.u16(data, at));
      leftOut +=
          end - at - FRAME_HEADER - unpack(fields, format, data, at + FRAME_HEADER, end, out);
      at = end;
    }
    leftOut += data.length - at;
    return Arrays.copyOf(out.array(), out.position());
  }

  /** Past 4 GiB the sizes say that they are unknown, and readers go on to the end. */
  @Override
  public final byte[] head(long size) {
    if (samples == null) {
      return new byte[0];
    }
    int group = samples.channels * samples.bytes();
    return ByteBuffer.allocate(HEAD_SIZE)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put("RIFF".getBytes(US_ASCII))
        .putInt((int) Math.min(LARGEST_SIZE, size + HEAD_SIZE - 8))
        .put("WAVEfmt ".getBytes(US_ASCII))
        .putInt(40)
        .putShort(EXTENSIBLE)
        .putShort((short) samples.channels)
        .putInt(samples.rate)
        .putInt(samples.rate * group)
        .putShort((short) group)
        .putShort((short) (8 * samples.bytes()))
        .putShort((short) 22)
        .putShort((short) (8 * samples.bytes()))
        .putInt(samples.speakers)
        .put(PCM)
        .put("data".getBytes(US_ASCII))
        .putInt((int) Math.min(LARGEST_SIZE, size))
        .array();
  }

  @Override
  public final long leftOut() {
    return leftOut;
  }
}
