package org.tsmill.mux;

import static org.tsmill.testing.Payloads.hex;
import static org.tsmill.testing.Payloads.join;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Enumeration;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.tsmill.io.Source;

/** A stream with true headers and frames of chosen sizes, made as it is read, as from a pipe. */
public record Synthetic(String name, int frames, IntFunction<byte[]> frame) implements Source {
  /**
   * MPEG-2 Main Profile at Main Level, with the largest VBV buffer and an I picture in every 12.
   */
  public static Synthetic video(int rateCode, int pictures, IntUnaryOperator size) {
    byte[] sequence =
        hex(
            "000001B32D02402%X249F2380".formatted(rateCode)
                + "000001B5148A00010000"
                + "000001B800080040");
    return new Synthetic(
        "video",
        pictures,
        index -> {
          int order = index % 12;
          int header = order << 22 | (order == 0 ? 0xFFFF8 : 0x17FFFB);
          byte[] picture =
              hex(
                  "00000100%08X".formatted(header)
                      + (order == 0 ? "" : "80")
                      + "000001B58FFFF34180"
                      + "00000101");
          return filled(order == 0 ? join(sequence, picture) : picture, size.applyAsInt(index));
        });
  }

  /** Stereo AAC in ADTS. */
  public static Synthetic audio(int rateIndex, int frames, IntUnaryOperator size) {
    return new Synthetic(
        "audio",
        frames,
        index -> {
          int length = size.applyAsInt(index);
          long header = 0xFFF1_4080_001F_FCL | (long) rateIndex << 34 | (long) length << 13;
          byte[] bytes = new byte[7];
          for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) (header >> (48 - 8 * i));
          }
          return filled(bytes, length);
        });
  }

  private static byte[] filled(byte[] start, int size) {
    byte[] bytes = Arrays.copyOf(start, Math.max(size, start.length + 1));
    Arrays.fill(bytes, start.length, bytes.length, (byte) 0x5A);
    return bytes;
  }

  @Override
  @SuppressWarnings("JdkObsolete") // SequenceInputStream takes nothing else.
  public InputStream open() {
    return new SequenceInputStream(
        new Enumeration<InputStream>() {
          private int index;

          @Override
          public boolean hasMoreElements() {
            return index < frames;
          }

          @Override
          public InputStream nextElement() {
            return new ByteArrayInputStream(frame.apply(index++));
          }
        });
  }

  @Override
  public Optional<Path> file() {
    return Optional.empty();
  }
}
