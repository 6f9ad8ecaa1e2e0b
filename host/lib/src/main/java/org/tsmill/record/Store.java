package org.tsmill.record;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static org.tsmill.record.Request.require;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tsmill.BadInputException;
import org.tsmill.io.support.Failures;
import org.tsmill.io.support.OutputFile;
import org.tsmill.record.Recording.State;

/**
 * A folder of recordings and of requests for them; docs/record.md has the rules. Any number of
 * threads and processes may use it at once. The folder is made when something is first put in.
 */
public final class Store {
  private static final Duration LONGEST_STOP = Duration.ofSeconds(10);

  final Path folder;
  final Clock clock;

  public Store(Path folder) {
    this(folder, Clock.system(ZoneId.systemDefault()));
  }

  /** With a clock of its own, whose zone is the one that lists are in. */
  public Store(Path folder, Clock clock) {
    this.folder = folder;
    this.clock = clock;
  }

  /** Adds a request, for a {@link Recorder} to take at its time. */
  public Recording schedule(Request request) throws IOException {
    request.checkValues();
    require(request.isUrl(), request.source + ": only a URL can be scheduled");
    require(
        request.start != null && request.duration != null,
        "a scheduled recording needs a start and a duration");
    request.newSource();
    Instant now = clock.instant();
    StoreEntry given = StoreEntry.pending(request);
    // What a series has had before now was never asked for, and so is not missed.
    StoreEntry entry =
        request.repeat == null ? given : given.from(given.nextStart(now).toInstant());
    require(
        request.endAfter(entry.start().toInstant()).isAfter(now),
        "a recording that starts at " + Listing.time(entry.start()) + " is over already");
    OutputFile.createFolder(folder);
    EntryFolder files = StoreLock.hold(folder, lock -> add(lock, entry));
    return Recording.in(files, now).orElseThrow(() -> unknown(files.id()));
  }

  /**
   * All that it holds. This writes nothing.
   *
   * @param sources how many recordings can run at once, by which conflicts are found
   */
  public Listing list(int sources) throws IOException {
    Instant now = clock.instant();
    List<Recording> recordings = new ArrayList<>();
    Map<String, String> unreadable = new LinkedHashMap<>();
    for (EntryFolder files : folders()) {
      try {
        Recording.in(files, now).ifPresent(recordings::add);
      } catch (IOException e) {
        unreadable.put(files.id(), String.valueOf(e.getMessage()));
      }
    }
    return new Listing(recordings, unreadable, sources, now.atZone(clock.getZone()));
  }

  /**
   * Withdraws a pending request or series, and returns nothing. Of a recording in progress it asks
   * the recorder to stop, waits up to 10 s for that, and returns what is kept.
   */
  public Optional<Recording> cancel(String id) throws IOException {
    EntryFolder files = find(id);
    boolean withdrawn =
        StoreLock.hold(
            folder,
            lock -> {
              State state = look(files).state();
              if (state == State.PENDING) {
                files.remove();
                return true;
              }
              require(
                  state == State.IN_PROGRESS,
                  files.path() + ": has ended, so it cannot be cancelled; delete removes it");
              files.askToStop();
              return false;
            });
    if (withdrawn) {
      return Optional.empty();
    }
    long asked = System.nanoTime();
    while (files.isClaimed() && System.nanoTime() - asked < LONGEST_STOP.toNanos()) {
      LockSupport.parkNanos(20_000_000);
    }
    return Recording.in(files, clock.instant());
  }

  /**
   * Removes a request that is not in progress, with its segments, even if it is damaged. Returns
   * false if its folder stays, because that holds files that are not the store's.
   */
  public boolean delete(String id) throws IOException {
    EntryFolder files = find(id);
    return StoreLock.hold(
        folder,
        lock -> {
          boolean inProgress;
          try {
            inProgress = look(files).isInProgress();
          } catch (EntryJson.Damaged e) {
            inProgress = files.isClaimed();
          }
          require(!inProgress, files.path() + ": is being recorded; cancel it first");
          return files.remove();
        });
  }

  /** Deletes the recordings whose time to be kept is over, and returns them. */
  public List<Recording> expire() throws IOException {
    return deleteThose(recording -> recording.entry.expiry());
  }

  /** The same, and also all others that ended at least {@code age} ago. */
  public List<Recording> expire(Duration age) throws IOException {
    require(!age.isNegative(), "an age cannot be negative");
    List<Recording> expired = new ArrayList<>(expire());
    expired.addAll(deleteThose(recording -> recording.entry.afterEnd(age)));
    return expired;
  }

