package org.tsmill.statmux;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tsmill.codec.Codec;
import org.tsmill.codec.Format;
import org.tsmill.io.Source;
import org.tsmill.layout.Feed;
import org.tsmill.schedule.PesUnit;
import org.tsmill.schedule.UnitLog;
import org.tsmill.statmux.complexity.ComplexityCopy;
import org.tsmill.statmux.control.StreamOutline;
import org.tsmill.ts.Clock;

/** The first reading of a stream: its units' times and sizes, and a master's complexities. */
final class FirstPass implements Closeable {
  /** The duration of a stream's only unit. */
  private static final long LONE_UNIT = Clock.STAMP.millis(40);

  private final Feed feed;
  private final UnitLog log;
  private final List<String> warnings = new ArrayList<>();
  private @Nullable ComplexityCopy complexities;
  private long firstDts;
  private long end;

  FirstPass(Source source, Feed.Settings settings) throws IOException {
    feed = Feed.open(source, settings.warning(warnings::add));
    log = new UnitLog(isMaster() ? new MasterPictures(feed) : feed);
    if (isMaster()
        && settings.frameRate() != null
        && feed.format() instanceof Format.Video video
        && video.frameRate() != null
        && !settings.frameRate().equals(video.frameRate())) {
      warnings.add(
          "%s: is stamped at %s frames a second, but its headers still declare %s; to change those, make the master with --fps"
              .formatted(source.name(), settings.frameRate(), video.frameRate()));
    }
  }

  Feed feed() {
    return feed;
  }

  /**
   * Reads the stream, on any thread, and returns the warnings. It writes over no {@code inputs}.
   */
  List<String> run(List<Source> inputs) throws IOException {
    long count = 0;
    long previous = 0;
    for (PesUnit unit = log.next(); unit != null; unit = log.next()) {
      firstDts = count == 0 ? unit.dts() : firstDts;
      end = unit.lastDts() + (count++ == 0 ? LONE_UNIT : unit.dts() - previous);
      previous = unit.lastDts();
      log.recycle(unit);
    }
    feed.close();
    if (isMaster()) {
      complexities = new ComplexityCopy(feed.source());
      complexities.load(count, inputs, warnings::add);
    }
    return warnings;
  }

  long firstDts() {
    return firstDts;
  }

  StreamOutline outline(Share share, long origin) {
    ComplexityCopy known = complexities;
    StreamOutline.Rereadable<StreamOutline.Lookup> lookups =
        known == null ? null : () -> known.reader()::next;
    return new StreamOutline(feed.source().name(), log::replay, lookups, share, origin, end, 0);
  }

  private boolean isMaster() {
    return feed.format().codec() == Codec.MPEG2_VIDEO;
  }

  @Override
  public void close() throws IOException {
    try (feed;
        log) {
      if (complexities != null) {
        complexities.close();
      }
    }
  }
}
