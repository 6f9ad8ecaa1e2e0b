package org.tsmill.analyze.buffers;

import org.jspecify.annotations.Nullable;
import org.tsmill.analyze.clock.ProgramClock;
import org.tsmill.analyze.findings.Cause;
import org.tsmill.analyze.findings.Findings;
import org.tsmill.analyze.findings.FineTime;
import org.tsmill.analyze.findings.Limit;
import org.tsmill.analyze.findings.StreamTime;
import org.tsmill.codec.Format;
import org.tsmill.ts.Packet;

/**
 * One elementary stream's path through the T-STD. Where the stream or its clock is damaged the
 * model stops, and starts again with empty buffers at the next time stamp. Its levels are then too
 * low for a while, so damage can hide a fault but cannot make one up.
 */
public final class StreamDecoder {
  public final TransportBuffer transport;
  public final DecoderBuffers buffers;

  /** The units that the framer has found and the replay has not reached. */
  public final ModelledUnits coming = new ModelledUnits();

  public long packets;

  /** Of the packets: how many had a trusted arrival time, and how many went through the model. */
  public long timedPackets;

  public long modelledPackets;

  private final int pid;
  private final PmtEntry signalling;
  private final ProgramClock clock;
  private final Findings findings;
  private BufferModel model = BufferModel.NONE;
  private @Nullable Format format;
  private int era;
  private long offset;

  /** The last unit to begin; null while the model is stopped. */
  private @Nullable ModelledUnit latest;

  private long latestDue;

  StreamDecoder(
      int pid, PmtEntry signalling, ProgramClock clock, Findings findings, StreamTime time) {
    this.pid = pid;
    this.signalling = signalling;
    this.clock = clock;
    this.findings = findings;
    transport =
        new TransportBuffer(
            new Gauge("TB", Cause.TB_OVERFLOW, findings, time),
            new Limit(findings, Cause.TB_NEVER_EMPTY, FineTime.SECOND));
    buffers = new DecoderBuffers(pid, signalling.kind().isFramedVideo(), transport, findings, time);
    configure(BufferModel.ofUnframed(signalling.kind().codec()));
  }

  /** Takes a packet with so many bytes of PES header and of data. */
  public void packet(long slot, int header, int data, boolean interrupted) {
    long from = offset;
    offset += data;
    packets++;
    boolean timed = clock.trusts(slot);
    if (interrupted || !timed || era != clock.era() || buffers.isSwamped()) {
      era = clock.era();
      transport.clear();
      stop();
    }
    for (ModelledUnit unit = coming.peek();
        unit != null && unit.start < offset;
        unit = coming.peek()) {
      coming.drop();
      if (timed && unit.start >= from) {
        begin(unit, clock.arrival(slot, Packet.SIZE - (int) (offset - unit.start)));
      }
    }
    if (!timed) {
      return;
    }
    timedPackets++;
    transport.enter(clock, slot, pid);
    if (latest != null && data > 0 && latest.end <= from) { // These bytes are in no unit.
      stop();
    }
    if (latest != null) {
      modelledPackets++;
      buffers.enter(header, offset);
    }
  }

  void stop() {
    if (latest != null) {
      buffers.stop();
      latest = null;
    }
  }

  private void begin(ModelledUnit unit, long arrival) {
    if (!unit.format.equals(format)) {
      format = unit.format;
      configure(BufferModel.of(format, signalling));
    }
    long slack = FineTime.PCR_TOLERANCE;
    if (unit.stamp != ModelledUnit.NO_STAMP) {
      latestDue = clock.timeOf(unit.stamp);
    } else if (latest != null && latest.end == unit.start && latest.duration > 0) {
      latestDue += latest.duration;
      slack += unit.uncertainty;
    } else {
      stop();
      return;
    }
    unit.arrival = arrival;
    unit.earliest = latestDue - slack;
    unit.latest = latestDue + slack;
    if (unit.earliest - arrival > signalling.longestDelay()) {
      findings.add(Cause.DELAYED, pid, latestDue - arrival);
    }
    if (latest == null) {
      buffers.start(unit.start, arrival);
    }
    buffers.expect(unit);
    latest = unit;
  }

  private void configure(BufferModel newModel) {
    if (!newModel.equals(model)) {
      stop();
      model = newModel;
      long rate = model.transportRate();
      transport.configure(model.transportSize(), rate == 0 ? Drain.INSTANT : new Drain(rate));
      buffers.configure(model);
    }
  }
}
