package org.tsmill.device;

/**
 * What a core was built with. A count of 0 means that the engine is absent.
 *
 * @param packetizerStreams how many streams the packetizer has
 * @param demuxSlots how many PIDs the demux can track
 */
public record Capabilities(int packetizerStreams, int demuxSlots) {
  /** Room for every PID in both engines. */
  public static final Capabilities FULL = new Capabilities(8192, 8192);
}
