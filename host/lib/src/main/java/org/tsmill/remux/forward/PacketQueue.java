package org.tsmill.remux.forward;

import org.jspecify.annotations.Nullable;
import org.tsmill.device.wire.ByteQueue;
import org.tsmill.device.wire.CommandWriter;

/** Packets that wait for their slots, in the form that the demux gave them, and in reused runs. */
final class PacketQueue {
  private final ByteQueue messages = new ByteQueue();
  private @Nullable PacketRun first;
  private @Nullable PacketRun last;
  private @Nullable PacketRun spare;

  /** Adds {@code count} packets that lie in a row, and returns their run for the caller to fill. */
  PacketRun add(byte[] bytes, int offset, int count) {
    messages.write(bytes, offset, count * CommandWriter.WHOLE_PACKET);
    PacketRun run = spare != null ? spare : new PacketRun();
    spare = run.next;
    run.next = null;
    run.count = count;
    if (last == null) {
      first = run;
    } else {
      last.next = run;
    }
    last = run;
    return run;
  }

  @Nullable PacketRun first() {
    return first;
  }

  byte[] bytes() {
    return messages.bytes();
  }

  /** Where the first packet is in {@link #bytes}. */
  int offset() {
    return messages.head();
  }

  /** Drops so many packets of the first run. */
  void drop(PacketRun run, int count) {
    messages.drop(count * CommandWriter.WHOLE_PACKET);
    run.advance(count);
    if (run.count == 0) {
      first = run.next;
      last = first == null ? null : last;
      run.next = spare;
      spare = run;
    }
  }
}
