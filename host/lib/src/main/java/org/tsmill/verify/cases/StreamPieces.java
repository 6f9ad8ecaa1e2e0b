package org.tsmill.verify.cases;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.tsmill.device.Capabilities;
import org.tsmill.device.Engine;
import org.tsmill.device.wire.ByteQueue;
import org.tsmill.device.wire.Contract.DemuxData;
import org.tsmill.device.wire.Contract.DemuxEnd;
import org.tsmill.device.wire.PacketListener;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.device.wire.RecordReader;
import org.tsmill.device.wire.Words;
import org.tsmill.reference.ReferenceDevice;

/**
 * Unwraps the demux's transport streams into a step for each packet, so that each can be removed.
 */
final class StreamPieces {
  private StreamPieces() {}

  static List<Step> of(List<Step> steps) throws IOException {
    List<Step> pieces = new ArrayList<>();
    int first = 0;
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      if (step.sends(DemuxEnd.CODE) || step.isReset() || i == steps.size() - 1) {
        cut(steps.subList(first, i + 1), pieces);
        first = i + 1;
      }
    }
    return pieces;
  }

  /** Cuts one stream. Other commands move back to the start of the packet that they fall in. */
  private static void cut(List<Step> steps, List<Step> pieces) throws IOException {
    ByteQueue all = new ByteQueue();
    for (Step step : steps) {
      byte[] bytes = streamBytes(step);
      all.write(bytes, 0, bytes.length);
    }
    byte[] stream = all.peek(all.size());
    BitSet borders = borders(stream);
    int from = 0;
    int reached = 0;
    for (Step step : steps) {
      reached += streamBytes(step).length;
      while (from < stream.length && borders.nextSetBit(from + 1) <= reached) {
        int to = borders.nextSetBit(from + 1);
        pieces.add(new Step(Step.Type.STREAM, Arrays.copyOfRange(stream, from, to)));
        from = to;
      }
      if (step.sends(DemuxEnd.CODE)) {
        pieces.add(step.with(Arrays.copyOf(new byte[] {DemuxEnd.CODE}, Words.BYTES)));
      } else if (!step.sends(DemuxData.CODE)) {
        pieces.add(step);
      }
    }
  }

  private static byte[] streamBytes(Step step) {
    if (step.sends(DemuxData.CODE)) {
      return Arrays.copyOfRange(step.bytes(), Words.BYTES, step.bytes().length);
    }
    return step.sends(DemuxEnd.CODE)
        ? Arrays.copyOfRange(step.bytes(), 1, 1 + DemuxEnd.COUNT.get(step.word(0)))
        : new byte[0];
  }

  /** Where packets and junk start, and where the stream ends. */
  private static BitSet borders(byte[] stream) throws IOException {
    BitSet borders = new BitSet();
    borders.set(stream.length);
    PacketListener listener =
        new PacketListener() {
          @Override
          public void packet(ReceivedPacket packet) {
            borders.set((int) packet.position());
          }

          @Override
          public void loss(long position) {
            borders.set((int) position);
          }
        };
    try (Engine demux =
        new ReferenceDevice(Capabilities.FULL)
            .start(Engine.Kind.DEMUX, new RecordReader(listener))) {
      for (Step step : new CaseBuilder(Engine.Kind.DEMUX).stream(stream).end().build().steps()) {
        demux.write(step.bytes(), 0, step.bytes().length);
      }
      demux.drain();
    }
    return borders;
  }
}
