package org.tsmill.si;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.tsmill.si.FieldWriter.fitting;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A program's map (ISO/IEC 13818-1, 2.4.4.8). It is always one section. */
public final class Pmt extends Table {
  public static final int TABLE_ID = 0x02;

  private final int program;
  private final int version;
  private final int pcrPid;
  private final List<Descriptor> descriptors;
  private final List<Stream> streams;

  /** {@code pcrPid} is 0x1FFF if the program has no PCR. */
  public Pmt(
      int program, int version, int pcrPid, List<Descriptor> descriptors, List<Stream> streams) {
    this.program = fitting(program, 16, "program_number");
    this.version = fitting(version, 5, "version_number");
    this.pcrPid = fitting(pcrPid, 13, "PCR_PID");
    this.descriptors = List.copyOf(descriptors);
    this.streams = List.copyOf(streams);
  }

  /** Empty if the section is not of a PMT, or longer than any section may be. */
  public static Optional<Pmt> parse(Section section) {
    if (!section.isOf(TABLE_ID, 4) || section.size() > Section.MAX_SIZE) {
      return Optional.empty();
    }
    FieldReader body = section.fields();
    int pcrPid = body.skip(3).get(13);
    List<Descriptor> descriptors = body.descriptors(body.skip(4).get(12));
    List<Stream> streams = new ArrayList<>();
    while (body.remaining() >= 5) {
      streams.add(
          new Stream(body.get(8), body.skip(3).get(13), body.descriptors(body.skip(4).get(12))));
    }
    return Optional.of(
        new Pmt(section.extension(), section.version(), pcrPid, descriptors, streams));
  }

  /** Its program_number, which is the service_id of the SDT. */
  public int program() {
    return program;
  }

  public int version() {
    return version;
  }

  /** 0x1FFF if the program has no PCR. */
  public int pcrPid() {
    return pcrPid;
  }

  /** Those of the whole program. */
  public List<Descriptor> descriptors() {
    return descriptors;
  }

  public List<Stream> streams() {
    return streams;
  }

  @Override
  public List<Section> toSections() {
    FieldWriter body = new FieldWriter().reserved(3).put(13, pcrPid);
    body.reserved(4).descriptors(12, descriptors);
    for (Stream stream : streams) {
      body.put(8, stream.type).reserved(3).put(13, stream.pid);
      body.reserved(4).descriptors(12, stream.descriptors);
    }
    return List.of(Section.longForm(TABLE_ID, program, version, 0, 0, body.toBytes()));
  }

  /** One of a program's elementary streams. */
  public static final class Stream {
    /** DVB's teletext and subtitling descriptors start with a language too. */
    private static final Set<Integer> WITH_LANGUAGE = Set.of(LanguageDescriptor.TAG, 0x56, 0x59);

    private final int type;
    private final int pid;
    private final List<Descriptor> descriptors;

    public Stream(int type, int pid, List<Descriptor> descriptors) {
      this.type = fitting(type, 8, "stream_type");
      this.pid = fitting(pid, 13, "elementary_PID");
      this.descriptors = List.copyOf(descriptors);
    }

    /** Its stream_type. Streams do not always hold what that says. */
    public int type() {
      return type;
    }

    public int pid() {
      return pid;
    }

    public List<Descriptor> descriptors() {
      return descriptors;
    }

    /** The first ISO 639-2 code that its descriptors give. */
    public Optional<String> language() {
      for (Descriptor descriptor : descriptors) {
        byte[] data = descriptor.data;
        if (WITH_LANGUAGE.contains(descriptor.tag())
            && data.length >= 3
            && (data[0] & 0xFF) > ' ') {
          return Optional.of(new String(data, 0, 3, ISO_8859_1));
        }
      }
      return Optional.empty();
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Stream that
          && type == that.type
          && pid == that.pid
          && descriptors.equals(that.descriptors);
    }

    @Override
    public int hashCode() {
      return Objects.hash(type, pid, descriptors);
    }

    @Override
    public String toString() {
      return "Stream[type=" + type + ", pid=" + pid + ", " + descriptors + "]";
    }
  }
}
