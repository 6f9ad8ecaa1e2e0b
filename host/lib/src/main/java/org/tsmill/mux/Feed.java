package org.tsmill.mux;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.FrameRate;
import org.tsmill.es.AccessUnit;
import org.tsmill.es.ElementaryStream;
import org.tsmill.es.Format;
import org.tsmill.io.Source;
import org.tsmill.schedule.BufferLimits;
import org.tsmill.schedule.PesUnit;
import org.tsmill.schedule.UnitSource;
import org.tsmill.ts.Clock;

/** One reading of an elementary stream, as the contents of PES packets. */
final class Feed implements UnitSource, Closeable {
  /** Audio frames share a PES packet, to spare stuffing, up to this span and a third of B. */
  private static final long AUDIO_SPAN = Clock.STAMP.millis(100);

  /** The settings that all feeds share. */
  record Settings(
      @Nullable FrameRate frameRate, boolean atsc, boolean strict, Consumer<String> warnings) {
    Settings silent() {
      return new Settings(frameRate, atsc, strict, warning -> {});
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

  private Feed(Source source, InputStream input, Settings settings) throws IOException {
    this.source = source;
    this.settings = settings;
    this.input = input;
    stream = ElementaryStream.open(input, source.name(), settings.frameRate(), settings.warnings());
    pending = stream.next();
    if (pending == null) {
      throw new BadInputException(source.name() + ": holds no whole picture or audio frame");
    }
    firstFormat = pending.format();
    format = firstFormat;
    limits = BufferLimits.of(format, settings.atsc());
    signalling = Signalling.of(pending, settings.atsc());
  }

  static Feed open(Source source, Settings settings) throws IOException {
    InputStream input = source.open();
    try {
      return new Feed(source, input, settings);
    } catch (IOException | RuntimeException e) {
      try (input) {
        throw e;
      }
    }
  }

  Source source() {
    return source;
  }

  Format format() {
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
      format = first.format();
      limits = BufferLimits.of(format, settings.atsc());
    }
    byte[] data = first.data();
    long lastDts = first.dts();
    advance();
    if (!format.codec().isVideo()) {
      ByteArrayOutputStream frames = new ByteArrayOutputStream((int) limits.size() / 3);
      frames.writeBytes(data);
      while (pending != null && joins(pending, first, frames.size())) {
        frames.writeBytes(pending.data());
        lastDts = pending.dts();
        advance();
      }
      data = frames.toByteArray();
    }
    return new PesUnit(
        data, data.length, first.dts(), first.pts(), lastDts, first.randomAccess(), limits);
  }

  private boolean joins(AccessUnit frame, AccessUnit first, int size) {
    return frame.format().equals(format)
        && frame.dts() - first.dts() < AUDIO_SPAN
        && size + frame.data().length <= limits.size() / 3;
  }

  private void advance() throws IOException {
    accessUnits++;
    pending = stream.next();
  }

  @Override
  public void exceedsLimits(PesUnit unit) throws BadInputException {
    String declared =
        format instanceof Format.Video video
            ? "breaks its declared level (" + video.profileAndLevel() + ") or buffer size"
            : "is more than the standard allows for " + format.codec();
    long millis = Math.max(0, unit.pts()) * 1000 / Clock.STAMP.hertz();
    String problem =
        String.format(
            Locale.ROOT,
            "%s: %s at %d.%03d s: no mux rate gets it through the decoder's buffers in time",
            source.name(),
            declared,
            millis / 1000,
            millis % 1000);
    if (settings.strict()) {
      throw new BadInputException(problem + "; encode it anew, or mux without --strict");
    }
    settings.warnings().accept(problem + "; muxed for a larger decoder");
  }

  @Override
  public void close() throws IOException {
    input.close();
  }
}
