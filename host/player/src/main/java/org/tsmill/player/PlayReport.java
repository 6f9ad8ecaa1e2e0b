package org.tsmill.player;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.tsmill.device.Engine;

/**
 * What a {@link Player} did.
 *
 * @param rebufferings how often playback stood still until more had arrived
 * @param senderPpm how much faster than the system's a live sender's clock ran; empty unless it was
 *     heard for about a minute without a break
 * @param soundCardPpm the same for the sound card, if there was one
 * @param counters the demux's; empty if the input was no transport stream
 */
public record PlayReport(
    Frames video,
    Frames audio,
    long rebufferings,
    OptionalDouble senderPpm,
    OptionalDouble soundCardPpm,
    Optional<Engine.Counters> counters) {

  /**
   * What became of the pictures, or the audio frames.
   *
   * @param timings a count for every kind
   * @param undecodable the units that the decoder refused
   */
  public record Frames(long presented, long dropped, Map<Timing, Long> timings, long undecodable) {
    public Frames {
      timings = Collections.unmodifiableMap(new EnumMap<>(timings));
    }
  }
}
