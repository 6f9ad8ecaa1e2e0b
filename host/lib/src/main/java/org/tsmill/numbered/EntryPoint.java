package org.tsmill.numbered;

import java.io.IOException;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tsmill.FrameRate;
import org.tsmill.codec.Format;
import org.tsmill.demux.DemuxReport;
import org.tsmill.es.frame.Frame;
import org.tsmill.es.raw.RateChoice;
import org.tsmill.numbered.ReceivedTrack.Framed;

/** Starts the video at a random access point, and each audio stream at the frame nearest to it. */
final class EntryPoint {
  /** Audio frames kept while the video's start is not known: over 5 s. */
  private static final int MAX_WAITING = 1024;

  /** How often the video's numbers may have wrapped before the input began. */
  private static final int MAX_WRAPS = 64;

  private static final long NANOS = 1_000_000_000;
  private static final long NEAR = 3 * NANOS;

  private final long firstPacket;
  private final @Nullable FrameRate forced;
  private boolean hasVideo;
  private @Nullable FrameRate frameRate;
  private long firstShown;
  private long entryNumber;
  private long openingNumber;

  /** Whether no picture to come can be shown before {@code firstShown}. */
  private boolean settled;

  EntryPoint(long firstPacket, @Nullable FrameRate forced) {
    this.firstPacket = firstPacket;
    this.forced = forced;
  }

  void expectVideo() {
    hasVideo = true;
  }

  void endVideo() {
    settled = true;
  }

  /** Writes or drops the units that can be decided. */
  void pass(ReceivedTrack track) throws IOException {
    while (!track.ready.isEmpty()) {
      Framed next = track.ready.element();
      if (track.pid == Syntax.VIDEO_PID) {
        passPicture(track, next.unit(), next.frame());
      } else if (track.start.isPresent() || (isDecided() && startsAudio(track, next))) {
        track.write(next.unit().data());
      } else if (!isDecided() && track.ready.size() <= MAX_WAITING) {
        return;
      }
      track.ready.remove();
    }
  }

  private boolean isDecided() {
    return settled || !hasVideo;
  }

  private void passPicture(ReceivedTrack track, NumberedFrame unit, @Nullable Frame frame)
      throws IOException {
    if (track.start.isPresent()) {
      settled |= unit.number() > entryNumber;
      if (settled || frame == null || !frame.leading()) {
        firstShown = settled ? firstShown : Math.min(firstShown, unit.number());
        track.write(unit.data());
      }
    } else if (frame != null
        && frame.randomAccess()
        && unit.packet() >= firstPacket
        && frame.format() instanceof Format.Video video) {
      frameRate = RateChoice.of(video, forced);
      openingNumber = track.openingNumber();
      entryNumber = unit.number();
      firstShown = entryNumber;
      track.start = Optional.of(new DemuxReport.Start(unit.packet(), Optional.empty()));
      track.write(frame.standalone(unit.data()));
    }
  }

  private boolean startsAudio(ReceivedTrack track, Framed next) {
    Frame frame = next.frame();
    Optional<Duration> offset = Optional.empty();
    if (frameRate != null && frame != null && frame.format() instanceof Format.Audio audio) {
      long nanos = offset(track, next.unit(), frame.duration(), audio.sampleRate(), frameRate);
      if (2 * nanos <= -nanos(1, frame.duration(), audio.sampleRate())) {
        return false;
      }
      offset = Optional.of(Duration.ofNanos(nanos));
    } else if (hasVideo || next.unit().packet() < firstPacket) {
      return false;
    }
    track.start = Optional.of(new DemuxReport.Start(next.unit().packet(), offset));
    return true;
  }

  /**
   * How long after the first picture an audio frame starts. An input may start after the numbers
   * have wrapped, each at its own time. But the first frames of all streams are near in time.
   */
  private long offset(
      ReceivedTrack track, NumberedFrame unit, int samples, int sampleRate, FrameRate rate) {
    long audioSpan = nanos(Syntax.NUMBERS, samples, sampleRate);
    long gap = Long.MAX_VALUE;
    for (long wraps = 0; wraps < MAX_WRAPS && Math.abs(gap) > NEAR; wraps++) {
      long video =
          nanos(openingNumber + wraps * Syntax.NUMBERS, rate.denominator(), rate.numerator());
      long apart = nanos(track.openingNumber(), samples, sampleRate) - video;
      long nearest = Math.floorMod(apart + audioSpan / 2, audioSpan) - audioSpan / 2;
      gap = Math.abs(nearest) < Math.abs(gap) ? nearest : gap;
    }
    return gap
        + nanos(unit.number() - track.openingNumber(), samples, sampleRate)
        - nanos(firstShown - openingNumber, rate.denominator(), rate.numerator());
  }

  /** How long so many frames last, at so many ticks of a clock each. */
  private static long nanos(long frames, long ticks, long hertz) {
    return BigInteger.valueOf(frames)
        .multiply(BigInteger.valueOf(ticks))
        .multiply(BigInteger.valueOf(NANOS))
        .divide(BigInteger.valueOf(hertz))
        .longValue();
  }
}
