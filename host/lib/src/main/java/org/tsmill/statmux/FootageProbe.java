package org.tsmill.statmux;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tsmill.BadInputException;
import org.tsmill.FrameRate;
import org.tsmill.es.mpeg2.SequenceHeaders;
import org.tsmill.io.support.Ffmpeg;

/**
 * What FFmpeg finds in a file that a master is to be made from.
 *
 * @param shape the picture's width over its height, as it is shown
 * @param audioTracks the numbers of those that can be decoded
 */
record FootageProbe(
    Path file,
    int width,
    int height,
    double shape,
    FrameRate frameRate,
    List<Integer> audioTracks) {
  private static final Pattern SIZE = Pattern.compile("#dimensions 0: (\\d{1,5})x(\\d{1,5})");
  private static final Pattern PERIOD = Pattern.compile("#tb 0: ([1-9]\\d*)/([1-9]\\d*)");
  private static final Pattern SAMPLE_SHAPE = Pattern.compile("#sar 0: ([1-9]\\d*)/([1-9]\\d*)");
  private static final int MAX_TRACKS = 64;

  static FootageProbe probe(Path file, String name, Consumer<String> warnings) throws IOException {
    String listing;
    try {
      listing = firstFrame(file, "");
    } catch (BadInputException e) {
      throw new BadInputException(name + ": FFmpeg finds no video in it: " + e.getMessage());
    }
    Matcher size = SIZE.matcher(listing);
    Matcher period = PERIOD.matcher(listing);
    if (!size.find() || !period.find()) {
      throw new BadInputException(name + ": FFmpeg finds no video in it");
    }
    int width = Integer.parseInt(size.group(1));
    int height = Integer.parseInt(size.group(2));
    Matcher sample = SAMPLE_SHAPE.matcher(listing);
    double stretch =
        sample.find()
            ? Double.parseDouble(sample.group(1)) / Double.parseDouble(sample.group(2))
            : 1;
    FrameRate rate =
        new FrameRate(Long.parseLong(period.group(2)), Long.parseLong(period.group(1)));
    return new FootageProbe(
        file, width, height, stretch * width / height, rate, audioTracks(file, name, warnings));
  }

  /** Each is tried by itself, since a recording often lists one that has no packets. */
  private static List<Integer> audioTracks(Path file, String name, Consumer<String> warnings)
      throws IOException {
    List<Integer> tracks = new ArrayList<>();
    for (int track = 0; track < MAX_TRACKS; track++) {
      try {
        if (!firstFrame(file, " -map 0:a:" + track + "?").contains("#media_type 1: audio")) {
          break;
        }
        tracks.add(track);
      } catch (BadInputException e) {
        warnings.accept(
            name + ": audio track " + (track + 1) + " cannot be decoded, and is left out");
      }
    }
    return tracks;
  }

  /** FFmpeg's checksum listing of the first picture. If FFmpeg fails, its words are the message. */
  private static String firstFrame(Path file, String otherMaps) throws IOException {
    List<String> arguments = input(file);
    arguments.addAll(
        List.of(("-map 0:V:0" + otherMaps + " -frames:v 1 -t 1 -f framecrc -").split(" ")));
    try (Ffmpeg ffmpeg = Ffmpeg.start(arguments)) {
      try {
        return new String(ffmpeg.readAllBytes(), UTF_8);
      } catch (IOException e) {
        throw new BadInputException(
            String.valueOf(e.getMessage()).lines().skip(1).findFirst().orElse(""));
      }
    }
  }

  /** The arguments that open a file. Whatever it holds, FFmpeg opens nothing but files for it. */
  static List<String> input(Path file) {
    return new ArrayList<>(List.of("-protocol_whitelist", "file", "-i", spelling(file)));
  }

  /** A name that FFmpeg takes for neither a flag nor a protocol. */
  static String spelling(Path file) {
    return "file:" + file.toAbsolutePath();
  }

  /** MPEG-2's lowest rate that shows each frame equally long, or else that shows them all. */
  FrameRate standardFrameRate() {
    List<FrameRate> rates = SequenceHeaders.FRAME_RATES;
    return rates.stream()
        .filter(rate -> ticksOf(rate) % ownTicksAt(rate) == 0)
        .findFirst()
        .or(() -> rates.stream().filter(rate -> ticksOf(rate) >= ownTicksAt(rate)).findFirst())
        .orElse(rates.get(rates.size() - 1));
  }

  /** With {@link #ownTicksAt}, the two rates over one denominator. */
  private long ticksOf(FrameRate rate) {
    return rate.numerator() * frameRate.denominator();
  }

  private long ownTicksAt(FrameRate rate) {
    return frameRate.numerator() * rate.denominator();
  }
}
