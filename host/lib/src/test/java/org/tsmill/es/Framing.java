package org.tsmill.es;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.tsmill.codec.Codec;
import org.tsmill.es.frame.Frame;
import org.tsmill.es.frame.Framer;
import org.tsmill.es.frame.Skip;

/** All that a {@link Framer} reports of some bytes, checked to cover each byte once. */
final class Framing implements Framer.Listener {
  final List<Frame> frames = new ArrayList<>();
  final List<String> events = new ArrayList<>();
  private long covered;
  private long settled;

  static Framing of(Codec codec, byte[] bytes) {
    return of(codec, bytes, () -> bytes.length);
  }

  static Framing of(Codec codec, byte[] bytes, IntSupplier sizes) {
    Framing framing = new Framing();
    Framer framer = CodecTable.framer(codec, framing);
    for (int at = 0; at < bytes.length; ) {
      int size = Math.min(sizes.getAsInt(), bytes.length - at);
      // A copy within other bytes, so that a framer which reads beyond its push shows it.
      byte[] chunk = new byte[size + 2];
      System.arraycopy(bytes, at, chunk, 1, size);
      framer.push(chunk, 1, size);
      at += size;
      framing.settled = framer.settled();
    }
    framer.end();
    assertThat(framing.covered).isEqualTo(bytes.length);
    return framing;
  }

  @Override
  public void frame(Frame frame) {
    assertThat(frame.offset()).isGreaterThanOrEqualTo(settled);
    assertThat(frame.duration()).isPositive();
    cover(frame.offset(), frame.length());
    frames.add(frame);
    events.add(frame + " " + frame.format());
  }

  @Override
  public void skipped(long offset, long length, Skip reason) {
    cover(offset, length);
    events.add(offset + "+" + length + " " + reason);
  }

  @Override
  public void damaged(long offset) {
    events.add(offset + " damaged");
  }

  int[] leadingFrames() {
    return IntStream.range(0, frames.size()).filter(i -> frames.get(i).leading()).toArray();
  }

  private void cover(long offset, long length) {
    assertThat(offset).isEqualTo(covered);
    assertThat(length).isPositive();
    covered += length;
  }
}
