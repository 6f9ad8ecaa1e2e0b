package org.tsmill.player.demux.ts;

import java.util.BitSet;
import org.tsmill.device.wire.Contract.RecordPacket;
import org.tsmill.device.wire.Contract.RecordPes;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.player.demux.Track;
import org.tsmill.ts.Pes;

/** What each PID has been seen to carry. */
final class SeenPids {

  private static final int VIDEO_STREAM_IDS = 16;

  private final BitSet clear = new BitSet();
  private final BitSet scrambled = new BitSet();
  private final BitSet media = new BitSet();

  /**
   * Returns whether the packet is the first sign of clear PES packets on its PID, or of scrambling.
   */
  boolean note(ReceivedPacket packet) {
    int pid = packet.pid();
    boolean opens = packet.hasPesHeader();
    boolean hidden =
        (packet.has(RecordPacket.SCRAMBLING) && !packet.has(RecordPacket.ERROR))
            || packet.opensScrambledPes();
    BitSet kind = hidden ? scrambled : clear;
    if ((!opens && !hidden) || kind.get(pid)) {
      return false;
    }
    kind.set(pid);
    int streamId = opens ? packet.pesHeader(RecordPes.STREAM_ID) : 0;
    if (streamId >= Pes.AUDIO && streamId < Pes.VIDEO + VIDEO_STREAM_IDS) {
      media.set(pid);
    }
    return true;
  }

  boolean isClear(Track track) {
    return clear.get(track.id());
  }

  boolean isScrambled(Track track) {
    return scrambled.get(track.id());
  }

  boolean anyIsScrambled() {
    return !scrambled.isEmpty();
  }

  boolean isHeard(int pid) {
    return clear.get(pid) || scrambled.get(pid);
  }

  /** Whether its stream_id says audio or video. */
  boolean isMedia(int pid) {
    return media.get(pid);
  }
}
