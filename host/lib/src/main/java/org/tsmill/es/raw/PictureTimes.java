package org.tsmill.es.raw;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.codec.AccessUnit;
import org.tsmill.es.frame.Frame;

/** Derives the times of pictures that are pushed to it, as {@link ElementaryStream} does. */
public final class PictureTimes {
  private final Stamper stamper;

  public PictureTimes() throws BadInputException {
    stamper = new VideoStamper(new RateChoice("", null, new SkipWarnings("", warning -> {})));
  }

  /** Takes a picture's bytes. Call it only when {@link #poll} has nothing. */
  public void add(Frame frame, byte[] data) {
    stamper.add(ByteBuffer.wrap(data), frame.traits());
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
