package org.tsmill.schedule;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.tsmill.es.frame.BufferLimits;
import org.tsmill.ts.Packet;

/**
 * Reads a stream a little ahead of what is being sent. That shows how urgent each unit is, and
 * shows in time that the stream breaks its limits, which no mux rate can mend: they are then eased.
 */
final class LookAhead {
  private static final long MAX_BYTES = 16 << 20;
  private static final int MAX_DOUBLINGS = 32;

  /** What a real schedule loses against the ideal one, each time it has to wait for room. */
  private static final long LATENCY = 5 * Time.MILLISECOND;

  private static final int LATENCY_PACKETS = 3;

  /** The bit/s that PCRs take from a stream. */
  private static final long PCR_RATE = 3000;

  private final UnitSource source;
  private final boolean extended;
  private @Nullable QueuedUnit last;
  private boolean ended;
  private boolean hardPressed;
  private int doublings;
  private boolean reported;

  /** The oldest unit whose removal the ideal schedule may still wait for. */
  private @Nullable QueuedUnit oldest;

  LookAhead(UnitSource source, boolean extended) {
    this.source = source;
    this.extended = extended;
  }

  BufferLimits limitsOf(QueuedUnit queued) {
    return queued.unit.limits().doubled(doublings);
  }

  /** The first moment at which a unit may be sent. */
  long opening(QueuedUnit queued) {
    return queued.removal - BufferDelay.of(queued.unit.limits(), hardPressed);
  }

  boolean isLast(QueuedUnit queued) {
    return ended && queued.next == null;
  }

  boolean hasEnded() {
    return ended;
  }

  /** As {@link #after}, once all units so far have been sent. */
  @Nullable QueuedUnit resume(long horizon) throws IOException {
    return after(last, horizon);
  }

  /**
   * The unit after {@code sent}, with the look-ahead beyond it filled. Null at the end, or if the
   * stream pauses until {@code horizon}.
   */
  @Nullable QueuedUnit after(@Nullable QueuedUnit sent, long horizon) throws IOException {
    QueuedUnit head = sent == null ? null : sent.next;
    while (!ended && (head == null || last == null || needsMore(head, last))) {
      long wanted =
          head == null ? horizon : head.deadline + BufferDelay.of(head.unit.limits(), true);
      if (!source.isReadyBy(wanted / Time.STAMP)) {
        break;
      }
      PesUnit unit = source.next();
      ended = unit == null;
      if (unit != null) {
        QueuedUnit added = append(unit);
        head = head == null ? added : head;
        check(head, added);
        passUrgencyBack(added);
      }
    }
    return head;
  }

  private static boolean needsMore(QueuedUnit head, QueuedUnit tail) {
    return tail.deadline - head.deadline < BufferDelay.of(head.unit.limits(), true)
        && tail.bytesThrough - head.bytesThrough < MAX_BYTES;
  }

  private QueuedUnit append(PesUnit unit) {
    QueuedUnit added = new QueuedUnit(unit, extended, last);
    if (last != null) {
      last.next = added;
    }
    last = added;
    oldest = oldest == null ? added : oldest;
    return added;
  }

  /** Eases the limits until {@code added} can be on time. */
  private void check(QueuedUnit head, QueuedUnit added) throws IOException {
    while (!canBeOnTime(added) && doublings < MAX_DOUBLINGS) {
      if (hardPressed) {
        report(added);
        doublings++;
      }
      hardPressed = true;
      oldest = head;
      for (QueuedUnit each = head; each != null && each != added; each = each.next) {
        canBeOnTime(each);
        each.latestFinish = each.deadline;
        passUrgencyBack(each);
      }
    }
  }

  /** Tells the source, once, that its normative limits are not kept. */
  void report(QueuedUnit queued) throws IOException {
    if (!reported && queued.unit.limits().normative()) {
      reported = true;
      source.exceedsLimits(queued.unit);
    }
  }

  /** Works out the unit's soonest finish, given that of the unit before it. */
  private boolean canBeOnTime(QueuedUnit queued) {
    BufferLimits limits = limitsOf(queued);
    long start = queued.previous == null ? Time.LONG_AGO : queued.previous.soonestFinish;
    long whole = duration(queued);
    long finish = Math.max(start, opening(queued)) + whole;
    // What does not fit beside an older unit waits for that unit's removal.
    while (oldest != null && queued.bytesThrough - oldest.bytesBefore > limits.size()) {
      long waiting = queued.bytesThrough - oldest.bytesBefore - limits.size();
      long rest = duration(limits, waiting, Packet.countFor((int) waiting) + 1);
      finish = Math.max(finish, oldest.removal + Math.min(whole, rest));
      oldest = oldest.next;
    }
    while (oldest != null && oldest != queued && oldest.removal < opening(queued)) {
      oldest = oldest.next;
    }
    queued.soonestFinish = finish;
    long latency = LATENCY + duration(limits, LATENCY_PACKETS * Packet.BODY_SIZE, LATENCY_PACKETS);
    return finish + latency <= queued.deadline;
  }

  private void passUrgencyBack(QueuedUnit from) {
    for (QueuedUnit later = from; later.previous != null; later = later.previous) {
      long latestStart = later.latestFinish - duration(later);
      if (latestStart >= later.previous.latestFinish) {
        return;
      }
      later.previous.latestFinish = latestStart;
    }
  }

  private long duration(QueuedUnit queued) {
    return duration(limitsOf(queued), queued.unit.size(), queued.packets());
  }

  /** How long the buffers take to pass on so much, with their rests. */
  private static long duration(BufferLimits limits, long bytes, long packets) {
    long transportRate = Math.max(1, limits.transportRate() * 98 / 100 - PCR_RATE);
    long time = Time.toCarry(packets * Packet.SIZE, transportRate);
    if (!limits.isVideo()) {
      return time;
    }
    long rests = limits.canRestMb() ? limits.leakRate() / 200 + 2 * PCR_RATE : 0;
    return Math.max(time, Time.toCarry(bytes, Math.max(1, limits.leakRate() - rests)));
  }
}
