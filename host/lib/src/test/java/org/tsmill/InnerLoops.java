package org.tsmill;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import org.tsmill.codec.Codec;
import org.tsmill.device.Capabilities;
import org.tsmill.device.Device;
import org.tsmill.device.Engine;
import org.tsmill.device.wire.CommandWriter;
import org.tsmill.device.wire.Receiver;
import org.tsmill.es.CodecTable;
import org.tsmill.io.Source;
import org.tsmill.mux.Mux;
import org.tsmill.mux.Program;
import org.tsmill.reference.ReferenceDevice;

/**
 * The inner loops under JMH, on the clips that {@code scripts/bench loops} makes. Each row named
 * bytes is in bytes a microsecond, which is MB/s.
 */
@State(Scope.Thread)
@Fork(value = 1, jvmArgs = "-XX:+UseSerialGC")
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class InnerLoops {
  /** What a benchmark has passed through. */
  @State(Scope.Thread)
  @AuxCounters
  public static class Passed {
    public long bytes;
  }

  private final Device reference = new ReferenceDevice(Capabilities.FULL);
  private byte[] mpeg2;
  private byte[] h264;
  private byte[] stream;

  @Setup
  public void read() throws IOException {
    mpeg2 = Files.readAllBytes(Path.of("clip.m2v"));
    h264 = Files.readAllBytes(Path.of("clip.h264"));
    stream = Files.readAllBytes(Path.of("clip.ts"));
  }

  @Benchmark
  public void frameMpeg2(Passed passed, Blackhole frames) {
    CodecTable.framer(Codec.MPEG2_VIDEO, frames::consume).push(mpeg2, 0, mpeg2.length);
    passed.bytes += mpeg2.length;
  }

  @Benchmark
  public void frameH264(Passed passed, Blackhole frames) {
    CodecTable.framer(Codec.H264, frames::consume).push(h264, 0, h264.length);
    passed.bytes += h264.length;
  }

  @Benchmark
  public void packetize(Passed passed) throws IOException {
    try (Engine engine = reference.start(Engine.Kind.PACKETIZER, OutputStream.nullOutputStream())) {
      CommandWriter commands = new CommandWriter(engine);
      commands.run(0, mpeg2, 0, mpeg2.length);
      commands.flush();
      passed.bytes += 188 * engine.drain().packets();
    }
  }

  @Benchmark
  public void parse(Passed passed, Blackhole packets) throws IOException {
    try (Receiver receiver = new Receiver(reference, packet -> packets.consume(packet.pid()))) {
      receiver.read(new ByteArrayInputStream(stream), "clip");
    }
    passed.bytes += stream.length;
  }

  @Benchmark
  public void muxOneProgram(Passed passed) throws IOException {
    passed.bytes += mux(1);
  }

  @Benchmark
  public void mux32Programs(Passed passed) throws IOException {
    passed.bytes += mux(32);
  }

  private long mux(int count) throws IOException {
    List<Program> programs = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      programs.add(new Program(List.of(Source.of(Path.of("clip.m2v")))));
    }
    Mux mux = new Mux(programs).rate(9_000_000L * count);
    return 188 * mux.run(reference, OutputStream.nullOutputStream()).counters().packets();
  }
}
