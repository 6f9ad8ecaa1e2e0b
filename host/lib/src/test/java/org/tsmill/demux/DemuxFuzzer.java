package org.tsmill.demux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.tsmill.testing.Broadcast.AUDIO;
import static org.tsmill.testing.Broadcast.PMT;
import static org.tsmill.testing.Broadcast.VIDEO;
import static org.tsmill.testing.Media.B;
import static org.tsmill.testing.Media.FPS_25;
import static org.tsmill.testing.Media.I;
import static org.tsmill.testing.Media.OPEN_GROUP;
import static org.tsmill.testing.Media.frames;
import static org.tsmill.testing.Media.h264;
import static org.tsmill.testing.Media.picture;
import static org.tsmill.testing.Media.sequence;
import static org.tsmill.testing.Payloads.NO_STAMP;
import static org.tsmill.testing.Payloads.filler;
import static org.tsmill.testing.Payloads.hex;
import static org.tsmill.testing.Payloads.join;
import static org.tsmill.testing.Payloads.pes;
import static org.tsmill.testing.Payloads.shortSection;
import static org.tsmill.testing.Payloads.stream;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.tsmill.BadInputException;
import org.tsmill.testing.Media;
import org.tsmill.testing.TsBuilder;

/** The whole job, with flags from the first byte: it refuses, or writes just what it reports. */
public final class DemuxFuzzer {
  private static final int DATA = 0x102;

  private DemuxFuzzer() {}

  public static List<byte[]> seeds() {
    TsBuilder ts = new TsBuilder().pes(AUDIO, pes(0xC0, 0, frames(0, 5, Media::aac))).pat(1, PMT);
    ts.pmt(PMT, 1, VIDEO, stream(0x02, VIDEO), stream(0x0F, AUDIO), stream(0x86, DATA));
    for (int n = 0; n < 4; n++) {
      byte[] entry = join(n == 0 ? sequence(FPS_25) : OPEN_GROUP, picture(I, n, 200));
      ts.pes(VIDEO, 0, n * 2_160_000L, pes(0xE0, 7200L * (n + 1), 7200L * n, entry));
      ts.pes(VIDEO, pes(0xE0, NO_STAMP, picture(B, n, 60)));
      ts.pes(AUDIO, pes(0xC0, 7200L * n, frames(0, 3, Media::aac)));
    }
    ts.sections(DATA, shortSection(0xFC, filler(0, 200), true));
    ts.pmt(PMT, 1, AUDIO, stream(0x1B, VIDEO), stream(0x03, AUDIO));
    ts.pes(VIDEO, pes(0xE0, 0, h264(0, 99))).pes(AUDIO, pes(0xC0, 0, frames(0, 2, Media::mp3)));
    return List.of(
        join(hex("00"), ts.bytes()),
        join(hex("01"), ts.bytes(new byte[4], new byte[0])),
        join(hex("02"), ts.bytes(new byte[0], new byte[16])),
        join(hex("0D"), ts.bytes()),
        join(hex("6C"), ts.bytes()));
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    if (input.length == 0) {
      return;
    }
    int flags = input[0] & 0xFF;
    Demultiplexer job = new Demultiplexer();
    job = (flags & 1) == 0 ? job : job.program(1);
    job = (flags & 2) == 0 ? job : job.pid(AUDIO);
    job = (flags & 4) == 0 ? job : job.timestamps();
    job = (flags & 8) == 0 ? job : job.fromPacket(flags >> 4);
    try {
      check(Demuxed.of(Arrays.copyOfRange(input, 1, input.length), job), (flags & 4) != 0);
    } catch (BadInputException e) {
      assertThat(e).hasMessageStartingWith("in: ");
    }
  }

  private static void check(Demuxed result, boolean listed) {
    List<DemuxReport.Stream> streams = result.report().streams();
    assertThat(result.files()).isNotEmpty().hasSize(streams.size() * (listed ? 2 : 1));
    for (DemuxReport.Stream stream : streams) {
      String name = stream.file().getFileName().toString();
      assertThat((long) result.file(name).length).isPositive().isEqualTo(stream.bytes());
      if (listed) {
        List<String> rows = result.rows(name);
        assertThat(rows).hasSize((int) stream.units());
        assertThat(rows.stream().mapToLong(row -> Long.parseLong(row.split(",", -1)[2])).sum())
            .isEqualTo(stream.bytes());
      }
    }
  }
}
