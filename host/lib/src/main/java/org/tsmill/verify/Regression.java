package org.tsmill.verify;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.device.Capabilities;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceException;
import org.tsmill.device.Engine.Kind;
import org.tsmill.io.Source;
import org.tsmill.io.support.OutputFile;
import org.tsmill.verify.Results.Outcome;
import org.tsmill.verify.cases.FailureReporter;
import org.tsmill.verify.lockstep.EngineUnderTest;

/**
 * Holds a device against the reference, on directed cases, random cases and files. docs/regress.md
 * describes it.
 */
public final class Regression {
  private static final long DEFAULT_CASES = 1000;

  private List<Path> paths = List.of();
  private OptionalLong cases = OptionalLong.empty();
  private long seed = 1;
  private int shard = 1;
  private int shards = 1;
  private @Nullable Kind engine;
  private boolean keepGoing;
  private @Nullable Path folder;
  private @Nullable Path junit;
  private Consumer<String> notes = note -> {};
  private BiConsumer<Long, Long> progress = (done, total) -> {};

  /** A regression of the directed cases and 1000 random ones, which writes no file. */
  public Regression() {}

  /** Saved cases, streams, and folders of them. Nothing else runs, unless {@link #cases} is set. */
  public Regression files(List<Path> filesAndFolders) {
    paths = List.copyOf(filesAndFolders);
    return this;
  }

  /** Runs the directed cases and this many random ones. */
  public Regression cases(long count) {
    if (count < 0) {
      throw new IllegalArgumentException("a count of " + count + " cases");
    }
    cases = OptionalLong.of(count);
    return this;
  }

  /** Chooses the random cases and the stalls. It is 1 by default. */
  public Regression seed(long value) {
    seed = value;
    return this;
  }

  /** Runs only share {@code index}, from 1, of {@code count}. */
  public Regression shard(int index, int count) {
    if (index < 1 || index > count) {
      throw new IllegalArgumentException("shard " + index + " of " + count);
    }
    shard = index;
    shards = count;
    return this;
  }

  /** Tests only this engine. */
  public Regression engine(Kind only) {
    engine = only;
    return this;
  }

  /** Whether to go on after a failure. */
  public Regression keepGoing(boolean enabled) {
    keepGoing = enabled;
    return this;
  }

  /** Has each failure shrunk, and saved with its waveform in a folder that is made only then. */
  public Regression saveIn(Path failures) {
    folder = failures;
    return this;
  }

  /** Writes the results to a file as JUnit XML. */
  public Regression junit(Path file) {
    junit = file;
    return this;
  }

  /** Where notes on skipped files go. They may hold any character. By default they are dropped. */
  public Regression notes(Consumer<String> listener) {
    notes = listener;
    return this;
  }

  /** Hears how many cases are done, and of how many. */
  public Regression progress(BiConsumer<Long, Long> listener) {
    progress = listener;
    return this;
  }

  /** A mismatch is a result. Only a device that does not work at all is an exception. */
  public RegressionReport run(Device device) throws IOException {
    Checks checks = new Checks(device, enginesOf(device), new FailureReporter(device, folder));
    List<UserFile> files = UserFile.find(paths, notes);
    boolean generated = cases.isPresent() || paths.isEmpty();
    List<Check> listed = new ArrayList<>(generated ? checks.directed(seed) : List.of());
    for (UserFile file : files) {
      listed.addAll(checks.of(file));
    }
    if (listed.isEmpty()) {
      throw new BadInputException(
          "there is nothing to run: no saved case or stream"
              + (engine == null ? "" : " for that engine")
              + " among the files");
    }
    List<Source> inputs = files.stream().map(file -> Source.of(file.path())).toList();
    try (OutputFile xml = junit == null ? null : createJunit(junit, inputs)) {
      Results results = new Results();
      try {
        runShard(checks, listed, generated ? cases.orElse(DEFAULT_CASES) : 0, results);
      } catch (DeviceException e) {
        // Or a CI server would publish the last run's file.
        writeJunit(results, device, xml);
        throw e;
      }
      writeJunit(results, device, xml);
      return results.report(checks.coverage());
    }
  }

  private static void writeJunit(Results results, Device device, @Nullable OutputFile xml)
      throws IOException {
    if (xml != null) {
      OutputStream buffered = new BufferedOutputStream(xml);
      results.writeJunit("tsmill regress on " + device.name(), buffered);
      buffered.flush();
      xml.commit();
    }
  }

  private void runShard(Checks checks, List<Check> listed, long randomCases, Results results)
      throws IOException {
    long all = listed.size() + randomCases;
    long total = (all - shard + shards) / shards;
    for (long done = 0; done < total; done++) {
      progress.accept(done, total);
      long index = done * shards + shard - 1;
      Check check =
          index < listed.size()
              ? listed.get((int) index)
              : checks.random(seed, index - listed.size());
      if (results.anyFailed() && !keepGoing) {
        results.add(check, Outcome.NOT_RUN, "an earlier case failed", 0);
      } else {
        runCheck(check, results);
      }
    }
    progress.accept(total, total);
  }

  private void runCheck(Check check, Results results) throws IOException {
    long start = System.nanoTime();
    Outcome outcome = Outcome.PASSED;
    String text = "";
    try {
      check.action().run();
    } catch (MismatchException e) {
      outcome = Outcome.FAILED;
      text = String.valueOf(e.getMessage());
    } catch (Checks.Unusable e) {
      outcome = Outcome.NOT_RUN;
      text = "skipped " + e.getMessage();
      notes.accept(text);
    } catch (DeviceException e) {
      results.add(check, Outcome.FAILED, String.valueOf(e.getMessage()), System.nanoTime() - start);
      throw e;
    }
    results.add(check, outcome, text, System.nanoTime() - start);
  }

  private List<Kind> enginesOf(Device device) throws DeviceException {
    Capabilities counts = device.capabilities();
    List<Kind> kinds =
        Stream.of(Kind.values())
            .filter(kind -> engine == null || kind == engine)
            .filter(
                kind ->
                    (kind == Kind.PACKETIZER ? counts.packetizerStreams() : counts.demuxSlots())
                        > 0)
            .toList();
    if (kinds.isEmpty()) {
      throw new DeviceException(
          device.name()
              + " has no "
              + (engine == null ? "engine" : EngineUnderTest.nameOf(engine)));
    }
    return kinds;
  }

  private static OutputFile createJunit(Path file, List<Source> inputs) throws IOException {
    if (file.getParent() != null) {
      OutputFile.createFolder(file.getParent());
    }
    return OutputFile.create(file, inputs);
  }
}
