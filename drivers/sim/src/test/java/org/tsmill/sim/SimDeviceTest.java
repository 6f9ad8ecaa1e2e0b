package org.tsmill.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tsmill.device.Engine.Kind.DEMUX;
import static org.tsmill.device.Engine.Kind.PACKETIZER;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tsmill.BadInputException;
import org.tsmill.device.Capabilities;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceException;
import org.tsmill.device.DeviceSpec;
import org.tsmill.device.Engine;
import org.tsmill.sim.LibraryBuilder.Instrument;
import org.tsmill.testing.Tool;

/** Options, building, loading and closing. */
class SimDeviceTest {
  /** Noise, and enough NOPs to complete whichever command it ends in. */
  private static final byte[] COMMANDS = Arrays.copyOf(noise(30_001), 560_000);

  /** Runs the packetizer, in a process of its own. */
  public static void main(String[] arguments) throws IOException {
    EngineRun.of("sim", PACKETIZER, new byte[8]);
  }

  @Test
  void theNameHoldsEveryOptionThatIsNotADefault() throws IOException {
    assertThat(open("sim").name()).isEqualTo("sim,width=8");
    assertThat(open("sim").capabilities()).isEqualTo(Capabilities.FULL);
    String all =
        "sim,width=1,streams=4,slots=16,stalls=-3,rtl="
            + Installation.find().rtl()
            + ",optimize=1,coverage=here";
    assertThat(open(all).name()).isEqualTo(all);
    assertThat(open(all).capabilities()).isEqualTo(new Capabilities(4, 16));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sim,width=2 | width must be 1, 4 or 8",
        "sim,streams=3 | streams must be a power of two",
        "sim,streams=0 | streams must be a power of two",
        "sim,slots=16384 | slots must be a power of two",
        "sim,stalls=often | stalls must be a seed",
        "sim,rtl=nowhere | rtl must be a copy of hdl/rtl",
        "sim,optimize=4 | optimize must be 0, 1, 2 or 3",
        "sim,coverage= | coverage must be a folder's name",
        "sim,speed=1 | no option 'speed'",
        "sim:here | takes no address"
      })
  void aBadOptionIsBadInput(String device, String message) {
    assertThatThrownBy(() -> open(device))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({"./no-verilator, g++, no-verilator", "verilator, ./no-compiler, no-compiler"})
  void aMissingToolIsNamedWithItsRemedy(
      String verilator, String compiler, String missing, @TempDir Path cache) throws IOException {
    Installation bare =
        new Installation(Installation.find().home(), List.of(cache), verilator, compiler);
    Device sim = new SimDevice(SimSettings.of(DeviceSpec.parse("sim")), bare, 60);
    assertThatThrownBy(() -> sim.start(PACKETIZER, OutputStream.nullOutputStream()))
        .isInstanceOf(DeviceException.class)
        .hasMessageContainingAll(missing, "apt install verilator g++");
    assertThat(bare.missingTools()).containsExactly("./" + missing);
  }

  @Test
  void aCachedLibraryNeedsNoTools() throws IOException {
    SimSettings settings = SimSettings.of(DeviceSpec.parse("sim"));
    Installation real = Installation.find();
    Installation bare = new Installation(real.home(), real.caches(), "./none", "./none");
    Path built = new LibraryBuilder(real, settings, PACKETIZER).library(Instrument.NONE);
    assertThat(new LibraryBuilder(bare, settings, PACKETIZER).library(Instrument.NONE))
        .isEqualTo(built);
  }

  @Tag("slow")
  @Test
  void twoProcessesBuildAtOnceInTheUsersCacheIfTheHomeCannotBeWritten(@TempDir Path folder)
      throws Exception {
    Path home = folder.resolve("the home");
    Path user = folder.resolve("a user");
    Sources sources = new Sources();
    sources.add("hdl/rtl", Installation.find().rtl(), name -> true);
    sources.add("sim", Installation.find().harness(), name -> true);
    sources.copyTo(home);
    Files.createFile(home.resolve("build"));

    Callable<Tool.Result> job = () -> runMain("-Dtsmill.home=" + home, user);
    List<Tool.Result> results = together(List.of(job, job));

    assertThat(results).allSatisfy(result -> assertThat(result.status()).as(result.err()).isZero());
    assertThat(results).allSatisfy(result -> assertThat(result.out()).isEmpty());
    assertThat(results).anySatisfy(result -> assertThat(result.err()).contains("building"));
    try (Stream<Path> cache = Files.list(user.resolve("tsmill/sim"))) {
      assertThat(cache.map(file -> file.getFileName().toString().split("-", 2)[0]))
          .containsExactlyInAnyOrder("packetizer", "runtime");
    }
  }

  @Test
  void theSourcesInTheJarServeWhenNoHomeIsSet(@TempDir Path folder) throws Exception {
    Path classes =
        Path.of(SimDriver.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Path jar = folder.resolve("the sim.jar");
    Path java = Path.of(System.getProperty("java.home"), "bin");
    Tool.output("{} --create --file {} -C {} META-INF", java.resolve("jar"), jar, classes);
    // The library's name is a hash of the sources, so it is found only if the jar has them all.
    Path built =
        new LibraryBuilder(Installation.find(), SimSettings.of(DeviceSpec.parse("sim")), PACKETIZER)
            .library(Instrument.NONE);
    Files.copy(
        built, Files.createDirectories(folder.resolve("tsmill/sim")).resolve(built.getFileName()));

    Tool.output(
        "env PATH= {} {} -cp {} {}",
        "XDG_CACHE_HOME=" + folder,
        java.resolve("java"),
        jar + ":" + System.getProperty("java.class.path"),
        SimDeviceTest.class.getName());
  }

  @Test
  void aFailureToStartJnaNamesItsTemporaryFolder(@TempDir Path folder) throws IOException {
    Path file = Files.createFile(folder.resolve("not a folder"));
    assertThat(runMain("-Djna.tmpdir=" + file, folder).err())
        .contains("DeviceException", "set the Java property jna.tmpdir");
  }

  @Test
  void enginesOfSeveralLibrariesRunAtOnce() throws Exception {
    List<Callable<Void>> jobs = new ArrayList<>();
    for (String name : List.of("sim", "sim", "sim,stalls=1")) {
      Engine.Kind kind = jobs.isEmpty() ? DEMUX : PACKETIZER;
      jobs.add(
          () -> {
            assertThat(EngineRun.of(name, kind, COMMANDS).outputInHex())
                .isEqualTo(EngineRun.of("ref", kind, COMMANDS).outputInHex());
            return null;
          });
    }
    together(jobs);
  }

  @ParameterizedTest
  @CsvSource({"PACKETIZER", "DEMUX"})
  void drainsInMidCommandChangeNothing(Engine.Kind kind) throws IOException {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    try (Device sim = open("sim");
        Engine engine = sim.start(kind, output)) {
      for (int at = 0; at < COMMANDS.length; at += 875) {
        engine.write(COMMANDS, at, 875);
        engine.drain();
      }
    }
    assertThat(HexFormat.of().formatHex(output.toByteArray()))
        .isNotEmpty()
        .isEqualTo(EngineRun.of("ref", kind, COMMANDS).outputInHex());
  }

  @Test
  void closingADeviceClosesItsEnginesAndDropsTheirOutput() throws IOException {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    Device sim = open("sim");
    Engine engine = sim.start(PACKETIZER, output);
    engine.write(COMMANDS, 0, 30_000);
    sim.close();
    engine.close();
    assertThatThrownBy(engine::drain).hasMessageContaining("is closed");
    assertThatThrownBy(() -> engine.write(COMMANDS, 0, 8)).hasMessageContaining("is closed");
    assertThat(output.size()).isZero();
  }

  private static byte[] noise(int length) {
    byte[] noise = new byte[length];
    new Random(1).nextBytes(noise);
    return noise;
  }

  private static Tool.Result runMain(String property, Path userCache) throws IOException {
    return Tool.run(
        "env {} {} {} -cp {} {}",
        "XDG_CACHE_HOME=" + userCache,
        Path.of(System.getProperty("java.home"), "bin", "java"),
        property,
        System.getProperty("java.class.path"),
        SimDeviceTest.class.getName());
  }

  private static <T> List<T> together(List<Callable<T>> jobs) throws Exception {
    ExecutorService threads = Executors.newCachedThreadPool();
    try {
      List<T> results = new ArrayList<>();
      for (Future<T> job : threads.invokeAll(jobs)) {
        results.add(job.get());
      }
      return results;
    } finally {
      threads.shutdown();
    }
  }

  private static Device open(String device) throws IOException {
    return DeviceSpec.parse(device).open();
  }
}
