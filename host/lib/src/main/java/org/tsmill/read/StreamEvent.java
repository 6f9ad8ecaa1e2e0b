package org.tsmill.read;

import java.util.OptionalInt;
import org.tsmill.ts.Pid;

/** Something that a {@link TsReader} met, other than content. */
public final class StreamEvent {
  /** What happened. Later releases will add kinds. */
  public enum Kind {
    /** Bytes that are in no packet follow. */
    SYNC_LOSS,
    /** A PID's continuity_counter shows that packets are missing. */
    PACKET_LOSS,
    /** A packet, a section or a part of a stream is damaged, and may have been left out. */
    DAMAGE,
    /** A PID is scrambled, and gives no sections or access units while it is. It is said once. */
    SCRAMBLING,
    /** A new time base starts on a PCR PID, so times before and after cannot be compared. */
    CLOCK_JUMP,
    /** A program has its first PMT, or one that differs from its last. */
    NEW_PMT,
    /** A stream's content is not of the codec that its PMT says. The content counts. */
    WRONG_PMT,
    /** The chosen program's PMT came so late that some of its packets may have been passed over. */
    LATE_PMT,
    /**
     * A source that is not a file has given nothing for a second. It is said once for each pause.
     */
    SILENCE
  }

  static final int NO_PID = -1;

  private final Kind kind;
  private final int pid;
  private final long packet;
  private final String description;

  StreamEvent(Kind kind, int pid, long packet, String description) {
    this.kind = kind;
    this.pid = pid;
    this.packet = packet;
    this.description = description;
  }

  public Kind kind() {
    return kind;
  }

  /** Empty if it concerns the whole stream. */
  public OptionalInt pid() {
    return pid == NO_PID ? OptionalInt.empty() : OptionalInt.of(pid);
  }

  /** The {@linkplain TsPacket#index index} of the packet at which it showed. */
  public long packet() {
    return packet;
  }

  /** A line for people. Its words may change. */
  @Override
  public String toString() {
    return "packet "
        + packet
        + ": "
        + (pid == NO_PID ? "" : "PID " + Pid.text(pid) + " ")
        + description;
  }
}
