package org.tsmill.mux;

import java.util.List;
import java.util.OptionalLong;
import org.tsmill.device.Engine;

/**
 * What a mux has written.
 *
 * @param rate in bit/s; empty if it varies
 */
public record MuxReport(OptionalLong rate, List<Stream> streams, Engine.Counters counters) {
  /**
   * One elementary stream.
   *
   * @param format for people, such as "H.264 High@4 1920x1080"
   * @param accessUnits its pictures or audio frames
   */
  public record Stream(int program, int pid, String source, String format, long accessUnits) {}
}
