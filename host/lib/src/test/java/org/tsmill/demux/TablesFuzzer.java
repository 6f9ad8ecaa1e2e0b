package org.tsmill.demux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;
import static org.tsmill.demux.Media.VIDEO;
import static org.tsmill.demux.Media.AUDIO;
import static org.tsmill.demux.Media.DATA;
import static org.tsmill.demux.Media.PMT;
import static org.tsmill.demux.Media.FPS_23_976;
import static org.tsmill.demux.Media.FPS_24;
import static org.tsmill.demux.Media.FPS_25;
import static org.tsmill.demux.Media.I;
import static org.tsmill.demux.Media.P;
import static org.tsmill.demux.Media.B;
import static org.tsmill.demux.Media.OPEN_GROUP;
import static org.tsmill.demux.Media.CLOSED_GROUP;
import static org.tsmill.demux.Media.sequence;
import static org.tsmill.demux.Media.picture;
import static org.tsmill.demux.Media.h264;
import static org.tsmill.demux.Media.aac;
import static org.tsmill.demux.Media.frames;
import static org.tsmill.testing.Payloads.NO_STAMP;
import static org.tsmill.testing.Payloads.descriptor;
import static org.tsmill.testing.Payloads.filler;
import static org.tsmill.testing.Payloads.hex;
import static org.tsmill.testing.Payloads.join;
import static org.tsmill.testing.Payloads.pes;
import static org.tsmill.testing.Payloads.section;
import static org.tsmill.testing.Payloads.shortSection;
import static org.tsmill.testing.Payloads.stream;
import java.io.IOException;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.FilterInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.ArrayList;
import java.util.Random;
import java.util.Map;
import java.util.stream.Stream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.jupiter.params.provider.CsvSource;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.tsmill.BadInputException;
import org.tsmill.io.Source;
import org.tsmill.device.Capabilities;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceException;
import org.tsmill.reference.ReferenceDevice;
import org.tsmill.testing.Payloads;
import org.tsmill.testing.TsBuilder;
import org.tsmill.testing.Tool;
import org.tsmill.testing.Fuzzing;
import org.tsmill.carriage.StreamKind;
import org.tsmill.ts.psi.Pat;
import org.tsmill.ts.psi.Pmt;
import org.tsmill.ts.psi.Sdt;
import org.tsmill.ts.psi.Section;
import org.tsmill.ts.psi.ProgramTracker;

/** The table parsers, with no CRC in the way. What they read survives being written again. */
public final class TablesFuzzer {
  private TablesFuzzer() {}

  public static List<byte[]> seeds() {
    byte[] registration = descriptor(0x05, hex("48444D56"));
    return List.of(
        Payloads.pat(1, 0, 0x10, 1, PMT, 2, PMT + 1),
        Payloads.pmt(1, 0, VIDEO, registration, stream(0x1B, VIDEO), stream(0x06, AUDIO, descriptor(0x7A, hex("00")), registration)),
        section(0x42, 1, 0, hex("0001FF 0001FC800D 480B 01 02 4142 06 15436166C3A9")));
  }

  public static void fuzzerTestOneInput(byte[] input) {
    if (input.length < 3 || input.length > 4096) {
      return; // The core gives no such section.
    }
    ProgramTracker tracker = new ProgramTracker();
    for (int pid : new int[] {0, PMT}) {
      tracker.accept(pid, input);
      assertThat(tracker.accept(pid, input)).as("a repeat is a change").isFalse();
    }
    Section.parse(input).ifPresent(TablesFuzzer::parseAsEachTable);
  }

  private static void parseAsEachTable(Section section) {
    Pat pat = Pat.parse(section);
    assertThat(Pat.parse(pat.toSection())).isEqualTo(pat);
    for (Pmt pmt : Pmt.parse(section).stream().toList()) {
      assertThat(Pmt.parse(pmt.toSection())).contains(pmt);
      pmt.streams().forEach(stream -> assertThat(StreamKind.of(pmt, stream).title()).isNotBlank());
    }
    assertThat(Sdt.parse(section).services()).hasSizeLessThanOrEqualTo(section.body().remaining() / 5);
  }
}
