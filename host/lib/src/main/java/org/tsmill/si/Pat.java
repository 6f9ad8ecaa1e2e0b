package org.tsmill.si;

import static org.tsmill.si.FieldWriter.fitting;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** The program association table (ISO/IEC 13818-1, 2.4.4.3). */
public final class Pat extends Table {
  public static final int TABLE_ID = 0x00;

  /** The program_number of the entry that names the NIT's PID. */
  private static final int NETWORK = 0;

  private final int transportStreamId;
  private final int version;
  private final Map<Integer, Integer> entries;

  /** {@code entries} has each program's PMT PID, in their order. Program 0 stands for the NIT. */
  public Pat(int transportStreamId, int version, Map<Integer, Integer> entries) {
    this.transportStreamId = fitting(transportStreamId, 16, "transport_stream_id");
    this.version = fitting(version, 5, "version_number");
    this.entries = new LinkedHashMap<>();
    for (Map.Entry<Integer, Integer> entry : entries.entrySet()) {
      this.entries.put(
          fitting(entry.getKey(), 16, "program_number"), fitting(entry.getValue(), 13, "a PID"));
    }
  }

  /** The table that these sections make up; empty if any is not of a PAT. */
  public static Optional<Pat> parse(List<Section> sections) {
    if (!areOf(sections, TABLE_ID, 0)) {
      return Optional.empty();
    }
    Map<Integer, Integer> entries = new LinkedHashMap<>();
    for (Section section : sections) {
      for (FieldReader body = section.fields(); body.remaining() >= 4; ) {
        entries.put(body.get(16), body.skip(3).get(13));
      }
    }
    return Optional.of(new Pat(sections.get(0).extension(), sections.get(0).version(), entries));
  }

  public int transportStreamId() {
    return transportStreamId;
  }

  public int version() {
    return version;
  }

  /** The PMT's PID by program number, in the table's order and without the NIT. */
  public Map<Integer, Integer> pmtPids() {
    Map<Integer, Integer> programs = new LinkedHashMap<>(entries);
    programs.remove(NETWORK);
    return Collections.unmodifiableMap(programs);
  }

  /** The NIT's PID, if the table names one. */
  public OptionalInt networkPid() {
    Integer pid = entries.get(NETWORK);
    return pid == null ? OptionalInt.empty() : OptionalInt.of(pid);
  }

  @Override
  public List<Section> toSections() {
    List<byte[]> written = new ArrayList<>();
    entries.forEach(
        (program, pid) ->
            written.add(new FieldWriter().put(16, program).reserved(3).put(13, pid).toBytes()));
    return Section.spread(TABLE_ID, transportStreamId, version, new byte[0], written);
  }
}
