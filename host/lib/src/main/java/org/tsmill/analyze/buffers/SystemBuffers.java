package org.tsmill.analyze.buffers;

import org.tsmill.analyze.clock.ProgramClock;
import org.tsmill.analyze.findings.Cause;
import org.tsmill.analyze.findings.Findings;
import org.tsmill.analyze.findings.FineTime;
import org.tsmill.analyze.findings.Limit;
import org.tsmill.analyze.findings.StreamTime;
import org.tsmill.ts.Packet;

/** TBsys and Bsys of one program, which take the PAT, the CAT and its PMT (2.4.2.3). */
public final class SystemBuffers {
  private static final Drain TRANSPORT_DRAIN = new Drain(1_000_000);
  private static final int SIZE = 1536;

  /** Bsys drains at 80 kbit/s, or at a 500th of the transport rate if that is more. */
  private static final long SLOWEST_BYTE = 8 * FineTime.SECOND / 80_000;

  private static final int RATE_DIVISOR = 500;

  public final ProgramClock clock;
  public final TransportBuffer transport;
  public final Gauge main;

  private int era = -1;
  private long emptyAt;

  public SystemBuffers(ProgramClock clock, Findings findings, StreamTime time) {
    this.clock = clock;
    transport =
        new TransportBuffer(
            new Gauge("TBsys", Cause.TBSYS_OVERFLOW, findings, time),
            new Limit(findings, Cause.TBSYS_NEVER_EMPTY, FineTime.SECOND));
    transport.configure(TransportBuffer.SIZE, TRANSPORT_DRAIN);
    main = new Gauge("Bsys", Cause.BSYS_OVERFLOW, findings, time);
    main.size = SIZE;
  }

  public void packet(long slot, int pid, int payload) {
    if (!clock.trusts(slot)) {
      return;
    }
    if (era != clock.era()) {
      era = clock.era();
      transport.clear();
      emptyAt = Long.MIN_VALUE;
    }
    transport.enter(clock, slot, pid);
    long byteTime =
        Math.max(1, Math.min(SLOWEST_BYTE, clock.slotTime() * RATE_DIVISOR / Packet.SIZE));
    long last = transport.departure(0);
    emptyAt = Math.max(Math.max(emptyAt, transport.departure(payload)) + payload * byteTime, last);
    main.read((emptyAt - last) / byteTime, pid);
  }
}
