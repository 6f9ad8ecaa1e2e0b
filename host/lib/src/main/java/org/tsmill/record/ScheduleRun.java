package org.tsmill.record;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tsmill.io.support.OutputFile;
import org.tsmill.record.Recording.State;

/** A recorder's run through the schedule. Each recording has a thread of its own. */
final class ScheduleRun {
  private static final Duration TICK = Duration.ofMillis(200);
  private static final Duration EXPIRY_INTERVAL = Duration.ofMinutes(1);

  private final Recorder recorder;
  private final Store store;
  private final int sources;
  private final Consumer<String> warnings;
  private final List<Thread> running = new ArrayList<>();
  private final AtomicReference<@Nullable IOException> firstFailure = new AtomicReference<>();

  /** What has begun is never pending again, so it need not be read at each tick. */
  private final Set<EntryFolder> begun = new HashSet<>();

  /** A trouble is told when it appears, and not at each tick for which it lasts. */
  private Set<String> troubles = new HashSet<>();

  private Set<String> earlierTroubles = new HashSet<>();
  private Instant nextExpiry = Instant.MIN;

  ScheduleRun(Recorder recorder, int sources, Consumer<String> warnings) {
    this.recorder = recorder;
    this.sources = sources;
    this.warnings = warnings;
    store = recorder.store;
  }

  void work(boolean untilDone) throws IOException {
    OutputFile.createFolder(store.folder);
    // A store that cannot be written is better found now than when a recording is due.
    StoreLock.hold(store.folder, lock -> true);
    try {
      while (!recorder.isStopped()) {
        running.removeIf(thread -> !thread.isAlive());
        if (!tick() && untilDone && running.isEmpty()) {
          break;
        }
        Thread.sleep(TICK.toMillis());
      }
      for (Thread thread : running) {
        thread.join();
      }
    } catch (InterruptedException e) {
      recorder.stop();
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("recording was interrupted");
    }
    IOException failure = firstFailure.get();
    if (failure != null) {
      throw failure;
    }
  }

  /** Returns whether anything was pending. */
  private boolean tick() {
    earlierTroubles = troubles;
    troubles = new HashSet<>();
    Instant now = store.clock.instant();
    List<Recording> pending = new ArrayList<>();
    attempt(() -> findPending(now, pending));
    pending.sort(Comparator.comparing(recording -> recording.entry.nextStart(now).toInstant()));
    pending.forEach(recording -> attempt(() -> serve(recording, now)));
    if (!now.isBefore(nextExpiry)) {
      nextExpiry = now.plus(EXPIRY_INTERVAL);
      attempt(store::expire);
    }
    return !pending.isEmpty();
  }

  private void findPending(Instant now, List<Recording> pending) throws IOException {
    List<EntryFolder> folders = store.folders();
    begun.retainAll(new HashSet<>(folders));
    folders.forEach(files -> attempt(() -> addIfPending(files, now, pending)));
  }

  private void addIfPending(EntryFolder files, Instant now, List<Recording> pending)
      throws IOException {
    Optional<Recording> found = begun.contains(files) ? Optional.empty() : Recording.in(files, now);
    if (found.isPresent() && found.get().state() == State.PENDING) {
      pending.add(found.get());
    } else if (found.isPresent()) {
      begun.add(files);
    }
  }

  private void serve(Recording request, Instant now) throws IOException {
    if (request.entry.hasMisses(now)) {
      store.noteMisses(request.files).ifPresent(missed -> warnings.accept(missed.toString()));
    }
    if (request.entry.isDue(now) && running.size() >= sources) {
      tell(request.folder() + ": is due, and waits for a source to be free");
    } else if (request.entry.isDue(now)) {
      store.take(request.files).ifPresent(this::start);
    }
  }

  private void start(ActiveRecording active) {
    Thread thread = new Thread(() -> capture(active), "tsmill-record-" + active.files.id());
    running.add(thread);
    thread.start();
  }

  private void capture(ActiveRecording active) {
    Consumer<String> named = warning -> warnings.accept(active.files.path() + ": " + warning);
    try {
      recorder.capture(active, true, named);
    } catch (IOException | RuntimeException e) {
      IOException failure =
          e instanceof IOException known ? known : new IOException("internal error: " + e, e);
      named.accept("has ended: " + failure.getMessage());
      firstFailure.compareAndSet(null, failure);
    }
  }

  private interface Step {
    void run() throws IOException;
  }

  /** One bad entry, or a disk that is full for a while, must not end the other recordings. */
  private void attempt(Step step) {
    try {
      step.run();
    } catch (IOException e) {
      tell(String.valueOf(e.getMessage()));
    }
  }

  private void tell(String trouble) {
    if (troubles.add(trouble) && !earlierTroubles.contains(trouble)) {
      warnings.accept(trouble);
    }
  }
}
