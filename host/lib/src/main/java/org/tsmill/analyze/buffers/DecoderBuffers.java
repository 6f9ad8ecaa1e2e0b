package org.tsmill.analyze.buffers;

import static org.tsmill.analyze.buffers.Drain.FRACTION_BITS;

import org.tsmill.analyze.findings.Cause;
import org.tsmill.analyze.findings.Findings;
import org.tsmill.analyze.findings.FineTime;
import org.tsmill.analyze.findings.Limit;
import org.tsmill.analyze.findings.StreamTime;

/**
 * The buffers behind TB: MB and EB by the leak method for video, B for audio (ISO/IEC 13818-1,
 * 2.4.2.3). Three marks move along the stream's bytes: what has entered, what has leaked on, and
 * what has been decoded. Nothing is dropped on overflow, so one fault causes no others.
 */
public final class DecoderBuffers {
  /** No stream within the delay limits has so many access units or PES headers waiting. */
  private static final int MAX_WAITING = 2048;

  public final Gauge multiplex;
  public final Gauge main;

  private final int pid;
  private final boolean video;
  private final Findings findings;
  private final TransportBuffer transport;
  private final Limit occupied;
  private final ModelledUnits waiting = new ModelledUnits();

  /** The offset and then the size of each PES header still held. */
  private final LongQueue headers = new LongQueue();

  private BufferModel model = BufferModel.NONE;
  private Drain leak = Drain.INSTANT;
  private long now;
  private long occupiedSince;
  private long headerBytes;

  /** The data of the packet that is leaving TB, which {@link #entered} already counts. */
  private int entering;

  private long entered;

  /** With {@link Drain#FRACTION_BITS}. */
  private long leaked;

  private long decoded;

  /** Whether the first waiting unit was not whole when it was due. */
  private boolean overdue;

  private boolean settling;

  DecoderBuffers(
      int pid, boolean video, TransportBuffer transport, Findings findings, StreamTime time) {
    this.pid = pid;
    this.video = video;
    this.transport = transport;
    this.findings = findings;
    multiplex = new Gauge("MB", Cause.MB_OVERFLOW, findings, time);
    main =
        video
            ? new Gauge("EB", Cause.EB_OVERFLOW, findings, time)
            : new Gauge("B", Cause.B_OVERFLOW, findings, time);
    occupied = new Limit(findings, Cause.MB_NEVER_EMPTY, FineTime.SECOND);
  }

  void configure(BufferModel newModel) {
    model = newModel;
    multiplex.size = model.multiplexSize();
    main.size = model.mainSize();
    leak = hasLeak() ? new Drain(model.leakRate()) : Drain.INSTANT;
  }

  /** Starts empty, at this offset of the stream. */
  void start(long offset, long time) {
    entered = offset;
    leaked = offset << FRACTION_BITS;
    decoded = offset;
    now = time;
    occupiedSince = time;
  }

  /** Sees the units that have all entered through to their decoding, and forgets the rest. */
  void stop() {
    settling = true;
    for (ModelledUnit unit = waiting.peek();
        unit != null && unit.end <= entered;
        unit = waiting.peek()) {
      flowUntil(unit.earliest, decoded);
      decode(unit, completion(unit));
    }
    settling = false;
    overdue = false;
    waiting.clear();
    headers.clear();
    headerBytes = 0;
  }

  boolean isSwamped() {
    return waiting.size() > MAX_WAITING || headers.size() > 2 * MAX_WAITING;
  }

  void expect(ModelledUnit unit) {
    waiting.add(unit);
  }

  /**
   * Takes what the latest packet in TB ends with: PES header bytes, then data up to {@code end}.
   */
  void enter(int header, long end) {
    int data = (int) (end - entered);
    runUntil(transport.departure(data));
    if (header > 0) {
      headers.add(entered);
      headers.add(header);
      headerBytes += header;
      readGauges();
    }
    entering = data;
    entered = end;
    runUntil(transport.departure(0));
    entering = 0;
    readGauges();
  }

  private void runUntil(long until) {
    for (ModelledUnit unit = waiting.peek(); unit != null && unit.earliest <= until; ) {
      flowUntil(unit.earliest, decoded);
      long whole = unit.end > entered ? Long.MAX_VALUE : completion(unit);
      if (whole > Math.max(until, now)) {
        overdue = true;
        flowUntil(until, makingRoomFor(unit));
        return;
      }
      decode(unit, whole);
      unit = waiting.peek();
    }
    flowUntil(until, decoded);
  }

  /** When a unit that has entered, and is due, is whole in EB or B. */
  private long completion(ModelledUnit unit) {
    long missing = unit.end - (leaked >> FRACTION_BITS);
    if (missing <= 0) {
      return now;
    }
    long after = entered - unit.end;
    long outOfTransport = after < entering ? transport.departure((int) after) : now;
    return Math.max(outOfTransport, now + (hasLeak() ? leak.timeFor(missing) : 0));
  }

  private void decode(ModelledUnit unit, long whole) {
    boolean fits = !hasLeak() || unit.end - decoded <= model.mainSize();
    // A unit that was whole while it waited for its turn is late only if it came late.
    long ready = overdue || whole > now ? whole : unit.arrival;
    if (ready > unit.latest && fits && !model.mayUnderflow()) {
      findings.add(video ? Cause.EB_UNDERFLOW : Cause.B_UNDERFLOW, pid, ready - unit.due());
    }
    flowUntil(whole, makingRoomFor(unit));
    leaked = Math.max(leaked, unit.end << FRACTION_BITS);
    readGauges();
    decoded = unit.end;
    overdue = false;
    waiting.drop();
    readGauges();
  }

  /** A picture that is due must get through even if it is larger than EB. */
  private long makingRoomFor(ModelledUnit unit) {
    return Math.max(decoded, unit.end - model.mainSize());
  }

  /** Leaks from MB while there is data, and room in an EB that starts at {@code floor}. */
  private void flowUntil(long until, long floor) {
    if (until < now) {
      return;
    }
    long available = enteredAt(until) << FRACTION_BITS;
    if (hasLeak()) {
      long before = leaked;
      long room = (floor + model.mainSize()) << FRACTION_BITS;
      long possible = Math.min(leaked + leak.amountIn(until - now), room);
      leaked = Math.max(leaked, Math.min(possible, available));
      if (available - leaked < 1 << FRACTION_BITS) {
        long emptied = now + leak.timeFor((leaked - before) >> FRACTION_BITS);
        occupied.check(emptied - occupiedSince, pid);
        occupiedSince = until;
      }
      occupied.check(until - occupiedSince, pid);
    } else {
      leaked = Math.max(leaked, available);
    }
    now = until;
  }

  private long enteredAt(long time) {
    return entering == 0 ? entered : entered - transport.remaining(time, entering);
  }

  private void readGauges() {
    // A PES header goes when the byte after it does: from MB, or with its frame from B.
    long gone = hasLeak() ? leaked >> FRACTION_BITS : decoded;
    while (!headers.isEmpty() && headers.peek() < gone) {
      headers.remove();
      headerBytes -= headers.remove();
    }
    if (settling || model.mainSize() == 0) {
      return;
    }
    long held = Math.max(0, enteredAt(now) - gone) + headerBytes;
    if (hasLeak()) {
      multiplex.read(held, pid);
      main.read(gone - decoded, pid);
    } else {
      main.read(held, pid);
    }
  }

  private boolean hasLeak() {
    return model.leakRate() > 0;
  }
}
