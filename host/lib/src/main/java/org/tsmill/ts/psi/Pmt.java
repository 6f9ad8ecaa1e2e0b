package org.tsmill.ts.psi;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tsmill.ts.Pid;

/**
 * A program map (ISO/IEC 13818-1, 2.4.4.8).
 *
 * @param pcrPid {@link Pid#NULL} if the program has no PCR
 */
public record Pmt(
    int program, int version, int pcrPid, List<Descriptor> descriptors, List<Stream> streams) {
  public static final int TABLE_ID = 0x02;

  /** One of the program's elementary streams. */
  public record Stream(int type, int pid, List<Descriptor> descriptors) {}

  /** Empty if the section is too short. Of a loop that is cut short, the whole entries are kept. */
  public static Optional<Pmt> parse(Section section) {
    ByteBuffer body = section.body();
    if (body.remaining() < 4) {
      return Optional.empty();
    }
    int pcrPid = Section.read16(body) & Pid.NULL;
    List<Descriptor> descriptors = readDescriptors(body);
    List<Stream> streams = new ArrayList<>();
    while (body.remaining() >= 5) {
      int type = Byte.toUnsignedInt(body.get());
      int pid = Section.read16(body) & Pid.NULL;
      streams.add(new Stream(type, pid, readDescriptors(body)));
    }
    return Optional.of(
        new Pmt(section.extension(), section.version(), pcrPid, descriptors, List.copyOf(streams)));
  }

  private static List<Descriptor> readDescriptors(ByteBuffer body) {
    return Descriptor.readLoop(body, Section.read16(body) & 0xFFF);
  }

  public Section toSection() {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    Section.write16(body, 0xE000 | pcrPid);
    Descriptor.writeLoop(body, 0xF, descriptors);
    for (Stream stream : streams) {
      body.write(stream.type());
      Section.write16(body, 0xE000 | stream.pid());
      Descriptor.writeLoop(body, 0xF, stream.descriptors());
    }
    return new Section(TABLE_ID, program, version, true, 0, 0, ByteBuffer.wrap(body.toByteArray()));
  }
}
