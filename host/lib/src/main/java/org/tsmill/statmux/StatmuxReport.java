package org.tsmill.statmux;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.IntStream;
import org.tsmill.mux.MuxReport;
import org.tsmill.mux.Program;

/** What a statmux has written. */
public final class StatmuxReport {
  private final MuxReport multiplex;
  private final List<Program> programs;
  private final List<BitUsage> usages;

  /**
   * One stream's rates, in bit/s without packet overhead.
   *
   * @param sourceRate its mean as it was read
   * @param lowestRate that of its smallest GOP; for audio, of about 0.3 s
   */
  public record Rates(
      MuxReport.Stream stream,
      boolean requantised,
      long sourceRate,
      long meanRate,
      long lowestRate,
      long highestRate) {}

  StatmuxReport(MuxReport multiplex, List<Program> programs, List<BitUsage> usages) {
    this.multiplex = multiplex;
    this.programs = programs;
    this.usages = usages;
  }

  public MuxReport multiplex() {
    return multiplex;
  }

  /** One for each stream, in the order of the programs and their sources. */
  public List<Rates> rates() {
    return IntStream.range(0, usages.size())
        .mapToObj(i -> usages.get(i).rates(multiplex.streams().get(i)))
        .toList();
  }

  /** Writes one self-contained page with the shares over time, and leaves {@code output} open. */
  public void writeHtml(String title, OutputStream output) throws IOException {
    output.write(new SharesPage(this, programs, usages).draw(title).getBytes(UTF_8));
  }
}
