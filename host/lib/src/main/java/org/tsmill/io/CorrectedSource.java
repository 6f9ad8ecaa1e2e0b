package org.tsmill.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;
import org.tsmill.ts.rs.Corrector;

/**
 * A transport stream whose 204-byte packets are corrected by their RS(204,188) parity as they are
 * read. A packet that is beyond repair gets transport_error_indicator. Every byte keeps its
 * position, and a stream without such parity passes unchanged. docs/parity.md has the rules.
 */
public final class CorrectedSource extends WrappedSource implements Source {
  /**
   * What was found. With no {@code packets}, the stream has no such parity.
   *
   * @param packets all packets with parity, those of the next counts too
   * @param correctedPackets those that had 1 to 8 wrong bytes
   * @param correctedBytes those bytes, in the parity too
   * @param beyondRepair packets that had more
   * @param uncheckedBytes bytes in no packet with parity
   */
  public record Counts(
      long packets,
      long correctedPackets,
      long correctedBytes,
      long beyondRepair,
      long uncheckedBytes) {}

  private volatile Tally latest = new Tally();

  /** Corrects what is read from {@code source}. */
  public CorrectedSource(Source source) {
    super(source);
  }

  /** Of the stream that was opened last. They are exact once its reading has ended. */
  public Counts counts() {
    return latest.counts();
  }

  @Override
  public InputStream open() throws IOException {
    Tally tally = new Tally();
    latest = tally;
    return new CorrectedInput(source.open(), tally);
  }

  // Left to the compiler's bridges, these three would lose their released generic signatures.

  @Override
  public Optional<Path> file() {
    return super.file();
  }

  @Override
  public Optional<Path> origin() {
    return super.origin();
  }

  @Override
  public Optional<Reception> reception() {
    return super.reception();
  }

  private static final class Tally implements Corrector.Listener {
    private long packets;
    private long correctedPackets;
    private long correctedBytes;
    private long beyondRepair;
    private long uncheckedBytes;

    @Override
    public void corrected(int errors) {
      packets++;
      correctedPackets += Integer.signum(errors);
      correctedBytes += errors;
    }

    @Override
    public void beyondRepair() {
      packets++;
      beyondRepair++;
    }

    @Override
    public void passed(int bytes) {
      uncheckedBytes += bytes;
    }

    Counts counts() {
      return new Counts(packets, correctedPackets, correctedBytes, beyondRepair, uncheckedBytes);
    }
  }
}
