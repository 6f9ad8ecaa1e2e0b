package org.tsmill.analyze.buffers;

import java.util.List;
import org.tsmill.analyze.clock.ProgramClock;
import org.tsmill.analyze.findings.Findings;
import org.tsmill.analyze.findings.StreamTime;
import org.tsmill.es.StreamKind;
import org.tsmill.page.Series;

/** An elementary stream as one PMT declares it, from its bytes to the verdict on its buffers. */
public final class CheckedStream {
  public final PmtEntry signalling;
  public final ProgramClock clock;
  public final StreamDecoder decoder;
  public final StampChecks stamps;
  public final Series rates = new Series();

  public CheckedStream(
      int pid, PmtEntry signalling, ProgramClock clock, Findings findings, StreamTime time) {
    this.signalling = signalling;
    this.clock = clock;
    decoder = new StreamDecoder(pid, signalling, clock, findings, time);
    stamps = new StampChecks(pid, isMedia() && !signalling.stillPictures(), findings, time);
  }

  /** Whether the model knows anything of such a stream. */
  public static boolean isWorthFollowing(PmtEntry signalling) {
    StreamKind kind = signalling.kind();
    return kind.isFramed() || !BufferModel.ofUnframed(kind.codec()).equals(BufferModel.NONE);
  }

  /** Whether it is audio or video that can be framed. */
  public boolean isMedia() {
    return signalling.kind().isFramed();
  }

  /** Those that were read. */
  public List<Gauge> gauges() {
    return Gauge.inUse(decoder.transport.gauge, decoder.buffers.multiplex, decoder.buffers.main);
  }

  public boolean hasPlots() {
    return !gauges().isEmpty() || (isMedia() && !stamps.leads.isEmpty());
  }

  public void end() {
    decoder.stop();
    stamps.endGap();
  }
}
