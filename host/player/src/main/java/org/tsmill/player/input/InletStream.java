package org.tsmill.player.input;

import java.nio.ByteBuffer;
import org.tsmill.io.support.BulkInput;
import org.tsmill.player.base.Scope;

/** An inlet's bytes as a stream. */
public final class InletStream extends BulkInput {
  private final Inlet inlet;
  private final Scope scope;
  private ByteBuffer rest = ByteBuffer.allocate(0);

  /** The scope is the whole playback's, as a reader that is left in mid-read is of no more use. */
  public InletStream(Inlet inlet, Scope scope) {
    this.inlet = inlet;
    this.scope = scope;
  }

  public Medium medium() {
    return inlet.medium();
  }

  public void moveTo(long position) {
    inlet.moveTo(position);
    rest = ByteBuffer.allocate(0);
  }

  @Override
  public int read(byte[] bytes, int offset, int length) {
    while (!rest.hasRemaining()) {
      Inlet.Chunk chunk = inlet.take(scope);
      if (chunk == null) {
        return -1;
      }
      rest = ByteBuffer.wrap(chunk.data());
    }
    int count = Math.min(length, rest.remaining());
    rest.get(bytes, offset, count);
    return count;
  }
}
