package org.tsmill.io.net.rtp;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tsmill.ts.Packet;

/**
 * Turns datagrams, bare or in RTP, into the bytes of a stream, and follows a sender through its
 * restarts. Times are in nanoseconds.
 */
public final class Depacketizer {
  /** A longer jump of the sequence number is a restart, and no loss (RFC 3550, A.1). */
  private static final int MAX_DROPOUT = 3000;

  /** Two packets this close to each other are of one run. */
  private static final int NEAR = 64;

  private final boolean expectsRtp;
  private final boolean hearsFec;
  private final long quietTime;
  private final ReceptionCounts counts;
  private final Consumer<ByteBuffer> output;
  private @Nullable Resequencer sender;

  /** A packet that does not fit the sender, and that the next may bear out. */
  private @Nullable RtpPacket stray;

  private boolean silent = true;
  private boolean inRtp;
  private long lastArrival;

  /** After {@code quietTime} with no datagram, nothing is held back. */
  public Depacketizer(
      boolean expectsRtp,
      boolean hearsFec,
      long quietTime,
      ReceptionCounts counts,
      Consumer<ByteBuffer> output) {
    this.expectsRtp = expectsRtp;
    this.hearsFec = hearsFec;
    this.quietTime = quietTime;
    this.counts = counts;
    this.output = output;
  }

  /** Returns whether the datagram is part of the stream. */
  public boolean media(byte[] datagram, long now) {
    RtpPacket packet = RtpPacket.parse(datagram);
    boolean wrapped = packet != null && packet.carriesTransportStream();
    // A bare datagram that starts in mid-packet may look like RTP by chance, so only the first
    // after a silence decides.
    if (silent) {
      inRtp = expectsRtp || (packet != null && wrapped && packet.holdsWholePackets());
    }
    if (inRtp && packet != null && wrapped) {
      counts.rtp = true;
      add(packet, now);
    } else if (datagram.length > 0 && (!inRtp || isBare(datagram))) {
      output.accept(ByteBuffer.wrap(datagram));
    } else {
      counts.ignored++;
      return false;
    }
    counts.received++;
    silent = false;
    lastArrival = now;
    return true;
  }

  /** Returns whether the datagram covers packets that have yet to come. */
  public boolean fec(byte[] datagram) {
    FecPacket parity = FecPacket.parse(datagram);
    if (parity == null) {
      counts.ignored++;
      return false;
    }
    counts.fecReceived++;
    if (sender == null) {
      return true;
    }
    sender.add(parity);
    return sender.lead(parity.firstSequence()) > 0;
  }

  /** Passes on what has waited long enough. Call it often. */
  public void advance(long now) {
    if (!silent && now - lastArrival >= quietTime) {
      silent = true;
      flush(now);
    } else if (sender != null) {
      sender.advance(now);
    }
  }

  public void flush(long now) {
    if (sender != null) {
      sender.flush(silent, now);
    }
  }

  private static boolean isBare(byte[] datagram) {
    return datagram[0] == Packet.SYNC_BYTE && datagram.length >= Packet.SIZE;
  }

  private void add(RtpPacket packet, long now) {
    RtpPacket earlier = stray;
    stray = null;
    if (sender == null) {
      sender = new Resequencer(packet, now, hearsFec, counts, output);
    } else if (sender.fits(packet)) {
      sender.add(packet, now);
    } else if (earlier == null || !areNear(earlier, packet)) {
      stray = packet;
      counts.ignored++;
    } else {
      counts.ignored--;
      int lead = sender.lead(earlier.sequence());
      if (earlier.ssrc() == sender.ssrc() && lead > 0 && lead <= MAX_DROPOUT) {
        sender.add(earlier, now);
      } else {
        sender.flush(false, now);
        counts.restarts++;
        sender = new Resequencer(earlier, now, hearsFec, counts, output);
      }
      sender.add(packet, now);
    }
  }

  private static boolean areNear(RtpPacket one, RtpPacket other) {
    int distance = Math.abs((short) (one.sequence() - other.sequence()));
    return one.ssrc() == other.ssrc() && distance > 0 && distance <= NEAR;
  }
}
