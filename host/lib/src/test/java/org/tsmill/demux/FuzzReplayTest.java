package org.tsmill.demux;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.tsmill.testing.Fuzzing;

class FuzzReplayTest {
  @Test
  void mutatedStreamsAreRefusedOrWrittenAsReported() throws IOException {
    Fuzzing.replay(DemuxFuzzer::fuzzerTestOneInput, DemuxFuzzer.seeds(), 500);
  }
}
