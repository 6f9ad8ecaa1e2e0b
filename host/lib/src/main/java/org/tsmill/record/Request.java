package org.tsmill.record;

import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.io.Source;
import org.tsmill.io.Url;
import org.tsmill.io.support.Printable;
import org.tsmill.ts.Pid;

/** What to record, and when. With no program or PID chosen, it is the whole multiplex. */
public final class Request {
  private static final Duration LIVE_TIMEOUT = Duration.ofSeconds(2);
  private static final Duration LONGEST = Duration.ofDays(36_500);

  final String source;
  final Set<Integer> programs = new TreeSet<>();
  final Set<Integer> pids = new TreeSet<>();
  String name = "";
  @Nullable ZonedDateTime start;
  @Nullable Duration duration;
  @Nullable RepeatRule repeat;
  @Nullable Duration keep;
  @Nullable Duration timeout;

  private final @Nullable Source stream;

  /** A {@link Url} that can be read. It is tried again whenever it is lost. */
  public Request(String url) {
    this(url, null);
  }

  /** A file or a pipe, which is read once and cannot be scheduled. */
  public Request(Source stream) {
    this(stream.name(), stream);
  }

  private Request(String source, @Nullable Source stream) {
    this.source = source;
    this.stream = stream;
  }

  /** What lists call it: any text. */
  public Request name(String text) {
    name = text;
    return this;
  }

  /** Keeps a program, with whatever streams its PMT comes to have. */
  public Request program(int number) {
    programs.add(number);
    return this;
  }

  /** Keeps a stream, with its program's tables and clock. Those not chosen are then left out. */
  public Request pid(int pid) {
    pids.add(pid);
    return this;
  }

  /** For a schedule. A series goes by the clocks of this time's zone. */
  public Request start(ZonedDateTime time) {
    start = time;
    return this;
  }

  public Request duration(Duration length) {
    duration = length;
    return this;
  }

  /**
   * Makes it a series: {@code daily}, {@code weekly}, {@code weekdays}, {@code sat,sun}, {@code
   * 6h}.
   */
  public Request repeat(String rule) throws BadInputException {
    repeat = RepeatRule.parse(rule);
    return this;
  }

  /** Lets the recording expire this long after its end. */
  public Request keep(Duration time) {
    keep = time;
    return this;
  }

  /** How long a URL may be silent before it counts as lost; zero is for ever. */
  public Request timeout(Duration limit) {
    timeout = limit;
    return this;
  }

  boolean isUrl() {
    return stream == null;
  }

  Source newSource() throws BadInputException {
    return stream != null ? stream : new Url(source).timeout(patience()).source();
  }

  /** To give up on a server is to lose what it still holds, so that takes longer. */
  Duration patience() throws BadInputException {
    if (timeout != null) {
      return timeout;
    }
    return isUrl() && new Url(source).source().isLive() ? LIVE_TIMEOUT : Url.DEFAULT_TIMEOUT;
  }

  /** Of a request that has been stored. */
  ZonedDateTime firstStart() {
    return Objects.requireNonNull(start);
  }

  Instant endAfter(Instant begin) {
    return duration == null ? Instant.MAX : begin.plus(duration);
  }

  String sourceWithoutSecrets() {
    return Printable.withoutSecrets(source);
  }

  /** A copy for a single recording, from {@code url} at {@code time}. */
  Request once(String url, ZonedDateTime time) {
    Request copy = new Request(url, stream).name(name).start(time);
    copy.programs.addAll(programs);
    copy.pids.addAll(pids);
    copy.duration = duration;
    copy.keep = keep;
    copy.timeout = timeout;
    return copy;
  }

  void checkValues() throws BadInputException {
    for (Duration time : new @Nullable Duration[] {duration, keep, timeout}) {
      require(
          time == null || (!time.isNegative() && time.compareTo(LONGEST) <= 0),
          "a time cannot be negative, or over 100 years");
    }
    require(duration == null || !duration.isZero(), "the duration must be more than 0");
    require(
        start == null || (start.getYear() >= 0 && start.getYear() <= 9999),
        "the year must have four digits");
    require(
        programs.stream().allMatch(number -> number >= 1 && number <= 0xFFFF),
        "programs are numbered from 1 to 65535");
    require(
        pids.stream().allMatch(pid -> pid >= Pid.FIRST_FREE && pid < Pid.NULL),
        "PIDs from 0x0020 to 0x1FFE can be chosen; the tables are always recorded");
    if (repeat != null) {
      require(
          duration != null && duration.compareTo(repeat.step()) <= 0,
          "a series needs a duration that is no longer than its interval");
    }
  }

  static void require(boolean condition, String otherwise) throws BadInputException {
    if (!condition) {
      throw new BadInputException(otherwise);
    }
  }
}
