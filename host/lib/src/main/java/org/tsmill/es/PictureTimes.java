package org.tsmill.es;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.ts.Slice;

/** Derives the times of pictures that are pushed to it, as {@link ElementaryStream} does. */
public final class PictureTimes {
  private final Stamper stamper;

  public PictureTimes() throws BadInputException {
    stamper = new VideoStamper(new RateChoice("", null, new Warnings("", warning -> {})));
  }

  /** Takes a picture's bytes. Call it only when {@link #poll} has nothing. */
  public void add(Frame frame, byte[] data) {
    byte[] delimiter = frame.traits().preamble().missingDelimiter();
    byte[] whole = data;
    if (delimiter.length > 0) {
      whole = Arrays.copyOf(delimiter, delimiter.length + data.length);
      System.arraycopy(data, 0, whole, delimiter.length, data.length);
    }
    stamper.add(Slice.of(whole), frame.traits());
  }

  /** The next picture in decode order, if its times are known yet. */
  public @Nullable AccessUnit poll() {
    return stamper.poll();
  }

  /** No more pictures come, so all that are held can be polled. */
  public void end() {
    stamper.end();
  }
}
