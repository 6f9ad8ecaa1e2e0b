package org.tsmill.io.net.rtp;

import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.Queue;

/** Keeps the FEC that may still be of use, and fills a window's gaps from it. */
final class FecDecoder {
  private static final int MAX_GROUPS = 512;

  /** A row or a column. */
  private record Group(long first, FecPacket parity) {
    long member(int index) {
      return first + (long) index * parity.step();
    }

    long last() {
      return member(parity.count() - 1);
    }
  }

  private final SequenceWindow window;
  private final int ssrc;
  private final Queue<Group> groups = new ArrayDeque<>();
  private int matrixSize = FecMatrix.MAX_SIZE;
  private long lastProtected = Long.MIN_VALUE;

  FecDecoder(SequenceWindow window, int ssrc) {
    this.window = window;
    this.ssrc = ssrc;
  }

  void add(long first, FecPacket parity) {
    if (groups.size() == MAX_GROUPS) {
      groups.remove();
    }
    Group group = new Group(first, parity);
    groups.add(group);
    lastProtected = Math.max(lastProtected, group.last());
    if (!parity.isRow()) {
      matrixSize = parity.step() * parity.count();
    }
  }

  /** The largest there can be, until a column tells. */
  int matrixSize() {
    return matrixSize;
  }

  /** The highest number that any FEC has covered. */
  long lastProtected() {
    return lastProtected;
  }

  /** Rebuilds what it can between two numbers. A repair in a row may allow one in a column. */
  void repair(long from, long to, long now) {
    for (boolean progress = true; progress; ) {
      progress = false;
      for (Iterator<Group> each = groups.iterator(); each.hasNext(); ) {
        Group group = each.next();
        int gaps = 0;
        long gap = 0;
        for (int i = 0; i < group.parity.count() && gaps < 2; i++) {
          if (window.get(group.member(i)) == null) {
            gap = group.member(i);
            gaps++;
          }
        }
        if (gaps == 0 || group.last() < from) {
          each.remove();
        } else if (gaps == 1 && gap >= from && gap <= to) {
          each.remove();
          rebuild(group, gap, now);
          progress = true;
        }
      }
    }
  }

  private void rebuild(Group group, long gap, long now) {
    for (int i = 0; i < group.parity.count(); i++) {
      SequenceWindow.Entry member = window.get(group.member(i));
      if (member != null) {
        group.parity.add(member.packet());
      }
    }
    RtpPacket packet = group.parity.remainder((int) gap, ssrc);
    if (packet != null && packet.carriesTransportStream()) {
      window.put(new SequenceWindow.Entry(gap, packet, now, true));
    }
  }
}
