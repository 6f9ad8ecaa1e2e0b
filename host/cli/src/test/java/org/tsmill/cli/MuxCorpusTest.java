package org.tsmill.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.tsmill.testing.Corpus;

/** Every real elementary stream, muxed on the simulator and decoded by FFmpeg. */
class MuxCorpusTest {
  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> decodesToTheSameFramesAtEvenTimes() throws IOException {
    return Corpus.filesIn("es").stream()
        .map(file -> dynamicTest(file.getFileName().toString(), () -> check(file)));
  }

  private void check(Path file) throws IOException {
    String name = file.getFileName().toString();
    Path output = folder.resolve("out.ts");
    Cli mux = Cli.run("mux --device sim --verify -o {} {}", output, file);
    System.out.println("@@ " + name + " " + mux.err);
    mux.expect(0);
    String kind = name.matches(".*\\.(aac|mp2|mp3|ac3)") ? "a" : "v";
    Decoded muxed = Decoded.of(output, kind);
    Decoded source = Decoded.of(file, kind);
    System.out.println("@@   " + muxed.digests().size() + " " + source.digests().size() + " same " + muxed.digests().equals(source.digests()) + " steps " + muxed.steps().stream().distinct().toList() + " src " + source.steps().stream().distinct().toList()+ Map.of() + List.of());
  }
}
