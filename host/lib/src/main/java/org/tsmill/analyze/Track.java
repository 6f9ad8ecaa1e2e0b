package org.tsmill.analyze;

import java.util.List;
import org.tsmill.es.StreamKind;
import org.tsmill.page.Series;

/** An elementary stream as one PMT declares it, from its bytes to the verdict on its buffers. */
final class Track {
  final Signalling signalling;
  final ProgramClock clock;
  final Decoder decoder;
  final StampChecks stamps;
  final Series rates = new Series();

  Track(int pid, Signalling signalling, ProgramClock clock, Findings findings, StreamTime time) {
    this.signalling = signalling;
    this.clock = clock;
    decoder = new Decoder(pid, signalling, clock, findings, time);
    stamps = new StampChecks(pid, isMedia() && !signalling.stillPictures(), findings, time);
  }

  /** Whether the model knows anything of such a stream. */
  static boolean isWorthFollowing(Signalling signalling) {
    StreamKind kind = signalling.kind();
    return kind.isFramed() || !BufferModel.ofUnframed(kind.codec()).equals(BufferModel.NONE);
  }

  /** Whether it is audio or video that can be framed. */
  boolean isMedia() {
    return signalling.kind().isFramed();
  }

  /** Those that were read. */
  List<Gauge> gauges() {
    return Gauge.inUse(decoder.transport.gauge, decoder.buffers.multiplex, decoder.buffers.main);
  }

  boolean hasPlots() {
    return !gauges().isEmpty() || (isMedia() && !stamps.leads.isEmpty());
  }

  void end() {
    decoder.stop();
    stamps.endGap();
  }
}
