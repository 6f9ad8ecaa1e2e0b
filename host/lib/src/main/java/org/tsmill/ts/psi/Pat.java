package org.tsmill.ts.psi;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;
import org.tsmill.ts.Pid;

/**
 * One section of the program association table (ISO/IEC 13818-1, 2.4.4.3).
 *
 * @param pmtPids the PMT's PID by program number. Program 0 stands for the NIT and is left out
 */
public record Pat(int transportStreamId, int version, Map<Integer, Integer> pmtPids) {
  public static final int TABLE_ID = 0x00;

  public static Pat parse(Section section) {
    Map<Integer, Integer> pmtPids = new LinkedHashMap<>();
    for (ByteBuffer body = section.body(); body.remaining() >= 4; ) {
      int program = Section.read16(body);
      int pid = Section.read16(body) & Pid.NULL;
      if (program != 0) {
        pmtPids.put(program, pid);
      }
    }
    return new Pat(section.extension(), section.version(), pmtPids);
  }

  /** The NIT's PID, if a section of the PAT names one. */
  public static OptionalInt networkPid(Section section) {
    for (ByteBuffer body = section.body(); body.remaining() >= 4; ) {
      int entry = body.getInt();
      if (entry >>> 16 == 0) {
        return OptionalInt.of(entry & Pid.NULL);
      }
    }
    return OptionalInt.empty();
  }

  public Section toSection() {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    pmtPids.forEach(
        (program, pid) -> {
          Section.write16(body, program);
          Section.write16(body, 0xE000 | pid);
        });
    return new Section(
        TABLE_ID, transportStreamId, version, true, 0, 0, ByteBuffer.wrap(body.toByteArray()));
  }
}
