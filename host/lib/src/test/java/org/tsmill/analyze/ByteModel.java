package org.tsmill.analyze;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tsmill.testing.Broadcast;
import org.tsmill.testing.TsBuilder;

/**
 * The T-STD written the slow and obvious way, with times for every byte, for one stream of a {@link
 * Broadcast} whose EB holds 16 kB. Times are 27 MHz ticks.
 */
final class ByteModel {
  private static final int EB_SIZE = 16_384;
  private static final int PES_HEADER = 14;

  long transportPeak;

  /** Of MB for video, and of B for audio. */
  long secondPeak;

  long lateUnits;

  private final TsBuilder ts;
  private final List<Integer> pcrPackets;

  /** For each byte of the PES packets: when it leaves TB, and which unit it belongs to. */
  private final double[] passes;

  private final int[] units;
  private int count;

  ByteModel(TsBuilder ts, int pid, List<Long> stamps) {
    this.ts = ts;
    pcrPackets = ts.packetsOf(Broadcast.CLOCK);
    passes = new double[188 * ts.packetsOf(pid).size()];
    units = new int[passes.length];
    boolean video = pid == Broadcast.VIDEO;
    throughTransportBuffer(pid, 8 * 27e6 / (video ? 18e6 : 2e6));
    double[] whole = video ? throughLeak(stamps) : passes;
    double[] decoded = new double[stamps.size()];
    for (int i = 0; i < count; i++) {
      if (i == count - 1 || units[i + 1] != units[i]) {
        lateUnits += whole[i] > 300.0 * stamps.get(units[i]) + 14 ? 1 : 0;
        decoded[units[i]] = Math.max(whole[i], 300.0 * stamps.get(units[i]));
      }
    }
    for (int i = 0, gone = 0; i < count; i++) {
      while (gone < i && (video ? whole[gone] : decoded[units[gone]]) < passes[i]) {
        gone++;
      }
      secondPeak = Math.max(secondPeak, i + 1 - gone);
    }
  }

  private void throughTransportBuffer(int pid, double byteTime) {
    double left = 0;
    int unit = -1;
    for (int index : ts.packetsOf(pid)) {
      byte[] packet = ts.get(index);
      unit += (packet[1] & 0x40) >> 6;
      int payload = (packet[3] & 0x20) == 0 ? 4 : 5 + (packet[4] & 0xFF);
      for (int i = 0; i < 188; i++) {
        double arrival = arrival(index, i);
        left = Math.max(left, arrival) + byteTime;
        transportPeak = Math.max(transportPeak, (long) ((left - arrival) / byteTime));
        if (i >= payload) {
          passes[count] = left;
          units[count++] = unit;
        }
      }
    }
  }

  /** When each byte leaves MB. A header goes with the byte after it. */
  private double[] throughLeak(List<Long> stamps) {
    double[] leaves = new double[count];
    double[] lastLeft = new double[stamps.size()];
    List<Integer> unitsInEb = new ArrayList<>();
    double left = 0;
    for (int i = 0; i < count; i++) {
      boolean first = i == 0 || units[i] != units[i - 1];
      int from = i;
      i += first ? PES_HEADER : 0;
      double room = 0;
      if (unitsInEb.size() >= EB_SIZE) {
        int blocking = unitsInEb.get(unitsInEb.size() - EB_SIZE);
        room = Math.max(300.0 * stamps.get(blocking), lastLeft[blocking]);
      }
      left = Math.max(Math.max(left, room) + 8 * 27e6 / 15e6, passes[i]);
      Arrays.fill(leaves, from, i + 1, left);
      lastLeft[units[i]] = left;
      unitsInEb.add(units[i]);
    }
    return leaves;
  }

  private double arrival(int packet, int index) {
    int next = 1;
    while (pcrPackets.get(next) < packet) {
      next++;
    }
    int before = pcrPackets.get(next - 1);
    int after = pcrPackets.get(next);
    double bytes = 188.0 * (packet - before) + index - 10;
    return pcr(before) + bytes * (pcr(after) - pcr(before)) / (188.0 * (after - before));
  }

  private long pcr(int packet) {
    long field = ByteBuffer.wrap(ts.get(packet)).getLong(4) & 0xFFFF_FFFF_FFFFL;
    return (field >> 15) * 300 + (field & 0x1FF);
  }
}
