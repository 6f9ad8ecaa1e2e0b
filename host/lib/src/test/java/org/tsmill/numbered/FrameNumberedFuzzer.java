package org.tsmill.numbered;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.tsmill.BadInputException;
import org.tsmill.demux.DemuxReport;
import org.tsmill.io.Source;
import org.tsmill.mux.Synthetic;
import org.tsmill.testing.Media;

/** Any input is refused, or gives the files that the report names and no others. */
public final class FrameNumberedFuzzer {
  private FrameNumberedFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    Path folder = Files.createTempDirectory("tsmill");
    FrameNumbered job = new FrameNumbered().fromPacket(input.length % 7);
    try {
      Source source = Source.of("input", new ByteArrayInputStream(input));
      for (DemuxReport.Stream stream : job.demux(source, folder).streams()) {
        assertThat(stream.file()).hasSize(stream.bytes());
        Files.delete(stream.file());
      }
    } catch (BadInputException e) {
      assertThat(e).hasMessageStartingWith("input: ");
    }
    Files.delete(folder);
  }

  public static List<byte[]> seeds() throws IOException {
    return List.of(
        FrameNumberedTest.mux(
            Synthetic.video(Media.FPS_25, 15, index -> 200),
            Synthetic.audio(Media.KHZ_48, 28, index -> 100)));
  }
}
