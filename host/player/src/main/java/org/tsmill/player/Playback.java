package org.tsmill.player;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.bytedeco.ffmpeg.avformat.AVInputFormat;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.device.Device;
import org.tsmill.io.live.LiveClock;
import org.tsmill.player.audio.AudioRenderer;
import org.tsmill.player.audio.SilentSpeaker;
import org.tsmill.player.audio.SoundCard;
import org.tsmill.player.audio.Speaker;
import org.tsmill.player.base.Nanos;
import org.tsmill.player.base.Scope;
import org.tsmill.player.control.Feeder;
import org.tsmill.player.control.FilePace;
import org.tsmill.player.control.FrameTally;
import org.tsmill.player.control.LivePace;
import org.tsmill.player.control.Pace;
import org.tsmill.player.control.Pass;
import org.tsmill.player.control.PlaySettings;
import org.tsmill.player.control.PlaybackControl;
import org.tsmill.player.control.Status;
import org.tsmill.player.decode.AudioDecoding;
import org.tsmill.player.decode.VideoDecoding;
import org.tsmill.player.demux.ContainerDemuxer;
import org.tsmill.player.demux.Demuxer;
import org.tsmill.player.demux.RawDemuxer;
import org.tsmill.player.demux.SenderClock;
import org.tsmill.player.demux.ts.TransportDemuxer;
import org.tsmill.player.input.Container;
import org.tsmill.player.input.Formats;
import org.tsmill.player.input.Inlet;
import org.tsmill.player.input.InletStream;
import org.tsmill.player.input.Medium;
import org.tsmill.player.input.PlayerInput;
import org.tsmill.player.video.Screen;
import org.tsmill.player.video.VideoRenderer;
import org.tsmill.timing.Drift;

/** One run of the player: it starts the threads, waits for the end, and reports. */
final class Playback {
  /** How often the status is brought up to date, and a scan shows a picture. */
  private static final long TICK = 125 * Nanos.MILLI;

  /** A thread's work. */
  private interface Work {
    void run() throws IOException;
  }

  /** A thread's work on one pass. */
  private interface Stage {
    void run(Pass pass) throws IOException;
  }

  private final LiveClock scheduler;
  private final PlayerInput input;
  private final PlaySettings settings;
  private final Scope scope;
  private final @Nullable Inlet inlet;
  private final @Nullable SenderClock sender;
  private final Drift cardClock = SoundCard.newClock();
  private final PlaybackControl deck;
  private final Announcer announcer;
  private final FrameTally video;
  private final FrameTally audio;
  private final AtomicInteger running = new AtomicInteger();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
  private volatile @Nullable Demuxer demuxer;

  Playback(LiveClock scheduler, PlayerInput input, PlaySettings settings) throws IOException {
    this.scheduler = scheduler;
    this.input = input;
    this.settings = settings;
    scope = new Scope(scheduler);
    inlet =
        input instanceof PlayerInput.Bytes bytes
            ? new Inlet(scheduler, new Medium(bytes.name(), bytes.listing()), this::fail)
            : null;
    boolean live = inlet != null ? inlet.medium().isLive() : ((PlayerInput.Remote) input).isLive();
    if (live && (settings.start() > 0 || settings.speed() != 1)) {
      throw new BadInputException(
          input.name() + ": is live, so it plays from now and at its own speed; record it first");
    }
    sender = live ? new SenderClock() : null;
    deck = new PlaybackControl(scheduler, cardClock, live, settings);
    announcer = new Announcer(input.name(), settings);
    video = new FrameTally("video", settings.trace());
    audio = new FrameTally("audio", settings.trace());
  }

  PlaybackControl deck() {
    return deck;
  }

  /** Plays to the end. With no speaker, the system clock stands in for the sound card's. */
  PlayReport run(Device device, Screen screen, @Nullable Speaker speaker) throws IOException {
    Speaker output = speaker != null ? speaker : new SilentSpeaker(scheduler, 0);
    try (SoundCard card = new SoundCard(scheduler, output, cardClock, settings.warnings());
        VideoDecoding pictures = new VideoDecoding(video, settings.warnings());
        AudioDecoding sounds = new AudioDecoding(audio, settings.warnings())) {
      Pace pace =
          sender == null
              ? new FilePace(deck::speed)
              : new LivePace(scheduler, sender, cardClock, settings.latency());
      Thresholds thresholds = settings.thresholds();
      trace(FrameTally.TRACE_HEADER);
      if (inlet != null) {
        inlet.start();
      }
      start("demux", () -> demultiplex(device));
      startStage("video-decoder", pictures::decode);
      startStage("audio-decoder", sounds::decode);
      startStage(
          "video-renderer", new VideoRenderer(scheduler, deck, screen, thresholds, video)::play);
      startStage(
          "audio-renderer",
          new AudioRenderer(deck, card, cardClock, pace, thresholds, audio)::play);
      try {
        supervise(screen);
      } finally {
        shutDown();
      }
      trace("");
      return report(speaker != null, pictures.hasEverDecoded() || sounds.hasEverDecoded());
    }
  }

