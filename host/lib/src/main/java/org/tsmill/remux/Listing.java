package org.tsmill.remux;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.tsmill.ts.psi.Descriptor;
import org.tsmill.ts.psi.Pmt;

/**
 * What one input adds to the output's tables, in the output's numbers.
 *
 * @param networkPid the NIT's PID, if that passes
 * @param accessDescriptors its part of the CAT; null if it has none
 * @param serviceEntries its part of the SDT, if that is rebuilt
 */
record Listing(
    int transportStreamId,
    int patVersion,
    int networkId,
    OptionalInt networkPid,
    List<Program> programs,
    @Nullable List<Descriptor> accessDescriptors,
    List<ByteBuffer> serviceEntries) {
  /**
   * A program that is kept.
   *
   * @param original its PMT in the input
   */
  record Program(int pmtPid, Pmt pmt, Pmt original) {}

  /** For an input that has ended. */
  Listing withoutPrograms() {
    return with(List.of(), List.of());
  }

  Listing with(List<Program> others, List<ByteBuffer> entries) {
    return new Listing(
        transportStreamId, patVersion, networkId, networkPid, others, accessDescriptors, entries);
  }
}
