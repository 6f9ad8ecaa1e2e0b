package org.tsmill.statmux;

import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Consumer;
import org.tsmill.io.Source;
import org.tsmill.requant.Reduction;

/** Makes raw MPEG-2 video smaller without encoding it again. docs/requantiser.md has the rules. */
public final class Requantise {
  /** What was done. The sizes are those of the pictures, without any junk between them. */
  public static final class Result {
    private final Reduction.Report counts;

    private Result(Reduction.Report counts) {
      this.counts = counts;
    }

    /** How many were read, and so written. */
    public long pictures() {
      return counts.pictures();
    }

    /** The old size. */
    public long bytesIn() {
      return counts.bytesIn();
    }

    /** The new size. It is above the one asked for if the video cannot be made that small. */
    public long bytesOut() {
      return counts.bytesOut();
    }
  }

  private final Source video;
  private final double ratio;
  private Consumer<String> warnings = warning -> {};

  /** The ratio is the new size over the old, from 0.01 to 1. */
  public Requantise(Source video, double ratio) {
    if (!(ratio >= 0.01 && ratio <= 1)) {
      throw new IllegalArgumentException("the ratio must be from 0.01 to 1");
    }
    this.video = video;
    this.ratio = ratio;
  }

  /** Hears what is wrong with the video. */
  public Requantise warnings(Consumer<String> listener) {
    warnings = listener;
    return this;
  }

  /**
   * Reads the video once, and leaves {@code output} open.
   *
   * @throws org.tsmill.BadInputException if the source is not raw MPEG-2 video
   */
  public Result run(OutputStream output) throws IOException {
    return new Result(Reduction.run(video, ratio, output, warnings));
  }
}
