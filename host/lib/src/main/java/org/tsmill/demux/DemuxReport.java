package org.tsmill.demux;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tsmill.device.Engine;

/**
 * What a run wrote, and what it met on the way.
 *
 * @param streams in the order of their PIDs
 * @param damage the kinds that occurred, in sync and on the PIDs that were asked for
 * @param warnings all else that a user should know, a line each
 */
public record DemuxReport(
    List<Stream> streams,
    Map<Damage, Count> damage,
    List<String> warnings,
    Engine.Counters counters) {

  /**
   * One file that was written.
   *
   * @param kind for people, such as "H.264"
   * @param units how many sections, or PES packets with data, it comes from
   * @param start where it starts, if it is audio or video and a first packet was chosen
   */
  public record Stream(
      int pid,
      String kind,
      Path file,
      long bytes,
      long units,
      boolean sections,
      Optional<Start> start) {}

  /**
   * The first picture or audio frame of a file.
   *
   * @param packet the packet that opens the PES packet in which it starts
   * @param offset for audio that follows a video, how long it starts after the first picture shown
   */
  public record Start(long packet, Optional<Duration> offset) {}

  /** How much of one kind of damage there was. Packets are numbered from 0. */
  public record Count(long total, long firstPacket) {}
}
