package org.tsmill.layout;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.FrameRate;
import org.tsmill.codec.AccessUnit;
import org.tsmill.codec.Format;
import org.tsmill.es.CodecTable;
import org.tsmill.es.frame.BufferLimits;
import org.tsmill.es.frame.Signalling;
import org.tsmill.es.raw.ElementaryStream;
import org.tsmill.io.Source;
import org.tsmill.io.support.PatientInput;
import org.tsmill.schedule.PesUnit;
import org.tsmill.schedule.UnitSource;
import org.tsmill.ts.Clock;
import org.tsmill.ts.Slice;

/** One reading of an elementary stream, as the contents of PES packets. */
public final class Feed implements UnitSource, Closeable {
  /** Audio frames share a PES packet, to spare stuffing, up to this span and a third of B. */
  private static final long AUDIO_SPAN = Clock.STAMP.millis(100);

  /** The settings that all feeds share. */
  public record Settings(
      @Nullable FrameRate frameRate, boolean atsc, boolean strict, Consumer<String> warnings) {
    public Settings silent() {
      return warning(warning -> {});
    }

    public Settings warning(Consumer<String> listener) {
      return new Settings(frameRate, atsc, strict, listener);
    }
  }

  private final Source source;
  private final Settings settings;
  private final InputStream input;
  private final ElementaryStream stream;
  private final Format firstFormat;
  private final Signalling signalling;
  private Format format;
  private BufferLimits limits;
  private @Nullable AccessUnit pending;
  private long accessUnits;
  private boolean changedCodec;
  private Consumer<String> excesses;

  private Feed(Source source, InputStream input, Settings settings) throws IOException {
    this.source = source;
    this.settings = settings;
    this.input = input;
    excesses = settings.warnings();
    stream = ElementaryStream.open(input, source.name(), settings.frameRate(), settings.warnings());
    pending = Objects.requireNonNull(stream.next()); // Opening refuses a stream with no unit.
    firstFormat = pending.format();
    format = firstFormat;
    limits = CodecTable.limits(format, settings.atsc());
    signalling = CodecTable.signalling(pending, settings.atsc());
  }

  public static Feed open(Source source, Settings settings) throws IOException {
    InputStream stream = source.open();
    InputStream input = source.file().isPresent() ? stream : new PatientInput(stream);
    try {
      return new Feed(source, input, settings);
    } catch (IOException | RuntimeException e) {
      try (input) {
        throw e;
      }
    }
  }

  public void flushBeforeWaiting(Flushable output) {
    if (input instanceof PatientInput pipe) {
      pipe.flushBeforeWaiting(output);
    }
  }

  /** For a silent second reading, which alone is scheduled: where to say that it breaks limits. */
  public Feed reportingTo(Consumer<String> listener) {
    excesses = listener;
    return this;
  }

  public Source source() {
    return source;
  }

  public Format format() {
    return firstFormat;
  }

  /** The limits of the latest unit; before the first, of that. */
  BufferLimits limits() {
    return limits;
  }

  Signalling signalling() {
    return signalling;
  }

  long accessUnits() {
    return accessUnits;
  }

  @Override
  public @Nullable PesUnit next() throws IOException {
    AccessUnit first = pending;
    if (first == null) {
      return null;
    }
    if (!first.format().equals(format)) {
      if (first.format().codec() != format.codec() && !changedCodec) {
        changedCodec = true;
        settings
            .warnings()
            .accept(
                source.name()
                    + ": changes from "
                    + format.codec()
                    + " to "
                    + first.format().codec()
                    + " at "
                    + Clock.STAMP.text(first.pts())
                    + ", but the PMT names only the first");
      }
      format = first.format();
      limits = CodecTable.limits(format, settings.atsc());
    }
    Slice data = ElementaryStream.dataOf(first);
    long lastDts = first.dts();
    advance();
    if (!format.codec().isVideo()) {
      ByteArrayOutputStream frames = new ByteArrayOutputStream((int) limits.size() / 3);
      frames.writeBytes(first.data());
      while (pending != null && joins(pending, first, frames.size())) {
        frames.writeBytes(pending.data());
        lastDts = pending.dts();
        advance();
      }
      data = Slice.of(frames.toByteArray());
    }
    return new PesUnit(data, first.dts(), first.pts(), lastDts, first.randomAccess(), limits);
  }

  @Override
  public void recycle(PesUnit unit) {
    stream.recycle(unit.data());
  }

  private boolean joins(AccessUnit frame, AccessUnit first, int size) {
    return frame.format().equals(format)
        && frame.lostBefore() == 0
        && frame.dts() - first.dts() < AUDIO_SPAN
        && size + frame.size() <= limits.size() / 3;
  }

  private void advance() throws IOException {
    accessUnits++;
    pending = stream.next();
  }

  @Override
  public void exceedsLimits(PesUnit unit) throws BadInputException {
    String problem = source.name() + ": " + unit.describeExcess(format);
    if (settings.strict()) {
      throw new BadInputException(
          problem
              + "; encode it within these limits (FFmpeg: -maxrate, -bufsize), or mux without --strict");
    }
    excesses.accept(problem + "; muxed for a larger decoder");
  }

  @Override
  public void close() throws IOException {
    input.close();
  }
}
