package org.tsmill.statmux;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tsmill.BadInputException;
import org.tsmill.FrameRate;
import org.tsmill.es.SequenceHeaders;
import org.tsmill.io.support.Ffmpeg;

/** What FFmpeg finds in a file that a master is to be made from. */
record Footage(Path file, int width, int height, FrameRate frameRate, int audioTracks) {
  private static final Pattern SIZE = Pattern.compile("#dimensions 0: (\\d{1,5})x(\\d{1,5})");
  private static final Pattern PERIOD = Pattern.compile("#tb 0: ([1-9]\\d*)/([1-9]\\d*)");
  private static final Pattern AUDIO = Pattern.compile("#media_type \\d+: audio");

  /** Decodes the first frame, and reads the header of FFmpeg's checksum listing. */
  static Footage probe(Path file, String name) throws IOException {
    List<String> arguments = input(file);
    arguments.addAll(List.of("-map 0:V:0 -map 0:a? -frames:v 1 -t 1 -f framecrc -".split(" ")));
    String listing;
    try (Ffmpeg ffmpeg = Ffmpeg.start(arguments)) {
      try {
        listing = new String(ffmpeg.readAllBytes(), UTF_8);
      } catch (IOException e) {
        String said = String.valueOf(e.getMessage()).lines().skip(1).findFirst().orElse("");
        throw new BadInputException(name + ": FFmpeg finds no video in it: " + said);
      }
    }
    Matcher size = SIZE.matcher(listing);
    Matcher period = PERIOD.matcher(listing);
    if (!size.find() || !period.find()) {
      throw new BadInputException(name + ": FFmpeg finds no video in it");
    }
    return new Footage(
        file,
        Integer.parseInt(size.group(1)),
        Integer.parseInt(size.group(2)),
        new FrameRate(Long.parseLong(period.group(2)), Long.parseLong(period.group(1))),
        (int) AUDIO.matcher(listing).results().count());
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
