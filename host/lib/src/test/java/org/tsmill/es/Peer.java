package org.tsmill.es;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.tsmill.codec.AccessUnit;
import org.tsmill.codec.Codec;
import org.tsmill.testing.Payloads;
import org.tsmill.testing.Tool;
import org.tsmill.testing.TsBuilder;

/** Holds the framers against FFmpeg. */
final class Peer {
  private static final String DECODE = " -copyts -fps_mode passthrough -threads 1 -f framemd5 -";

  private Peer() {}

  /** The checksum of each frame that FFmpeg decodes. */
  static List<String> frames(Path file, Codec codec) throws IOException {
    return Tool.ffmpeg("-threads 1 -i {} -map 0:" + (codec.isVideo() ? "v" : "a") + DECODE, file)
        .lines()
        .filter(line -> !line.startsWith("#"))
        .map(line -> line.split(",", -1)[5])
        .toList();
  }

  /** The numbers that ffprobe gives for an entry, such as frame=pts. */
  static List<Long> numbers(Path file, String streams, String entry) throws IOException {
    return Tool.output(
            "ffprobe -v error -select_streams {} -show_entries {} -of default=nw=1:nk=1 {}",
            streams,
            entry,
            file)
        .lines()
        .filter(line -> line.matches("-?\\d+"))
        .map(Long::valueOf)
        .toList();
  }

  /** A transport stream with a PES packet for each unit, and stamps that start after a second. */
  static Path carry(Reading reading, Path folder) throws IOException {
    Codec codec = reading.format().codec();
    int type =
        switch (codec) {
          case MPEG1_VIDEO, MPEG2_VIDEO -> 0x02;
          case H264 -> 0x1B;
          case HEVC -> 0x24;
          case DIRAC -> 0xD1;
          case AAC_ADTS -> 0x0F;
          case AAC_LATM -> 0x11;
          case MP2, MP3 -> 0x03;
          case AC3 -> 0x81;
          case EAC3 -> 0x87;
          default -> throw new IllegalArgumentException(codec + " has no raw form");
        };
    TsBuilder ts = new TsBuilder().pat(1, 0x20).pmt(0x20, 1, 0x100, Payloads.stream(type, 0x100));
    for (AccessUnit unit : reading.units()) {
      int id = codec.isVideo() ? 0xE0 : 0xC0;
      ts.pes(0x100, Payloads.pes(id, unit.pts() + 90_000, unit.dts() + 90_000, unit.data()));
    }
    return Files.write(folder.resolve("carried.ts"), ts.nulls(12).bytes());
  }

  /** The steps between PTS as FFmpeg's decoder puts them out, in an order it finds by itself. */
  static List<Long> displaySteps(Path carried) throws IOException {
    List<Long> shown = numbers(carried, "v", "frame=pts");
    return IntStream.range(1, shown.size()).mapToObj(i -> shown.get(i) - shown.get(i - 1)).toList();
  }
}
