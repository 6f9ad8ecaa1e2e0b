package org.tsmill.verify.cases;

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
import org.tsmill.verify.lockstep.MessageLayout;

/** An engine's latest commands, and of the older ones those that still configure it. */
public final class CommandHistory {
  public static final int CAPACITY = 2 << 20;

  private final Kind kind;
  private final ByteQueue recent = new ByteQueue();

  /** By opcode, and stream or PID. */
  private final Map<Long, byte[]> settings = new LinkedHashMap<>();

  private boolean whole = true;

  public CommandHistory(Kind kind) {
    this.kind = kind;
  }

  public void add(byte[] command, int offset, int length) {
    recent.write(command, offset, length);
    while (recent.size() > CAPACITY) {
      forgetOldest();
    }
  }

  /** Whether nothing has been forgotten. */
  public boolean isWhole() {
    return whole;
  }

  public Case asCase() {
    CaseBuilder builder = new CaseBuilder(kind);
    settings.values().forEach(command -> builder.add(Step.send(command)));
    builder.commands(recent.peek(recent.size()));
    return builder.build();
  }

  private void forgetOldest() {
    long word = recent.word(0);
    int code = Contract.CODE.get(word);
    int size = MessageLayout.sizeOf(kind, word);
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
