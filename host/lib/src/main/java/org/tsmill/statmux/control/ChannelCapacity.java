package org.tsmill.statmux.control;

import java.util.List;
import org.tsmill.schedule.Multiplex;
import org.tsmill.schedule.PidSection;
import org.tsmill.ts.Clock;
import org.tsmill.ts.Packet;

/**
 * What a channel leaves for PES packets. Times are 90 kHz ticks.
 *
 * @param bytesPerSecond of packet bodies
 * @param margin how early a unit must be in the model, to be on time in whole packets
 * @param headStart how long before the first DTS the channel opens
 */
public record ChannelCapacity(long bytesPerSecond, long margin, long headStart) {
  private static final long LEAST_MARGIN = Clock.STAMP.millis(10);

  /** A PCR takes a packet every 40 ms at worst. */
  private static final int PCRS_PER_SECOND = 25;

  /** What is left of a rate after the tables and PCRs, with all of them at their worst. */
  static ChannelCapacity of(Multiplex multiplex, long rate, long headStart) {
    long hertz = Clock.STAMP.hertz();
    long programs = multiplex.programs().size();
    long streams = multiplex.programs().stream().mapToInt(each -> each.streams().size()).sum();
    long round = packets(multiplex.tables().first().programs());
    long services = packets(multiplex.tables().first().services());
    long slots = rate / Packet.BITS;
    // The carousel turns early by two slots a program, and the PCRs by up to one slot.
    long rounds = round * slots / Math.max(1, slots / 10 - 2 * programs);
    long pcrs = programs * (slots / Math.max(1, slots / PCRS_PER_SECOND) + 2);
    // A stream that has ended gets an empty packet now and then.
    long left = slots - rounds - services - pcrs - (streams + 3) / 4 - 1;
    long inTheWay = round + services + programs + streams + 2;
    return new ChannelCapacity(
        Math.max(0, left) * Packet.BODY_SIZE,
        LEAST_MARGIN + inTheWay * Packet.BITS * hertz / rate,
        headStart);
  }

  private static long packets(List<PidSection> tables) {
    return tables.stream().mapToInt(table -> table.packets()).sum();
  }

  long bytesIn(long ticks) {
    return bytesPerSecond * ticks / Clock.STAMP.hertz();
  }
}
