package org.tsmill.analyze;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.OptionalLong;
import org.tsmill.analyze.Fault.Place;
import org.tsmill.ts.BigEndian;
import org.tsmill.ts.Clock;
import org.tsmill.ts.Crc32;

/**
 * An SCTE-35 splice_info_section.
 *
 * @param event splice_event_id, or the first segmentation_event_id
 * @param pts the splice time with pts_adjustment added, in 90 kHz ticks; empty if it is at once
 * @param duration of the break or the segment, in the same ticks
 */
record Cue(
    String command, String action, OptionalLong event, OptionalLong pts, OptionalLong duration) {
  static final int TABLE_ID = 0xFC;

  private static final int COMMAND_OFFSET = 13;
  private static final int SEGMENTATION_DESCRIPTOR = 2;
  private static final OptionalLong NONE = OptionalLong.empty();

  /** A cue, and where it was first sent. */
  record Sent(int pid, Place place, Cue cue) {}

  /** Empty for splice_null and bandwidth_reservation, which only keep the PID alive. */
  static Optional<Cue> parse(byte[] section) {
    if (section.length <= COMMAND_OFFSET + Crc32.SIZE) {
      return Optional.of(bare("malformed"));
    } else if (section[4] < 0) {
      return Optional.of(bare("encrypted"));
    }
    long adjustment = BigEndian.get(section, 4, 5);
    ByteBuffer data =
        ByteBuffer.wrap(section, 0, section.length - Crc32.SIZE).position(COMMAND_OFFSET + 1);
    try {
      return switch (BigEndian.u8(section, COMMAND_OFFSET)) {
        case 0x00, 0x07 -> Optional.empty();
        case 0x04 -> Optional.of(bare("splice_schedule"));
        case 0x05 -> Optional.of(insert(data, adjustment));
        case 0x06 -> Optional.of(signal(data, adjustment));
        default -> Optional.of(bare("private_command"));
      };
    } catch (BufferUnderflowException e) {
      return Optional.of(bare("malformed"));
    }
  }

  private static Cue bare(String command) {
    return new Cue(command, "", NONE, NONE, NONE);
  }

  private static Cue insert(ByteBuffer data, long adjustment) {
    OptionalLong event = OptionalLong.of(read(data, 4));
    if (data.get() < 0) {
      return new Cue("splice_insert", "cancel", event, NONE, NONE);
    }
    int flags = data.get();
    boolean wholeProgram = (flags & 0x40) != 0;
    boolean immediate = (flags & 0x10) != 0;
    OptionalLong pts = NONE;
    for (long part = wholeProgram ? 1 : read(data, 1); part > 0; part--) {
      read(data, wholeProgram ? 0 : 1); // component_tag
      pts = immediate ? NONE : spliceTime(data, adjustment);
    }
    OptionalLong duration =
        (flags & 0x20) == 0 ? NONE : OptionalLong.of(Clock.STAMP.wrap(read(data, 5)));
    return new Cue("splice_insert", flags < 0 ? "out" : "in", event, pts, duration);
  }

  private static Cue signal(ByteBuffer data, long adjustment) {
    OptionalLong pts = spliceTime(data, adjustment);
    for (long left = read(data, 2); left >= 2; ) {
      long tag = read(data, 1);
      byte[] body = new byte[(int) read(data, 1)];
      data.get(body);
      if (tag == SEGMENTATION_DESCRIPTOR) {
        return segment(ByteBuffer.wrap(body), pts);
      }
      left -= 2 + body.length;
    }
    return new Cue("time_signal", "", NONE, pts, NONE);
  }

  private static Cue segment(ByteBuffer data, OptionalLong pts) {
    read(data, 4); // identifier
    OptionalLong event = OptionalLong.of(read(data, 4));
    if (data.get() < 0) {
      return new Cue("time_signal", "cancel", event, pts, NONE);
    }
    int flags = data.get();
    read(data, flags < 0 ? 0 : 6 * read(data, 1)); // components
    OptionalLong duration = (flags & 0x40) == 0 ? NONE : OptionalLong.of(read(data, 5));
    read(data, read(data, 2) & 0xFF); // segmentation_upid
    String type = "segmentation type 0x%02X".formatted(read(data, 1));
    return new Cue("time_signal", type, event, pts, duration);
  }

  private static OptionalLong spliceTime(ByteBuffer data, long adjustment) {
    long first = read(data, 1);
    return first < 0x80
        ? NONE
        : OptionalLong.of(Clock.STAMP.wrap((first << 32 | read(data, 4)) + adjustment));
  }

  private static long read(ByteBuffer data, long size) {
    long value = 0;
    for (long i = 0; i < size; i++) {
      value = value << 8 | Byte.toUnsignedInt(data.get());
    }
    return value;
  }

  @Override
  public String toString() {
    return (command + " " + action).strip()
        + (event.isPresent() ? ", event " + event.getAsLong() : "")
        + (pts.isPresent() ? ", PTS " + pts.getAsLong() : "")
        + (duration.isPresent()
            ? ", for " + Time.text(duration.getAsLong() * Time.STAMP_TICK)
            : "");
  }
}
