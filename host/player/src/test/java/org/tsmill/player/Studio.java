package org.tsmill.player;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceSpec;
import org.tsmill.io.Source;
import org.tsmill.io.live.LiveClock;
import org.tsmill.player.base.Nanos;
import org.tsmill.player.control.PlaybackControl;
import org.tsmill.testing.Transmission;

/** Runs the whole player, threads, demux and decoders included, in simulated time. */
public final class Studio {
  static final long LIP_SYNC = 20 * Nanos.MILLI;

  /** What a user does. */
  interface Script {
    void act(PlaybackControl deck) throws Exception;
  }

  public final LiveClock scheduler;
  public final Eye eye;
  public final List<String> warnings = new ArrayList<>();
  final List<String> notices = new ArrayList<>();
  public Ear ear;
  String device = "ref";

  public Studio() {
    this(new SimulatedScheduler(300 * Nanos.SECOND));
  }

  Studio(LiveClock scheduler) {
    this.scheduler = scheduler;
    eye = new Eye(scheduler);
    ear = new Ear(scheduler, 0);
  }

  public static long seconds(double seconds) {
    return Math.round(seconds * Nanos.SECOND);
  }

  PlayReport play(Path file) throws IOException {
    return play(Player.of(Source.of(file)), deck -> {});
  }

  PlayReport play(Source source) throws IOException {
    return play(Player.of(source), deck -> {});
  }

  PlayReport play(Transmission sender) throws IOException {
    return play(live(sender));
  }

  PlayReport play(Path file, Script script) throws IOException {
    return play(Player.of(Source.of(file)), script);
  }

  PlayReport play(Player player, Script script) throws IOException {
    Playback playback = player.warnings(warnings::add).notices(notices::add).prepare(scheduler);
    CompletableFuture<Void> acted = new CompletableFuture<>();
    scheduler.start(
        "user",
        () -> {
          try {
            script.act(playback.deck());
            acted.complete(null);
          } catch (Exception | AssertionError e) {
            acted.completeExceptionally(e);
            playback.deck().stop();
          }
        });
    try (Device opened = DeviceSpec.parse(device).open()) {
      PlayReport report = playback.run(opened, eye, ear);
      assertThat(acted).as("the script has come to its end").isDone();
      acted.join();
      return report;
    }
  }

  /** The source on which a transmission arrives by this scheduler's time. */
  Source live(Transmission sender) {
    return new Source() {
      @Override
      public InputStream open() {
        return sender.open(arrival -> scheduler.await(() -> false, arrival));
      }

      @Override
      public String name() {
        return "broadcast";
      }

      @Override
      public Optional<Path> file() {
        return Optional.empty();
      }

      @Override
      public boolean isLive() {
        return true;
      }
    };
  }

  void watch(double seconds) {
    scheduler.await(() -> false, scheduler.now() + seconds(seconds));
  }

  /** For each flash between two moments, how long after the nearest beep it came. */
  List<Long> offsets(long from, long to) {
    NavigableSet<Long> beeps = new TreeSet<>(ear.beeps);
    beeps.addAll(List.of(Long.MIN_VALUE / 2, Long.MAX_VALUE / 2));
    List<Long> offsets = new ArrayList<>();
    for (long flash : eye.flashes()) {
      long late = flash - beeps.floor(flash);
      long early = beeps.ceiling(flash) - flash;
      if (flash >= from && flash < to) {
        offsets.add(late < early ? late : -early);
      }
    }
    return offsets;
  }

  void assertLipSync(int leastFlashes) {
    assertLipSync(0, Long.MAX_VALUE, leastFlashes);
  }

  public void assertLipSync(long from, long to, int leastFlashes) {
    assertThat(offsets(from, to))
        .hasSizeGreaterThanOrEqualTo(leastFlashes)
        .allSatisfy(offset -> assertThat(offset).isBetween(-LIP_SYNC, LIP_SYNC));
  }

  /** Watches for a while, and checks lip sync in it. */
  void watchInSync(double seconds, int leastFlashes) {
    long from = scheduler.now();
    watch(seconds);
    assertLipSync(from, scheduler.now(), leastFlashes);
  }

  /** The longest time for which the picture stood still. */
  long longestFreeze() {
    return IntStream.range(1, eye.shown.size())
        .mapToLong(i -> eye.shown.get(i).at() - eye.shown.get(i - 1).at())
        .max()
        .orElseThrow();
  }

  /** For docs/play.md. */
  void printOffsets(String title) {
    LongSummaryStatistics all =
        offsets(0, Long.MAX_VALUE).stream().mapToLong(each -> each).summaryStatistics();
    System.out.printf(
        "%s: %d flashes, from %.1f to %.1f ms after their beeps%n",
        title, all.getCount(), all.getMin() / 1e6, all.getMax() / 1e6);
  }
}
