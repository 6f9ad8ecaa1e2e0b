package org.tsmill.player.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.bytedeco.ffmpeg.global.avformat.AVPROBE_PADDING_SIZE;
import static org.bytedeco.ffmpeg.global.avformat.AVPROBE_SCORE_RETRY;
import static org.bytedeco.ffmpeg.global.avformat.av_probe_input_format3;

import java.io.IOException;
import java.util.Arrays;
import java.util.Set;
import org.bytedeco.ffmpeg.avformat.AVInputFormat;
import org.bytedeco.ffmpeg.avformat.AVProbeData;
import org.bytedeco.javacpp.BytePointer;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.device.Device;
import org.tsmill.device.wire.Contract;
import org.tsmill.device.wire.Receiver;
import org.tsmill.player.base.Scope;
import org.tsmill.ts.Packet;

/** Tells from an inlet's first bytes whose demux it is for. Those bytes are then played too. */
public final class Formats {
  private static final int FIRST_LOOK = 2048;
  private static final int LONGEST_LOOK = 1 << 20;

  /** These name other files and addresses, which an input must not make the player open. */
  private static final Set<String> PLAYLISTS = Set.of("hls", "dash", "concat", "imf", "sdp");

  /** The elementary streams that tsmill has framers for. */
  private static final Set<String> RAW =
      Set.of("h264", "hevc", "mpegvideo", "dirac", "aac", "loas", "mp3", "ac3", "eac3");

  private Formats() {}

  public static boolean isRaw(AVInputFormat format) {
    return RAW.contains(format.name().getString());
  }

  /**
   * Null for a transport stream, and for what is unknown: tsmill's demux then has the last word.
   */
  public static @Nullable AVInputFormat containerOf(Inlet inlet, Device device, Scope scope)
      throws IOException {
    for (int size = FIRST_LOOK; ; size *= 2) {
      byte[] head = inlet.head(scope, size);
      int[] score = new int[1];
      AVInputFormat format = probe(head, score);
      String kind = format == null ? "" : format.name().getString();
      if (PLAYLISTS.contains(kind)
          || new String(head, 0, Math.min(7, head.length), UTF_8).equals("#EXTM3U")) {
        throw new BadInputException(
            inlet.medium().name() + ": is a playlist; name a file or a stream in it");
      } else if (score[0] > AVPROBE_SCORE_RETRY || head.length < size || size >= LONGEST_LOOK) {
        return score[0] <= 1 || kind.startsWith("mpegts") || isMostlyPackets(head, device)
            ? null
            : format;
      }
    }
  }

  private static @Nullable AVInputFormat probe(byte[] head, int[] score) {
    try (BytePointer bytes =
            new BytePointer(Arrays.copyOf(head, head.length + AVPROBE_PADDING_SIZE));
        BytePointer noName = new BytePointer("");
        AVProbeData data = new AVProbeData()) {
      data.filename(noName).buf(bytes).buf_size(head.length).mime_type(null);
      return av_probe_input_format3(data, 1, score);
    }
  }

  /** FFmpeg takes a transport stream with junk between its packets for a program stream. */
  private static boolean isMostlyPackets(byte[] head, Device device) throws IOException {
    try (Receiver receiver = new Receiver(device, packet -> {})) {
      receiver.filterOthers(Contract.Mode.DROP);
      receiver.feed(head, 0, head.length);
      receiver.end();
      return 2 * receiver.drain().packets() * Packet.SIZE > head.length;
    }
  }
}
