package org.tsmill.player;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tsmill.device.Device;
import org.tsmill.io.Source;
import org.tsmill.io.live.LiveClock;
import org.tsmill.player.audio.LineSpeaker;
import org.tsmill.player.base.Av;
import org.tsmill.player.base.Nanos;
import org.tsmill.player.control.PlaySettings;
import org.tsmill.player.control.PlaybackControl;
import org.tsmill.player.demux.Choice;
import org.tsmill.player.input.Medium;
import org.tsmill.player.input.PlayerInput;
import org.tsmill.player.input.RecordingListing;
import org.tsmill.player.input.RemoteScheme;
import org.tsmill.player.video.Screen;
import org.tsmill.player.video.Window;

/**
 * Plays a stream in a window, with sound. A transport stream goes through the device's demux; other
 * containers go through FFmpeg, which also decodes. docs/play.md has the rules.
 */
public final class Player {
  private static final Duration LEAST_LATENCY = Duration.ofMillis(200);
  private static final Duration MOST_LATENCY = Duration.ofSeconds(3);
  private static final Duration LONGEST = Duration.ofDays(3650);

  private final PlayerInput input;
  private Choice choice = Choice.DEFAULT;
  private long start;
  private long duration = Long.MAX_VALUE;
  private double speed = 1;
  private long latency = 400 * Nanos.MILLI;
  private Thresholds thresholds = Thresholds.DEFAULT;
  private boolean headless;
  private @Nullable OutputStream trace;
  private Consumer<String> warnings = warning -> {};
  private Consumer<String> notices = notice -> {};
  private volatile @Nullable PlaybackControl deck;
  private volatile boolean stopped;

  Player(PlayerInput input) {
    this.input = input;
  }

  /** Plays a file, a pipe or what {@link org.tsmill.io.Url} reads. */
  public static Player of(Source source) {
    return new Player(
        new PlayerInput.Bytes(source.name(), () -> new Medium.Parts(List.of(source), false)));
  }

  /** Plays the recording in a folder, and follows it while it is being written. */
  public static Player ofRecording(Path folder) {
    return new Player(new PlayerInput.Bytes(folder.toString(), new RecordingListing(folder)));
  }

  /** Whether this is an RTSP or MMS address, which {@link #ofRemote} plays. */
  public static boolean isRemote(String url) {
    return RemoteScheme.of(url).isPresent();
  }

  /** Plays RTSP or MMS, and fails if the server is silent for {@code timeout}; zero is for ever. */
  public static Player ofRemote(String url, Duration timeout) {
    require(isRemote(url), "the address must be one of RTSP or MMS");
    require(
        !timeout.isNegative() && timeout.compareTo(LONGEST) <= 0,
        "the timeout must be from 0 to 10 years");
    return new Player(new PlayerInput.Remote(url, timeout));
  }

  /** By default the first that has clear video or audio. */
  public Player program(int number) {
    require(number >= 0, "a program number cannot be negative");
    choice = choice.withProgram(number);
    return this;
  }

  /** The audio track with this PID, or with this index in another container. */
  public Player audio(int id) {
    require(id >= 0, "an audio track's number cannot be negative");
    choice = choice.withAudio(id);
    return this;
  }

  /** The first audio track in this language, such as {@code eng}. */
  public Player language(String code) {
    choice = new Choice(choice.program(), Choice.ANY, code);
    return this;
  }

  /** Where to begin, counted from the start of the input. */
  public Player start(Duration position) {
    require(
        !position.isNegative() && position.compareTo(LONGEST) <= 0,
        "the start must be from 0 to 10 years");
    start = position.toNanos();
    return this;
  }

  /** How much to play. */
  public Player duration(Duration length) {
    require(
        length.compareTo(Duration.ZERO) > 0 && length.compareTo(LONGEST) <= 0,
        "the duration must be above 0, and at most 10 years");
    duration = length.toNanos();
    return this;
  }

  /** From 0.25 to 4. The pitch stays. */
  public Player speed(double factor) {
    require(
        factor >= PlaybackControl.SLOWEST && factor <= PlaybackControl.FASTEST_WITH_SOUND,
        "the speed must be from 0.25 to 4");
    speed = factor;
    return this;
  }

  /** How far behind a live sender's PCRs to play: from 200 ms to 3 s, and 400 ms by default. */
  public Player latency(Duration delay) {
    require(
        delay.compareTo(LEAST_LATENCY) >= 0 && delay.compareTo(MOST_LATENCY) <= 0,
        "the latency must be from 200ms to 3s");
    latency = delay.toNanos();
    return this;
  }

  public Player thresholds(Thresholds borders) {
    thresholds = borders;
    return this;
  }

  /** Decodes and keeps time, with no window or sound. */
  public Player headless() {
    headless = true;
    return this;
  }

  /** Writes a line of CSV for each frame. The stream is flushed at the end, and not closed. */
  public Player trace(OutputStream csv) {
    trace = csv;
    return this;
  }

  /** Hears what is wrong, from any thread. */
  public Player warnings(Consumer<String> listener) {
    warnings = listener;
    return this;
  }

  /** Hears which streams play, from any thread, whenever that changes. */
  public Player notices(Consumer<String> listener) {
    notices = listener;
    return this;
  }

  /** Plays until the end, until the user quits, or until {@link #stop}. */
  public PlayReport run(Device device) throws IOException {
    Playback playback = prepare(LiveClock.system());
    if (headless) {
      return playback.run(device, Screen.NONE, null);
    }
    try (Screen window = Window.open(input.name(), playback.deck())) {
      return playback.run(device, window, LineSpeaker.open(warnings).orElse(null));
    }
  }

  /** From any thread. A stopped player stays so. */
  public void stop() {
    stopped = true;
    PlaybackControl playing = deck;
    if (playing != null) {
      playing.stop();
    }
  }

  Playback prepare(LiveClock scheduler) throws IOException {
    Av.load();
    Writer csv = trace == null ? null : new BufferedWriter(new OutputStreamWriter(trace, UTF_8));
    PlaySettings settings =
        new PlaySettings(
            choice, start, duration, speed, latency, thresholds, csv, warnings, notices);
    Playback playback = new Playback(scheduler, input, settings);
    deck = playback.deck();
    if (stopped) {
      stop();
    }
    return playback;
  }

  private static void require(boolean holds, String rule) {
    if (!holds) {
      throw new IllegalArgumentException(rule);
    }
  }
}
