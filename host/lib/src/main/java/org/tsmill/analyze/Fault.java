package org.tsmill.analyze;

import static org.tsmill.io.support.Printable.counted;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import org.tsmill.page.Figures;
import org.tsmill.ts.Pid;

/**
 * All faults of one kind on one PID.
 *
 * @param pid empty for a fault of the whole stream
 * @param first where the first of them came to light
 * @param size that of the worst: the bytes too many, the length of a gap, how late a picture is
 */
public record Fault(
    Indicator indicator,
    OptionalInt pid,
    String description,
    long count,
    Place first,
    Place last,
    long size,
    SizeUnit unit) {
  /** What a size counts. */
  public enum SizeUnit {
    PACKETS,
    BYTES,
    NANOSECONDS
  }

  /**
   * A point in the stream.
   *
   * @param packet counted from 0
   * @param time since the first packet; empty without PCRs
   */
  public record Place(long packet, Optional<Duration> time) {
    @Override
    public String toString() {
      return "packet " + packet + time.map(at -> ", " + Figures.clock(at)).orElse("");
    }
  }

  String sizeText() {
    return switch (unit) {
      case PACKETS -> counted(size, "packet");
      case BYTES -> counted(size, "byte");
      case NANOSECONDS -> Figures.nanos(size);
    };
  }

  @Override
  public String toString() {
    return (pid.isPresent() ? Pid.text(pid.getAsInt()) + " " : "")
        + description
        + (count > 1 ? " x" + count + " (up to " : " (")
        + sizeText()
        + (count > 1 ? ") from " : ") at ")
        + first;
  }
}
