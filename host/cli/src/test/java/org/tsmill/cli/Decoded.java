package org.tsmill.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.tsmill.testing.Tool;

/** The frames that FFmpeg decodes from one stream of a file, in display order. */
record Decoded(List<String> digests, List<Long> times) {
  /** {@code kind} is v or a. With more threads on either side, FFmpeg conceals damage by chance. */
  static Decoded of(Path file, String kind) throws IOException {
    String options = kind.equals("v") ? "-fps_mode passthrough -enc_time_base 1:90000" : "-vn";
    String listing =
        Tool.ffmpeg(
            "-threads 1 -copyts -i {} -map {} " + options + " -threads 1 -f framecrc -",
            file,
            "0:" + kind + ":0");
    Decoded decoded = new Decoded(new ArrayList<>(), new ArrayList<>());
    for (String line : listing.lines().filter(text -> !text.startsWith("#")).toList()) {
      String[] columns = line.split(", *", -1);
      decoded.times.add(Long.parseLong(columns[2]));
      decoded.digests.add(columns[4] + " bytes, " + columns[5]);
    }
    return decoded;
  }

  long meanStep() {
    return Math.round(steps().stream().mapToLong(step -> step).average().orElseThrow());
  }

  List<Long> steps() {
    return IntStream.range(1, times.size()).mapToObj(i -> times.get(i) - times.get(i - 1)).toList();
  }
}
