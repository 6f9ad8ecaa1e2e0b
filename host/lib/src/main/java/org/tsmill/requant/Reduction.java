package org.tsmill.requant;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.function.Consumer;
import org.tsmill.BadInputException;
import org.tsmill.codec.AccessUnit;
import org.tsmill.codec.Codec;
import org.tsmill.es.raw.ElementaryStream;
import org.tsmill.io.Source;
import org.tsmill.ts.Slice;

/**
 * Requantises a raw MPEG-2 video stream to a share of its size, in one pass. It reads some seconds
 * ahead, so that the level can stay steady and still meet the size at an end that nobody announced.
 */
public final class Reduction {
  /** The sizes are those of the pictures, without any junk between them. */
  public record Report(long pictures, long bytesIn, long bytesOut) {}

  private static final int AHEAD_PICTURES = 360;
  private static final int AHEAD_BYTES = 16 << 20;

  /** So many at the end of a short stream are fitted to what is left of the budget. */
  private static final int FITTED = 6;

  private static final int SHORT_STREAM = 100;

  private final ElementaryStream stream;
  private final double ratio;
  private final Requantiser requantiser;
  private final LevelControl control = new LevelControl();
  private final ArrayDeque<Slice> queue = new ArrayDeque<>();
  private long queuedBytes;
  private boolean ended;
  private long pictures;
  private long bytesIn;
  private long bytesOut;

  private Reduction(ElementaryStream stream, double ratio, Consumer<String> warnings) {
    this.stream = stream;
    this.ratio = ratio;
    requantiser = new Requantiser(warnings);
  }

  /**
   * Writes the smallest stream that it can, if that is larger than asked for.
   *
   * @throws BadInputException if the source is not raw MPEG-2 video
   */
  public static Report run(
      Source source, double ratio, OutputStream output, Consumer<String> warnings)
      throws IOException {
    try (InputStream in = source.open()) {
      ElementaryStream stream = ElementaryStream.open(in, source.name(), null, warnings);
      Codec codec = stream.format().codec();
      if (codec != Codec.MPEG2_VIDEO) {
        throw new BadInputException(
            source.name() + ": this is " + codec + ", and only MPEG-2 video can be requantised");
      }
      return new Reduction(stream, ratio, text -> warnings.accept(source.name() + ": " + text))
          .writeTo(output);
    }
  }

  private Report writeTo(OutputStream output) throws IOException {
    readAhead();

    while (!queue.isEmpty()) {
      Slice unit = queue.remove();
      double budget = ratio * bytesIn - bytesOut;
      int level = ratio < 1 ? control.level(budget) : 0;
      Slice result =
          level > 0 && ended && queue.size() < FITTED && pictures < SHORT_STREAM
              ? requantiser.toSize(unit, (int) (budget * control.share(level)))
              : requantiser.atLevel(unit, level);
      output.write(result.toArray());
      control.done(level, result.size());
      bytesOut += result.size();
      queuedBytes -= unit.size();
      stream.recycle(unit);
      readAhead();
    }
    return new Report(pictures, bytesIn, bytesOut);
  }

  private void readAhead() throws IOException {
    while (!ended && queue.size() < AHEAD_PICTURES && queuedBytes < AHEAD_BYTES) {
      AccessUnit unit = stream.next();
      if (unit == null) {
        ended = true;
      } else {
        Slice bytes = ElementaryStream.dataOf(unit);
        queue.add(bytes);
        control.expect(bytes);
        queuedBytes += bytes.size();
        bytesIn += bytes.size();
        pictures++;
      }
    }
  }
}
