package org.tsmill.verify;

import java.io.IOException;
import java.io.OutputStream;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.tsmill.device.Engine;
import org.tsmill.device.wire.MessageAssembler;
import org.tsmill.verify.cases.CommandHistory;
import org.tsmill.verify.cases.FailureReporter;
import org.tsmill.verify.lockstep.EngineUnderTest;
import org.tsmill.verify.lockstep.Finding;
import org.tsmill.verify.lockstep.Lockstep;
import org.tsmill.verify.lockstep.MessageLayout;

/** A job's engine, in step with the reference. It keeps a history, to explain a mismatch from. */
final class VerifiedEngine implements Engine {
  private final Kind kind;
  private final FailureReporter reporter;
  private final CommandHistory history;
  private final Lockstep pair;
  private @Nullable MismatchException mismatch;

  private final MessageAssembler assembler =
      new MessageAssembler() {
        @Override
        protected int sizeOf(long word) {
          return MessageLayout.sizeOf(kind, word);
        }

        @Override
        protected void accept(long word, byte[] bytes, int offset) throws IOException {
          history.add(bytes, offset, sizeOf(word));
          pair.send(bytes, offset, sizeOf(word));
        }
      };

  VerifiedEngine(
      EngineUnderTest tested,
      OutputStream output,
      FailureReporter reporter,
      Lockstep.Observer observer)
      throws IOException {
    this.reporter = reporter;
    kind = tested.kind();
    history = new CommandHistory(kind);
    pair = new Lockstep(tested, OptionalLong.empty(), output, observer);
  }

  @Override
  public void write(byte[] commands, int offset, int length) throws IOException {
    requireMatched();
    try {
      assembler.write(commands, offset, length);
    } catch (Lockstep.Divergence e) {
      throw explain(e.finding());
    }
  }

  @Override
  public Counters drain() throws IOException {
    requireMatched();
    try {
      return pair.drain();
    } catch (Lockstep.Divergence e) {
      throw explain(e.finding());
    }
  }

  @Override
  public void close() throws IOException {
    pair.close();
  }

  private void requireMatched() throws MismatchException {
    if (mismatch != null) {
      throw mismatch;
    }
  }

  private MismatchException explain(Finding finding) throws IOException {
    pair.close(); // A board has only one such engine, and shrinking needs it
    mismatch =
        new MismatchException(reporter.explain(history.asCase(), history.isWhole(), finding));
    return mismatch;
  }
}
