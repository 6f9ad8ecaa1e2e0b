package org.tsmill.es.raw;

import java.io.IOException;
import org.tsmill.BadInputException;
import org.tsmill.codec.Codec;
import org.tsmill.es.Probe;
import org.tsmill.es.frame.Skip;
import org.tsmill.es.frame.Tags;

/** Reads into an input until its codec is plain, or refuses it. */
final class StreamStart {
  private static final int FIRST_LOOK = 4 << 10;
  private static final int LONGEST_LOOK = 4 << 20;

  /** How far video that starts in mid-GOP is followed in search of its parameter sets. */
  private static final long LONGEST_SEARCH = 256 << 20;

  /** More start codes than random bytes have in the longest look. */
  private static final int START_CODES_OF_VIDEO = 6;

  private StreamStart() {}

  /** Leaves the buffer where framing can begin, having reported what lay before. */
  static Codec find(InputBuffer input, String name, SkipWarnings warnings) throws IOException {
    if (!input.fill(1)) {
      throw new BadInputException(name + ": the input is empty");
    }
    skipTags(input);
    long tagsEnd = input.offset();
    Codec codec = search(input, name);
    if (tagsEnd > 0) {
      warnings.skipped(0, tagsEnd, Skip.TAG.toString());
    }
    if (input.offset() > tagsEnd) {
      warnings.skipped(tagsEnd, input.offset() - tagsEnd, Skip.NO_HEADER.toString());
    }
    return codec;
  }

  /** Cover art can be of any size, and can look like anything. */
  private static void skipTags(InputBuffer input) throws IOException {
    long length;
    do {
      input.fill(Tags.HEADER_SIZE);
      length = Tags.id3v2Length(input.data(), input.from(), input.to());
      input.dropTo(input.offset() + length);
    } while (length > 0);
  }

  private static Codec search(InputBuffer input, String name) throws IOException {
    for (int look = FIRST_LOOK; ; look = Math.min(4 * look, LONGEST_LOOK)) {
      boolean more = input.fill(look);
      byte[] data = input.data();
      int from = input.from();
      int to = from + Math.min(look, input.size());
      String refusal = Refusals.ofContainer(name, data, from, to);
      boolean lastChance = !more || look == LONGEST_LOOK;
      if (refusal == null) {
        Codec codec = Probe.guess(data, from, to - from, lastChance);
        if (codec != null) {
          return codec;
        }
        if (!lastChance) {
          continue;
        }
        refusal = Refusals.ofCodec(name, data, from, to);
      }
      if (refusal != null) {
        throw new BadInputException(name + ": " + refusal);
      }
      boolean video = Probe.countStartCodes(data, from, to, -1) >= START_CODES_OF_VIDEO;
      if (!video || !more || input.offset() >= LONGEST_SEARCH) {
        throw unrecognised(name, input.offset() + to - from, video);
      }
      input.dropTo(input.offset() + look - look / 4);
    }
  }

  private static BadInputException unrecognised(String name, long searched, boolean video) {
    String found =
        video
            ? "they have start codes, but no sequence header or parameter sets with a picture"
            : "give H.264, HEVC, MPEG-1 or MPEG-2 video, Dirac, VC-2, AAC in ADTS or LATM,"
                + " MPEG audio, AC-3, E-AC-3, DTS or Ogg Opus";
    return new BadInputException(
        name + ": no stream recognised in the first " + searched + " bytes; " + found);
  }
}
