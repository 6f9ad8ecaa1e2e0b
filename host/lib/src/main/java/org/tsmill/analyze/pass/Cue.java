package org.tsmill.analyze.pass;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import org.tsmill.analyze.Fault.Place;
import org.tsmill.analyze.findings.FineTime;
import org.tsmill.si.Descriptor;
import org.tsmill.si.Section;
import org.tsmill.si.SegmentationDescriptor;
import org.tsmill.si.SpliceInfo;

/**
 * What the report says of an SCTE-35 cue.
 *
 * @param event splice_event_id, or the first segmentation_event_id
 * @param pts the splice time with pts_adjustment added, in 90 kHz ticks; empty if it is at once
 * @param duration of the break or the segment, in the same ticks
 */
public record Cue(
    String command, String action, OptionalLong event, OptionalLong pts, OptionalLong duration) {

  private static final OptionalLong NONE = OptionalLong.empty();

  /** A cue, and where it was first sent. */
  public record Sent(int pid, Place place, Cue cue) {}

  /** Empty for splice_null and bandwidth_reservation, which only keep the PID alive. */
  static Optional<Cue> of(Section section) {
    SpliceInfo cue = SpliceInfo.parse(section).orElse(null);
    if (cue == null) {
      return Optional.of(bare("malformed"));
    }
    String command = cue.command().name().toLowerCase(Locale.ROOT);
    return switch (cue.command()) {
      case SPLICE_NULL, BANDWIDTH_RESERVATION -> Optional.empty();
      case SPLICE_SCHEDULE, PRIVATE_COMMAND, ENCRYPTED -> Optional.of(bare(command));
      case SPLICE_INSERT -> {
        String action = cue.cancels() ? "cancel" : cue.isOutOfNetwork() ? "out" : "in";
        yield Optional.of(new Cue(command, action, cue.eventId(), cue.time(), cue.duration()));
      }
      case TIME_SIGNAL -> Optional.of(signal(command, cue));
    };
  }

  private static Cue bare(String command) {
    return new Cue(command, "", NONE, NONE, NONE);
  }

  private static Cue signal(String command, SpliceInfo cue) {
    SegmentationDescriptor segment =
        Descriptor.find(cue.descriptors(), SegmentationDescriptor.class).orElse(null);
    if (segment == null) {
      return new Cue(command, "", NONE, cue.time(), NONE);
    }
    String action =
        segment.cancels() ? "cancel" : "segmentation type 0x%02X".formatted(segment.type());
    return new Cue(
        command, action, OptionalLong.of(segment.eventId()), cue.time(), segment.duration());
  }

  @Override
  public String toString() {
    return (command + " " + action).strip()
        + (event.isPresent() ? ", event " + event.getAsLong() : "")
        + (pts.isPresent() ? ", PTS " + pts.getAsLong() : "")
        + (duration.isPresent()
            ? ", for " + FineTime.text(duration.getAsLong() * FineTime.STAMP_TICK)
            : "");
  }
}
