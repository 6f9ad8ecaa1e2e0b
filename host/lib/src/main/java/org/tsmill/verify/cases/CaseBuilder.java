package org.tsmill.verify.cases;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import org.tsmill.device.Engine.Kind;
import org.tsmill.device.wire.ByteQueue;
import org.tsmill.device.wire.Contract.DemuxData;
import org.tsmill.device.wire.Contract.DemuxEnd;
import org.tsmill.device.wire.Words;
import org.tsmill.verify.lockstep.MessageLayout;

/** Puts a case together. */
public final class CaseBuilder {
  private static final int MAX_DATA = (int) DemuxData.WORDS.max() * Words.BYTES;

  private final Kind kind;
  private final List<Step> steps = new ArrayList<>();
  private final BiasedRandom noise = new BiasedRandom(0);

  /** Bytes of the transport stream that do not fill a word yet. */
  private final ByteQueue stream = new ByteQueue();

  public CaseBuilder(Kind kind) {
    this.kind = kind;
  }

  public CaseBuilder add(Step step) {
    if (step.type() == Step.Type.STREAM) {
      return stream(step.bytes());
    }
    if (stream.size() > 0 && step.sends(DemuxEnd.CODE)) {
      return end();
    }
    if (step.isReset()) {
      stream.drop(stream.size());
    }
    steps.add(step);
    return this;
  }

  /** The command that starts with these words. Its data is noise. */
  public CaseBuilder command(long... words) {
    return command(noise.bytes(MessageLayout.sizeOf(kind, words[0])), words);
  }

  /** The same, with {@code body} as the command's bytes after the words. */
  public CaseBuilder command(byte[] body, long... words) {
    byte[] command = Arrays.copyOf(body, MessageLayout.sizeOf(kind, words[0]));
    for (int i = 0; i < words.length; i++) {
      Words.put(command, i * Words.BYTES, words[i]);
    }
    return add(Step.send(command));
  }

  /** Adds the whole commands among these bytes, and returns the rest. */
  public byte[] commands(byte[] bytes) {
    int at = 0;
    while (bytes.length - at >= Words.BYTES) {
      int size = MessageLayout.sizeOf(kind, Words.get(bytes, at));
      if (size > bytes.length - at) {
        break;
      }
      add(Step.send(Arrays.copyOfRange(bytes, at, at + size)));
      at += size;
    }
    return Arrays.copyOfRange(bytes, at, bytes.length);
  }

  /** More of the demux's transport stream. */
  public CaseBuilder stream(byte[] bytes) {
    stream.write(bytes, 0, bytes.length);
    while (stream.size() >= Words.BYTES) {
      int length = Math.min(MAX_DATA, stream.size() - stream.size() % Words.BYTES);
      byte[] command = new byte[Words.BYTES + length];
      Words.put(command, 0, DemuxData.CODE | DemuxData.WORDS.of(length / Words.BYTES));
      System.arraycopy(stream.bytes(), stream.head(), command, Words.BYTES, length);
      stream.drop(length);
      steps.add(Step.send(command));
    }
    return this;
  }

  /** Ends the demux's transport stream. */
  public CaseBuilder end() {
    int count = stream.size();
    long last = Words.get(Arrays.copyOf(stream.peek(count), Words.BYTES), 0);
    stream.drop(count);
    return command(DemuxEnd.CODE | DemuxEnd.COUNT.of(count) | DemuxEnd.BYTES.of(last));
  }

  public Case build() {
    return new Case(kind, OptionalLong.empty(), steps);
  }
}
