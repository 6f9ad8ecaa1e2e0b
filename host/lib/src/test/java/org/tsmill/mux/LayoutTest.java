package org.tsmill.mux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tsmill.testing.Media.FPS_25;
import static org.tsmill.testing.Media.KHZ_48;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.tsmill.BadInputException;
import org.tsmill.device.Capabilities;
import org.tsmill.device.DeviceException;
import org.tsmill.io.Source;
import org.tsmill.reference.ReferenceDevice;
import org.tsmill.si.LanguageDescriptor;
import org.tsmill.si.Pmt;
import org.tsmill.si.Sdt;
import org.tsmill.si.ServiceDescriptor;
import org.tsmill.ts.Clock;

class LayoutTest {
  private static final Source VIDEO = Synthetic.video(FPS_25, 25, index -> 500);
  private static final Source AUDIO = Synthetic.audio(KHZ_48, 47, index -> 200);

  @Test
  void chosenNumbersAreKeptAndTheRestAreCountedAroundThem() throws IOException {
    Program first = new Program(List.of(AUDIO, VIDEO, AUDIO)).languages(List.of("ENG", "fra"));
    Program second =
        new Program(List.of(AUDIO)).number(1).pmtPid(0x1000).pids(List.of(0x101)).name("ラジオ");
    Muxed muxed = new Muxed(new Mux(List.of(first, second.provider("Ω"))));

    Conformance.check(muxed);
    assertThat(muxed.programs.pmtPids()).isEqualTo(Map.of(2, 0x1001, 1, 0x1000));
    assertThat(muxed.programs.pmts().get(2).pcrPid()).isEqualTo(0x102);
    assertThat(muxed.programs.pmts().get(2).streams())
        .containsExactly(
            new Pmt.Stream(0x0F, 0x100, List.of(new LanguageDescriptor("eng", 0))),
            new Pmt.Stream(0x02, 0x102, List.of()),
            new Pmt.Stream(0x0F, 0x103, List.of(new LanguageDescriptor("fra", 0))));
    assertThat(muxed.services.values())
        .containsExactly(
            new Sdt.Service(1, List.of(new ServiceDescriptor(2, "Ω", "ラジオ"))),
            new Sdt.Service(2, List.of(new ServiceDescriptor(1, "tsmill", "Program 2"))));
  }

  @Test
  void aStartTimeMovesStampsAndPcrsAlikeEvenAcrossTheWrap() throws IOException {
    Muxed plain = new Muxed(Muxed.mux(VIDEO, AUDIO).rate(1_000_000));
    Muxed moved =
        new Muxed(Muxed.mux(VIDEO, AUDIO).rate(1_000_000).firstPts(Duration.ofMillis(40)));

    assertThat(moved.pid(0x100).starts.get(0).pts()).isEqualTo(3600);
    assertThat(moved.pid(0x101).starts.get(0).pts()).isEqualTo(3600);
    long shift = (3600 - plain.pid(0x100).starts.get(0).pts()) * 300;
    assertThat(moved.pid(0x100).pcrs.stream().map(Muxed.Pcr::value))
        .containsExactlyElementsOf(
            plain.pid(0x100).pcrs.stream()
                .map(pcr -> Clock.SYSTEM.wrap(pcr.value() + shift))
                .toList());
  }

  @Test
  void choicesThatCannotBeMetAreRefusedByName() {
    refused("PID 0x0100 is given twice", program().pids(List.of(0x100)).pmtPid(0x100));
    refused("PID 0x0011 is reserved", program().pids(List.of(0x11)));
    refused("program number 5 is given twice", program().number(5), program().number(5));
    refused("more PIDs than streams", program().pids(List.of(0x50, 0x51, 0x52)));
    refused("more languages than audio streams", program().languages(List.of("eng", "deu")));
    refused("'en' is no ISO 639-2 code", program().languages(List.of("en")));
    refused("take 307 bytes", program().name("é".repeat(150)));
    refused("PMT would take over 3 packets", new Program(Collections.nCopies(120, AUDIO)));
    refused("at most 64 programs", Collections.nCopies(65, program()).toArray(Program[]::new));
    refused("at least one elementary stream", new Program(List.of()));
  }

  @Test
  void onlyAtscKeepsThePsipPidFree() throws IOException {
    List<Program> programs = List.of(program().pmtPid(0x1FFB));

    assertThat(new Muxed(new Mux(programs)).programs.pmtPids()).containsValue(0x1FFB);
    assertThatThrownBy(() -> new Muxed(new Mux(programs).atsc(true)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("PID 0x1FFB is reserved");
  }

  @Test
  void aCoreWithTooFewStreamsSaysSo() {
    ReferenceDevice small = new ReferenceDevice(new Capabilities(4, 4));

    assertThatThrownBy(() -> Muxed.mux(VIDEO, AUDIO).run(small, OutputStream.nullOutputStream()))
        .isInstanceOf(DeviceException.class)
        .hasMessageContaining("has 4 packetizer streams, but this job needs 5");
  }

  private static Program program() {
    return new Program(List.of(VIDEO, AUDIO));
  }

  private static void refused(String cause, Program... programs) {
    assertThatThrownBy(() -> new Muxed(new Mux(List.of(programs))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }
}
