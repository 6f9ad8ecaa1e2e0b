package org.tsmill.player.base;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.bytedeco.ffmpeg.global.avutil.AV_LOG_QUIET;
import static org.bytedeco.ffmpeg.global.avutil.av_log_set_level;
import static org.bytedeco.ffmpeg.global.avutil.av_rescale;
import static org.bytedeco.ffmpeg.global.avutil.av_strerror;

import java.io.IOException;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.swscale;
import org.bytedeco.javacpp.Loader;

/** Loads FFmpeg's libraries, and translates their times and errors. */
public final class Av {
  private Av() {}

  public static void load() throws IOException {
    try {
      Loader.load(avformat.class);
      Loader.load(swscale.class);
      av_log_set_level(AV_LOG_QUIET);
    } catch (LinkageError e) {
      throw new IOException(
          "FFmpeg's libraries cannot be loaded ("
              + e.getMessage()
              + "); they are unpacked into ~/.javacpp, or the folder in the Java property"
              + " org.bytedeco.javacpp.cachedir, which must be writable and allow programs",
          e);
    }
  }

  /** A stamp in nanoseconds. FFmpeg's mark for none is the same number as {@link Nanos#NONE}. */
  public static long timeOf(long stamp, AVRational timeBase) {
    return stamp == Nanos.NONE
        ? stamp
        : av_rescale(stamp, timeBase.num() * Nanos.SECOND, timeBase.den());
  }

  public static String describe(int error) {
    byte[] text = new byte[256];
    av_strerror(error, text, text.length);
    return new String(text, UTF_8).trim();
  }
}
