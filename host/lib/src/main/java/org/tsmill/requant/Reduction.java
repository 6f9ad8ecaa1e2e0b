package org.tsmill.requant;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.tsmill.BadInputException;
import org.tsmill.es.AccessUnit;
import org.tsmill.es.Codec;
import org.tsmill.es.ElementaryStream;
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

  /** About so many pictures are sampled for the first level, in runs as long as a usual group. */
  private static final int SCOUTED = 36;

  private static final int SCOUTED_RUN = 12;

  /** So many at the end are fitted to what is left of the budget. */
  private static final int FITTED = 6;

  /** The content is the size without the stuffing at the end, which every level removes. */
  private record Waiting(Slice unit, PictureType type, int content) {}

  private final ElementaryStream stream;
  private final double ratio;
  private final Requantiser requantiser;
  private final LevelControl control = new LevelControl();
  private final ArrayDeque<Waiting> queue = new ArrayDeque<>();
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
    control.start(scout(), ratio * bytesIn);
    while (!queue.isEmpty()) {
      Waiting next = queue.remove();
      Slice unit = next.unit();
      double budget = ratio * bytesIn - bytesOut;
      int level = ratio < 1 ? control.level(budget) : 0;
      Slice result =
          level > 0 && ended && queue.size() < FITTED
              ? requantiser.toSize(
                  unit, (int) (budget * control.share(next.type(), next.content())))
              : requantiser.atLevel(unit, level);
      output.write(result.toArray());
      control.done(next.type(), next.content(), result.size(), level);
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
        Slice bytes = unit.bytes();
        PictureType type = PictureType.claimedBy(bytes);
        int content = bytes.size();
        while (content > 1 && bytes.array()[bytes.offset() + content - 1] == 0) {
          content--;
        }
        queue.add(new Waiting(bytes, type, content));
        control.expect(type, content);
        queuedBytes += bytes.size();
        bytesIn += bytes.size();
        pictures++;
      }
    }
  }

  private List<Estimate> scout() {
    Requantiser scout = new Requantiser(text -> {});
    int runStride = Math.max(1, queue.size() / SCOUTED);
    int sliceStride = 1 + Math.min(SCOUTED, queue.size()) / 2;
    List<Estimate> estimates = new ArrayList<>();
    int index = 0;
    for (Waiting waiting : queue) {
      if (index++ / SCOUTED_RUN % runStride == 0) {
        Slice unit = waiting.unit();
        Slice content = new Slice(unit.array(), unit.offset(), waiting.content(), unit.prefix());
        estimates.add(scout.sample(content, sliceStride));
      }
    }
    return estimates;
  }
}
