package org.tsmill.player;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.tsmill.testing.Tool;

/**
 * Clips that FFmpeg makes, with a flash and a beep together at uneven intervals: at 0.4, 1.2, 2.2
 * and 3.6 s of every 5. So sound and picture cannot seem to agree when they are seconds apart.
 */
public final class Clips {
  static final int FLASHES_IN_FIVE_SECONDS = 4;
  static final String H264_AAC =
      "-c:v libx264 -preset ultrafast -bf 2 -g 60 -c:a aac -aac_coder fast";
  public static final String MPEG2_MP2 = "-c:v mpeg2video -bf 2 -g 12 -c:a mp2 -b:a 64k";

  /** Each unit is sent a tenth of a second before it is due, so a player has little in hand. */
  static final String TIGHT = " -muxdelay 0.1 -pes_payload_size 0 -pcr_period 40";

  private static final Map<String, Path> MADE = new HashMap<>();

  private Clips() {}

  /** The pattern, uncompressed, with a beep of 1 kHz and a second audio track with one of 2 kHz. */
  static Path source() throws IOException {
    String due = "(eq(mod(N,125),10)+eq(mod(N,125),30)+eq(mod(N,125),55)+eq(mod(N,125),90))";
    String beep =
        "aevalsrc='0.5*sin(2*PI*HERTZ*t)*" + due.replace("N", "floor(t*25)") + "':s=48000:d=5";
    return made(
        "nut",
        "-f lavfi -i color=s=32x32:r=25:d=5,geq=lum='16+219*"
            + due
            + "':cb=128:cr=128"
            + " -f lavfi -i "
            + beep.replace("HERTZ", "1000")
            + " -f lavfi -i "
            + beep.replace("HERTZ", "2000")
            + " -map 0 -map 1 -map 2 -c:v rawvideo -c:a pcm_s16le");
  }

  /** Without a -map among the options, it has the video and the first audio track. */
  static Path of(int seconds, String format, String options) throws IOException {
    return made(format, "-stream_loop -1 -i {} -t " + seconds + " " + options, source());
  }

  public static Path ts(int seconds, String options) throws IOException {
    return of(seconds, "mpegts", options);
  }

  private static Path made(String format, String options, Object... inputs) throws IOException {
    String command = options + " -f " + format + " {}";
    Path file = MADE.get(command);
    if (file == null) {
      file = Files.createTempFile("tsmill-clip", "");
      file.toFile().deleteOnExit();
      Tool.ffmpeg(command, Stream.concat(Stream.of(inputs), Stream.of(file)).toArray());
      MADE.put(command, file);
    }
    return file;
  }
}
