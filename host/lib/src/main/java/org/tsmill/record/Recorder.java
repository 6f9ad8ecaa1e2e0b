package org.tsmill.record;

import static org.tsmill.record.Request.require;

import java.io.IOException;
import java.util.function.Consumer;
import org.tsmill.device.Device;
import org.tsmill.io.Source;

/**
 * Records into a store, at once or by its schedule; docs/record.md has the rules. Listeners may be
 * called from any thread.
 */
public final class Recorder {
  /** As a number of sources. */
  public static final int NO_LIMIT = Integer.MAX_VALUE;

  /** Opens a device for one recording, which closes it. */
  public interface Devices {
    Device open() throws IOException;
  }

  final Store store;
  private final Devices devices;
  private int sources = NO_LIMIT;
  private Consumer<String> warnings = warning -> {};
  private Consumer<Recording> onStart = recording -> {};
  private Consumer<RecordReport> onEnd = report -> {};
  private volatile boolean stopped;

  public Recorder(Store store, Devices devices) {
    this.store = store;
    this.devices = devices;
  }

  /** How many scheduled recordings it makes at once. A board or a card makes one at most. */
  public Recorder sources(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("a recorder needs a source");
    }
    sources = count;
    return this;
  }

  /** Where warnings go. They may hold any character. By default they are dropped. */
  public Recorder warnings(Consumer<String> listener) {
    warnings = listener;
    return this;
  }

  /** Hears of each recording once its folder is there. */
  public Recorder onStart(Consumer<Recording> listener) {
    onStart = listener;
    return this;
  }

  /** Hears of each recording that ends with no exception, whatever its state. */
  public Recorder onEnd(Consumer<RecordReport> listener) {
    onEnd = listener;
    return this;
  }

  /** Records now, until the duration is over, the source ends, or it is cancelled or stopped. */
  public RecordReport record(Request request) throws IOException {
    request.checkValues();
    require(
        request.start == null && request.repeat == null,
        "a request with a start is for the schedule");
    Source source = request.newSource();
    if (source.origin().isPresent()) {
      require(
          request.duration == null,
          source.name() + ": a file is recorded whole; a duration goes with a URL or a pipe");
    }
    return capture(store.begin(request), false, warnings);
  }

  /**
   * Records what the store has and comes to have, and lets recordings expire, until it is stopped.
   * A failure of the device or the disk ends only its own recording; the first is thrown at the
   * end.
   */
  public void run() throws IOException {
    new ScheduleRun(this, usableSources(), warnings).work(false);
  }

  /** The same, but it also returns once nothing is pending. */
  public void runUntilDone() throws IOException {
    new ScheduleRun(this, usableSources(), warnings).work(true);
  }

  /** From any thread: ends its recordings in order, and lets it begin no more. */
  public void stop() {
    stopped = true;
  }

  boolean isStopped() {
    return stopped;
  }

  RecordReport capture(ActiveRecording active, boolean scheduled, Consumer<String> listener)
      throws IOException {
    RecordReport report;
    try (active) {
      onStart.accept(active.recording());
      report = new Capture(active, scheduled, store.clock, listener).run(devices, this::isStopped);
    }
    onEnd.accept(report);
    return report;
  }

  /** A device that cannot be had is better found now than when a recording is due. */
  private int usableSources() throws IOException {
    try (Device device = devices.open()) {
      if (sources == 1 || !device.isExclusive()) {
        return sources;
      }
      warnings.accept(device.name() + " has one engine of each kind, and so counts as one source");
      return 1;
    }
  }
}
