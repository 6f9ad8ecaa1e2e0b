package org.tsmill.remux;

import java.util.List;
import java.util.OptionalLong;
import org.tsmill.device.Engine;

/**
 * What a remux has written.
 *
 * @param rate in bit/s; empty if it is variable
 * @param streams those that the first tables name
 * @param clockJumps how often a program's time base changed
 * @param counters the packetizer's
 */
public record RemuxReport(
    OptionalLong rate, List<Stream> streams, long clockJumps, Engine.Counters counters) {
  /**
   * A stream of the output, and where it came from.
   *
   * @param kind for people, such as "H.264" or "teletext"
   */
  public record Stream(
      int program, int pid, String kind, String source, int sourceProgram, int sourcePid) {}
}
