package org.tsmill.io;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tsmill.io.net.Download;

/**
 * Ends a job in order: on request, after a time, or when a source times out. To the job each of
 * these looks like the end of its input, so it finishes its output and gives its report. A stopper
 * serves one job, which must read the sources that {@link #watch(Source)} returns.
 */
public final class Stopper implements AutoCloseable {
  private final List<StoppableSource> sources = new CopyOnWriteArrayList<>();
  private final List<Sink> sinks = new CopyOnWriteArrayList<>();
  private volatile Consumer<String> warnings = warning -> {};
  private volatile boolean stopped;
  private @Nullable Duration limit;
  private @Nullable Timer timer;

  /** One with no time limit. */
  public Stopper() {}

  /**
   * Stops the job this long after its stream begins on the network: when a URL gives its first
   * bytes, or, if no input is live, when a sink that sends to one is watched. All that live inputs
   * have received by then is still written or sent. A job with no URL is not timed.
   */
  public synchronized Stopper after(Duration time) {
    if (time.isNegative() || time.isZero()) {
      throw new IllegalArgumentException("the time must be more than 0");
    }
    limit = time;
    return this;
  }

  /** Hears, from any thread, why a source has timed out or could not be stopped. */
  public Stopper warnings(Consumer<String> listener) {
    warnings = listener;
    return this;
  }

  /**
   * The same source, but one that ends when it is stopped or {@linkplain Url#timeout times out}. It
   * fails instead if nothing has come from it yet, or if a download of a stated length stalls.
   *
   * <p>A live source listens from this call on, so that nothing is lost while a device starts, and
   * can be read only once. Watch a {@link Url}'s own source, and wrap the result if need be.
   */
  public Source watch(Source source) throws IOException {
    boolean remote = source.isLive() || source instanceof Download;
    StoppableSource watched =
        new StoppableSource(source, remote ? this::startTimer : () -> {}, this::warn);
    sources.add(watched);
    if (stopped) {
      watched.stop();
    }
    return watched;
  }

  /** Lets {@link #stop} cut short what {@code sink} sends to a URL. Returns the same sink. */
  public Sink watch(Sink sink) {
    sinks.add(sink);
    if (sink.setsThePace()) {
      startTimer();
    }
    return sink;
  }

  /**
   * From any thread. The sources end after what they have received, and a URL is sent no more. A
   * read that waits on a pipe or a server is not cut short.
   */
  public void stop() {
    sinks.forEach(Sink::stop);
    stopSources();
  }

  /**
   * The watched sources that ended because they timed out, so that the job's output is not whole.
   */
  public List<Source> timedOut() {
    return List.copyOf(sources.stream().filter(StoppableSource::hasTimedOut).toList());
  }

  /** Stops everything. The live sources' ports are then free, and their counts final. */
  @Override
  public void close() {
    synchronized (this) {
      limit = null;
      if (timer != null) {
        timer.cancel();
      }
    }
    stop();
  }

  private synchronized void startTimer() {
    if (limit != null && timer == null) {
      TimerTask end =
          new TimerTask() {
            @Override
            public void run() {
              if (sources.stream().anyMatch(Source::isLive)) {
                stopSources();
              } else {
                stop();
              }
            }
          };
      timer = new Timer("tsmill-duration", true);
      timer.schedule(end, limit.toMillis());
    }
  }

  private void stopSources() {
    stopped = true;
    sources.forEach(StoppableSource::stop);
  }

  private void warn(IOException trouble) {
    warnings.accept(String.valueOf(trouble.getMessage()));
  }
}
