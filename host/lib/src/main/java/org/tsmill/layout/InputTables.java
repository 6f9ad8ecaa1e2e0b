package org.tsmill.layout;

import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.tsmill.si.Descriptor;
import org.tsmill.si.Pmt;
import org.tsmill.si.Sdt;

/**
 * What one input adds to the output's tables, in the output's numbers.
 *
 * @param networkPid the NIT's PID, if that passes
 * @param accessDescriptors its part of the CAT; null if it has none
 * @param services its part of the SDT, if that is rebuilt
 */
public record InputTables(
    int transportStreamId,
    int patVersion,
    int networkId,
    OptionalInt networkPid,
    List<Entry> programs,
    @Nullable List<Descriptor> accessDescriptors,
    List<Sdt.Service> services) {
  /**
   * A program.
   *
   * @param original its PMT in the input
   */
  public record Entry(int pmtPid, Pmt pmt, Pmt original) {}

  /** For an input that has ended. */
  public InputTables withoutPrograms() {
    return with(List.of(), List.of());
  }

  public InputTables with(List<Entry> otherPrograms, List<Sdt.Service> otherServices) {
    return new InputTables(
        transportStreamId,
        patVersion,
        networkId,
        networkPid,
        otherPrograms,
        accessDescriptors,
        otherServices);
  }
}