  private void start(String name, Work work) {
    running.incrementAndGet();
    scheduler.start(
        name,
        () -> {
          guard(work);
          running.decrementAndGet();
          scheduler.signal();
        });
  }

  private void startStage(String name, Stage stage) {
    start(name, () -> followPasses(stage));
  }

  private void guard(Work work) {
    try {
      work.run();
    } catch (Scope.Abandoned e) {
      // Playback is over.
    } catch (IOException | RuntimeException | Error e) {
      fail(e);
    }
  }

  private void fail(Throwable cause) {
    if (!deck.isOver()) {
      failure.compareAndSet(null, cause);
    }
    deck.stop();
  }

  private void followPasses(Stage stage) throws IOException {
    while (!deck.isOver()) {
      Pass pass = deck.pass();
      try {
        stage.run(pass);
        pass.scope.sleepUntil(LiveClock.FOREVER);
      } catch (Scope.Abandoned e) {
        // On to the next.
      }
    }
  }

  private void demultiplex(Device device) throws IOException {
    Demuxer opened = open(device);
    demuxer = opened;
    followPasses(new Feeder(scheduler, deck, opened)::feed);
  }

  private Demuxer open(Device device) throws IOException {
    if (inlet == null) {
      PlayerInput.Remote remote = (PlayerInput.Remote) input;
      return new ContainerDemuxer(
          Container.at(remote.url(), remote.timeout(), scope), sender, scheduler);
    }
    AVInputFormat format = sender != null ? null : Formats.containerOf(inlet, device, scope);
    if (format == null) {
      return new TransportDemuxer(inlet, device, sender, settings.warnings());
    }
    return Formats.isRaw(format)
        ? new RawDemuxer(new InletStream(inlet, scope), settings.warnings())
        : new ContainerDemuxer(Container.in(inlet, format, scope), null, scheduler);
  }

  private void supervise(Screen screen) throws IOException {
    long scannedAt = scheduler.now();
    while (!scheduler.await(deck::isOver, scheduler.now() + TICK)) {
      if (Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException(input.name() + ": playing was interrupted");
      }
      Pass pass = deck.pass();
      if (!pass.still || pass.hasShownAll()) {
        deck.scan(scheduler.now() - scannedAt);
        scannedAt = scheduler.now();
      }
      if (pass.clock.hasStarted()) {
        announcer.announce(deck.contents().menu());
      }
      screen.describe(Status.of(deck), Status.progressOf(deck));
      trace("");
    }
  }

  /** Adds to the trace, and passes on all that is in it. */
  private void trace(String text) throws IOException {
    if (settings.trace() != null) {
      settings.trace().append(text).flush();
    }
  }

  private void shutDown() throws IOException {
    deck.stop();
    scope.abandon();
    scheduler.await(() -> running.get() == 0, LiveClock.FOREVER);
    Demuxer opened = demuxer;
    try (opened) {
      if (inlet != null) {
        inlet.close();
      }
    }
  }

  private PlayReport report(boolean hadSpeaker, boolean decodedAny) throws IOException {
    Throwable failed = failure.get();
    if (failed instanceof IOException e) {
      throw e;
    } else if (failed instanceof RuntimeException e) {
      throw e;
    } else if (failed instanceof Error e) {
      throw e;
    }
    if (deck.pass().hasShownAll() && deck.pass().audio.isOver() && !decodedAny) {
      throw new BadInputException(input.name() + ": holds no picture or sound that can be decoded");
    }
    announcer.announce(deck.contents().menu());
    Demuxer opened = demuxer;
    return new PlayReport(
        video.frames(),
        audio.frames(),
        deck.rebufferings(),
        sender == null ? OptionalDouble.empty() : sender.ppm(),
        hadSpeaker ? cardClock.ppm() : OptionalDouble.empty(),
        opened == null ? Optional.empty() : opened.counters());
  }
}
