package org.tsmill.verify.cases;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.tsmill.device.Engine.Kind;
import org.tsmill.device.wire.Contract;
import org.tsmill.device.wire.Contract.DemuxEnd;
import org.tsmill.device.wire.Words;
import org.tsmill.ts.Packet;
import org.tsmill.verify.lockstep.EngineUnderTest;
import org.tsmill.verify.lockstep.Finding;
import org.tsmill.verify.lockstep.MessageLayout;

/** Makes a failing case smaller and plainer for as long as it keeps its symptom. */
final class Shrinker {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  /** Data is cleared in pieces down to this size. */
  private static final int FINEST = 4;

  private final EngineUnderTest tested;
  private final long start = System.nanoTime();
  private List<Step> steps;
  private OptionalLong stalls;
  private Finding finding;
  private int successes;
  private boolean gaveUp;

  Shrinker(EngineUnderTest tested, Case failed, Finding finding) {
    this.tested = tested;
    this.finding = finding;
    steps = failed.steps();
    stalls = failed.stalls();
  }

  Case shrink() throws IOException {
    dropStalls();
    removeSteps();
    if (tested.kind() == Kind.DEMUX) {
      cutIntoPackets();
    }
    for (int before = -1; before != successes; ) {
      before = successes;
      removeSteps();
      dropStalls();
      for (int i = 0; i < steps.size() && !gaveUp; i++) {
        simplify(i);
      }
    }
    for (int i = 0; i < steps.size() && !gaveUp; i++) {
      Step step = steps.get(i);
      boolean command = step.type() == Step.Type.SEND;
      clear(i, command ? layout(step).words() * Words.BYTES : 0, step.bytes().length);
    }
    return build(steps, stalls);
  }

  /** What the shrunk case shows. */
  Finding finding() {
    return finding;
  }

  boolean gaveUp() {
    return gaveUp;
  }

  private void dropStalls() throws IOException {
    if (stalls.isPresent()) {
      attempt(steps, OptionalLong.empty());
    }
  }

  /** An END frees the case of the 1024 bytes that the demux must otherwise see ahead. */
  private void cutIntoPackets() throws IOException {
    List<Step> pieces = StreamPieces.of(steps);
    List<Step> ended = new ArrayList<>(pieces);
    ended.addAll(new CaseBuilder(Kind.DEMUX).command(DemuxEnd.CODE).build().steps());
    if (!attempt(ended, stalls)) {
      attempt(pieces, stalls);
    }
  }

  /** Tries without each half, then each quarter, and so on, from the end. */
  private void removeSteps() throws IOException {
    for (int size = Integer.highestOneBit(steps.size()); size > 0 && !gaveUp; size /= 2) {
      for (int to = steps.size(); to > 0 && !gaveUp; to -= size) {
        List<Step> fewer = new ArrayList<>(steps);
        fewer.subList(Math.max(0, to - size), to).clear();
        attempt(fewer, stalls);
      }
    }
  }

  private void simplify(int index) throws IOException {
    Step step = steps.get(index);
    int length = step.bytes().length;
    if (step.type() == Step.Type.SEND) {
      clearReservedBits(index);
      for (MessageLayout.Part part : layout(step).parts()) {
        lower(index, part);
      }
    } else if (length > 0 && !replace(index, Arrays.copyOf(step.bytes(), length / 2))) {
      if (length > Packet.SIZE) {
        replace(index, Arrays.copyOf(step.bytes(), Packet.SIZE));
      }
    }
  }

  private void clearReservedBits(int index) throws IOException {
    Step step = steps.get(index);
    long[] words = new long[layout(step).words()];
    words[0] = step.word(0) & Contract.CODE.of(-1);
    for (MessageLayout.Part part : layout(step).parts()) {
      words[part.word()] |= part.field().of(part.in(step.bytes()));
    }
    byte[] plain = step.bytes().clone();
    for (int i = 0; i < words.length; i++) {
      Words.put(plain, i * Words.BYTES, words[i]);
    }
    replace(index, plain);
  }

  /** A length keeps its meaning best modulo a packet's body, and an address its top bit. */
  private void lower(int index, MessageLayout.Part part) throws IOException {
    Step step = steps.get(index);
    long value = part.in(step.bytes());
    long rest = value % Packet.BODY_SIZE;
    long[] candidates = {
      0,
      1,
      rest,
      rest + Packet.BODY_SIZE,
      value / 2,
      Long.highestOneBit(value),
      value < 8 ? value - 1 : 7
    };
    for (long lower : candidates) {
      if (lower >= 0 && lower < value) {
        byte[] bytes = step.bytes().clone();
        long word = (step.word(part.word()) & ~part.field().of(-1)) | part.field().of(lower);
        Words.put(bytes, part.word() * Words.BYTES, word);
        if (replace(
            index,
            Arrays.copyOf(bytes, MessageLayout.sizeOf(tested.kind(), Words.get(bytes, 0))))) {
          return;
        }
      }
    }
  }

  /** Zeroes what data it can, so that the bytes that matter stand out. */
  private void clear(int index, int from, int to) throws IOException {
    byte[] bytes = steps.get(index).bytes().clone();
    Arrays.fill(bytes, from, to, (byte) 0);
    boolean done = Arrays.equals(bytes, steps.get(index).bytes()) || replace(index, bytes);
    if (!done && to - from > FINEST && !gaveUp) {
      clear(index, from, (from + to) / 2);
      clear(index, (from + to) / 2, to);
    }
  }

  private boolean replace(int index, byte[] bytes) throws IOException {
    if (Arrays.equals(bytes, steps.get(index).bytes())) {
      return false;
    }
    List<Step> changed = new ArrayList<>(steps);
    changed.set(index, steps.get(index).with(bytes));
    return attempt(changed, stalls);
  }

  /** Keeps a candidate if it has the symptom. */
  private boolean attempt(List<Step> candidate, OptionalLong seed) throws IOException {
    gaveUp |= System.nanoTime() - start > PATIENCE.toNanos();
    if (gaveUp) {
      return false;
    }
    Optional<Finding> found = build(candidate, seed).run(tested);
    if (found.isEmpty() || !found.get().symptom().equals(finding.symptom())) {
      return false;
    }
    steps = candidate;
    stalls = seed;
    finding = found.get();
    successes++;
    return true;
  }

  private Case build(List<Step> candidate, OptionalLong seed) {
    CaseBuilder builder = new CaseBuilder(tested.kind());
    candidate.forEach(builder::add);
    return builder.build().withStalls(seed);
  }

  private MessageLayout layout(Step step) {
    return MessageLayout.ofCommand(tested.kind(), step.word(0));
  }
}
