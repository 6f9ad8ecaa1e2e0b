package org.tsmill.requant;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.tsmill.codec.AccessUnit;
import org.tsmill.es.raw.ElementaryStream;
import org.tsmill.io.Source;
import org.tsmill.statmux.Requantise;
import org.tsmill.testing.Tool;
import org.tsmill.ts.Slice;

/** Takes streams apart and joins them, and asks FFmpeg what they show. */
final class Videos {
  private Videos() {}

  /**
   * A checksum for each frame, and the decoder's complaints without their addresses and numbers.
   */
  record Decoded(List<String> frames, List<String> errors) {}

  static List<Slice> units(byte[] video) throws IOException {
    ElementaryStream stream =
        ElementaryStream.open(new ByteArrayInputStream(video), "video", null, warning -> {});
    List<Slice> units = new ArrayList<>();
    for (AccessUnit unit = stream.next(); unit != null; unit = stream.next()) {
      units.add(ElementaryStream.dataOf(unit));
    }
    return units;
  }

  static byte[] join(List<Slice> units, UnaryOperator<Slice> change) {
    ByteArrayOutputStream video = new ByteArrayOutputStream();
    units.forEach(unit -> video.writeBytes(change.apply(unit).toArray()));
    return video.toByteArray();
  }

  static byte[] atLevel(List<Slice> units, int level, List<String> warnings) {
    Requantiser requantiser = new Requantiser(warnings::add);
    return join(units, unit -> requantiser.atLevel(unit, level));
  }

  /** Parses and writes every slice, with nothing to remove. Adds each picture's damaged slices. */
  static byte[] rewritten(List<Slice> units, List<Integer> damage) {
    CodedPicture picture = new CodedPicture();
    return join(
        units,
        unit -> {
          picture.load(unit);
          Slice result = Slice.of(picture.rewrite(0, true).bytes());
          damage.add(picture.damagedSlices());
          return result;
        });
  }

  static byte[] reduced(byte[] video, double ratio) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new Requantise(Source.of("video", new ByteArrayInputStream(video)), ratio).run(out);
    return out.toByteArray();
  }

  static Decoded decode(byte[] video, Path folder) throws IOException {
    return decode(video, folder, "+crccheck+buffer");
  }

  /** FFmpeg's strictest checks, which also object to stuffing and to any pair of field pictures. */
  static List<String> objections(byte[] video, Path folder) throws IOException {
    return decode(video, folder, "+crccheck+bitstream+buffer+explode").errors();
  }

  private static Decoded decode(byte[] video, Path folder, String checks) throws IOException {
    Tool.Result result =
        Tool.run(
            "ffmpeg -nostdin -v repeat+error -threads 1 -err_detect {}"
                + " -f mpegvideo -i {} -vsync 0 -f framecrc -",
            checks,
            Files.write(folder.resolve("decoded.m2v"), video));
    return new Decoded(
        result
            .out()
            .lines()
            .filter(line -> line.startsWith("0,"))
            .map(line -> line.replaceAll(".*, ", ""))
            .toList(),
        result.err().lines().map(line -> line.replaceAll("0x\\w+|\\b[0-9A-F]+\\b", "")).toList());
  }
}