  private List<Recording> deleteThose(Function<Recording, Optional<Instant>> expiry)
      throws IOException {
    List<Recording> deleted = new ArrayList<>();
    Instant now = clock.instant();
    for (Recording recording : list(Recorder.NO_LIMIT).recordings()) {
      // What has ended never changes, but another process may have deleted it first.
      if (expiry.apply(recording).filter(time -> !time.isAfter(now)).isPresent()) {
        StoreLock.hold(folder, lock -> recording.files.hasEntry() && recording.files.remove());
        deleted.add(recording);
      }
    }
    return deleted;
  }

  /** Adds a recording that starts at once. */
  ActiveRecording begin(Request request) throws IOException {
    OutputFile.createFolder(folder);
    StoreEntry entry = StoreEntry.begun(request, ZonedDateTime.now(clock), null);
    return StoreLock.hold(folder, lock -> ActiveRecording.ofNew(lock.newFolder(), entry, request));
  }

  /** Takes a request whose time has come, unless it is gone or another recorder was first. */
  Optional<ActiveRecording> take(EntryFolder files) throws IOException {
    return StoreLock.hold(
        folder,
        lock -> {
          Instant now = clock.instant();
          StoreEntry entry = Recording.in(files, now).map(found -> found.entry).orElse(null);
          if (entry == null || !entry.isDue(now) || entry.hasMisses(now)) {
            return Optional.empty();
          }
          Request request = entry.request();
          ZonedDateTime start = entry.nextStart(now);
          if (request.repeat == null) {
            return Optional.of(
                ActiveRecording.of(files, StoreEntry.begun(request, start, null), request));
          }
          // The series moves on first, so that no failure can have a start recorded twice.
          files.write(entry.from(start.toInstant().plusMillis(1)));
          StoreEntry episode = StoreEntry.begun(request, start, files.id());
          return Optional.of(ActiveRecording.ofNew(lock.newFolder(), episode, request));
        });
  }

  /** Enters a failure for the starts of a series that have gone by with no recorder. */
  Optional<Recording> noteMisses(EntryFolder series) throws IOException {
    return StoreLock.hold(
        folder,
        lock -> {
          StoreEntry entry = series.read().orElse(null);
          Instant now = clock.instant();
          if (entry == null || !entry.hasMisses(now)) {
            return Optional.empty();
          }
          ZonedDateTime next = entry.nextStart(now);
          String reason =
              "no recorder was free at its time, nor at any other before " + Listing.time(next);
          StoreEntry missed =
              StoreEntry.begun(entry.request(), entry.start(), series.id())
                  .ended(State.FAILED, reason, now);
          series.write(entry.from(next.toInstant()));
          return Optional.of(new Recording(add(lock, missed), missed));
        });
  }

  private static EntryFolder add(StoreLock lock, StoreEntry entry) throws IOException {
    EntryFolder files = lock.newFolder();
    try {
      files.write(entry);
      return files;
    } catch (IOException e) {
      files.remove();
      throw e;
    }
  }

  /**
   * In the order of their IDs. A link is passed over, since what it leads to is not the store's.
   */
  List<EntryFolder> folders() throws IOException {
    requireFolder();
    try (Stream<Path> paths = Files.list(folder)) {
      return paths
          .map(EntryFolder::new)
          .filter(files -> isId(files.id()) && Files.isDirectory(files.path(), NOFOLLOW_LINKS))
          .sorted(Comparator.comparingLong(files -> Long.parseLong(files.id())))
          .toList();
    } catch (IOException e) {
      throw Failures.of(folder.toString(), "read", e);
    }
  }

  static boolean isId(String text) {
    return text.matches("[1-9]\\d{0,16}");
  }

  private EntryFolder find(String id) throws BadInputException {
    requireFolder();
    if (!isId(id)
        || !Files.isDirectory(folder.resolve(id), NOFOLLOW_LINKS)
        || !new EntryFolder(folder.resolve(id)).hasEntry()) {
      throw unknown(id);
    }
    return new EntryFolder(folder.resolve(id));
  }

  private Recording look(EntryFolder files) throws IOException {
    return Recording.in(files, clock.instant()).orElseThrow(() -> unknown(files.id()));
  }

  private void requireFolder() throws BadInputException {
    require(Files.isDirectory(folder), folder + ": there is no such store");
  }

  private BadInputException unknown(String id) {
    return new BadInputException(folder + ": has no recording with the ID '" + id + "'");
  }
}
