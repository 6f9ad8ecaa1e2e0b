package org.tsmill.verify;

import java.util.LinkedHashMap;
import java.util.Map;
import org.tsmill.device.Engine.Kind;
import org.tsmill.device.wire.ByteQueue;
import org.tsmill.device.wire.Contract;
import org.tsmill.device.wire.Contract.DemuxDefault;
import org.tsmill.device.wire.Contract.DemuxEnd;
import org.tsmill.device.wire.Contract.DemuxFilter;
import org.tsmill.device.wire.Contract.PacketizerClock;
import org.tsmill.device.wire.Contract.PacketizerNop;
import org.tsmill.device.wire.Contract.PacketizerOffset;
import org.tsmill.device.wire.Contract.PacketizerStream;

/** An engine's latest commands, and of the older ones those that still configure it. */
final class History {
  static final int CAPACITY = 2 << 20;

  private final Kind kind;
  private final ByteQueue recent = new ByteQueue();

  /** By opcode, and stream or PID. */
  private final Map<Long, byte[]> settings = new LinkedHashMap<>();

  private boolean whole = true;

  History(Kind kind) {
    this.kind = kind;
  }

  void add(byte[] command, int offset, int length) {
    recent.write(command, offset, length);
    while (recent.size() > CAPACITY) {
      forgetOldest();
    }
  }

  /** Whether nothing has been forgotten. */
  boolean isWhole() {
    return whole;
  }

  Case asCase() {
    Script script = new Script(kind);
    settings.values().forEach(command -> script.add(Step.send(command)));
    script.commands(recent.peek(recent.size()));
    return script.build();
  }

  private void forgetOldest() {
    long word = recent.word(0);
    int code = Contract.CODE.get(word);
    int size = Layout.sizeOf(kind, word);
    boolean demux = kind == Kind.DEMUX;
    if (code == (demux ? DemuxDefault.CODE : PacketizerClock.CODE)) {
      settings.put((long) code, recent.peek(size));
    } else if (demux && code == DemuxFilter.CODE) {
      settings.put(code | (word & DemuxFilter.PID.of(-1)), recent.peek(size));
    } else if (!demux && (code == PacketizerStream.CODE || code == PacketizerOffset.CODE)) {
      settings.put(code | (word & PacketizerStream.STREAM.of(-1)), recent.peek(size));
    } else if (!demux && whole && code == PacketizerNop.CODE) {
      settings.put((long) code, recent.peek(size)); // As the first command, it may ask for parity
    } else if (demux && code == DemuxEnd.CODE) {
      settings.clear();
    }
    recent.drop(size);
    whole = false;
  }
}
