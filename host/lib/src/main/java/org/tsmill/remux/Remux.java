package org.tsmill.remux;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.device.Device;
import org.tsmill.io.Source;
import org.tsmill.io.live.SideBySide;
import org.tsmill.io.support.Resources;
import org.tsmill.remux.edit.Edit;
import org.tsmill.remux.edit.Rescheduling;
import org.tsmill.remux.forward.Reshaping;
import org.tsmill.remux.input.WallClock;
import org.tsmill.remux.plan.Job;
import org.tsmill.remux.plan.Plan;
import org.tsmill.remux.plan.Slots;
import org.tsmill.schedule.LowestRate;
import org.tsmill.ts.Clock;
import org.tsmill.ts.Pid;

/**
 * Reshapes transport streams into one; docs/remux.md has the rules. Packets keep their input time,
 * unless the video is replaced or the audio shifted: then the one program is scheduled anew. With
 * no rate set, the output has no null packets. Inputs are numbered from 0.
 */
public final class Remux {
  /** Stands for the inputs that have the program, or for the first that has the PID. */
  public static final int ANY_INPUT = Plan.ANY;

  private static final int MAX_INPUTS = 64;
  private static final Duration LONGEST_SHIFT = Duration.ofSeconds(10);

  private final List<Source> inputs;
  private final List<Plan.Choice> programs = new ArrayList<>();
  private final List<Plan.Choice> maps = new ArrayList<>();
  private OptionalLong rate = OptionalLong.empty();
  private boolean lowestRate;
  private boolean reschedules;
  private @Nullable Source video;
  private @Nullable List<String> encoderOptions;
  private Duration audioShift = Duration.ZERO;
  private Consumer<String> warnings = warning -> {};
  private WallClock wall = WallClock.SYSTEM;

  public Remux(List<Source> inputs) {
    this.inputs = List.copyOf(inputs);
  }

  /** A constant rate. If it is too low, {@link #run} refuses it and says what is needed. */
  public Remux rate(long bitsPerSecond) {
    rate = OptionalLong.of(bitsPerSecond);
    lowestRate = false;
    return this;
  }

  /** About the lowest constant rate that is enough. The inputs are read several times. */
  public Remux lowestRate() {
    rate = OptionalLong.empty();
    lowestRate = true;
    return this;
  }

  /** Keeps a program. Of an input from which none is picked, all are kept. */
  public Remux program(int input, int number) {
    programs.add(new Plan.Choice(input, number, number));
    return this;
  }

  /** Gives a PID another number, in its packets and in the tables. */
  public Remux map(int input, int pid, int newPid) {
    maps.add(new Plan.Choice(input, pid, newPid));
    return this;
  }

  /** Leaves a PID out. With {@link #ANY_INPUT}, that holds for every input. */
  public Remux drop(int input, int pid) {
    return map(input, pid, Pid.NULL);
  }

  /** Schedules the program anew by the decoder buffer model, as the three edits below do. */
  public Remux reschedule() {
    reschedules = true;
    return this;
  }

  /** Puts a raw video stream with as many pictures in the place of the first video stream. */
  public Remux replaceVideo(Source stream) {
    video = stream;
    encoderOptions = null;
    return reschedule();
  }

  /** Re-encodes the first video stream as H.264. The options go to ffmpeg after the usual ones. */
  public Remux transcodeToH264(List<String> ffmpegOptions) {
    video = null;
    encoderOptions = List.copyOf(ffmpegOptions);
    return reschedule();
  }

  /** Makes all audio later, or if negative earlier, by up to 10 s. */
  public Remux shiftAudio(Duration later) {
    audioShift = later;
    return reschedule();
  }

  /** Where warnings go. They may hold any character. By default they are dropped. */
  public Remux warnings(Consumer<String> listener) {
    warnings = listener;
    return this;
  }

  Remux wall(WallClock other) {
    wall = other;
    return this;
  }

  /** Writes the transport stream, and flushes {@code output} whenever it waits for an input. */
  public RemuxReport run(Device device, OutputStream output) throws IOException {
    check();
    try (Resources resources = new Resources()) {
      boolean live = inputs.stream().anyMatch(Source::isLive);
      List<Source> all = new ArrayList<>(inputs);
      Optional.ofNullable(video).ifPresent(all::add);
      all = live ? all : SideBySide.of(all, lowestRate, resources);
      List<Source> sources = all.subList(0, inputs.size());
      Job job = new Job(device, sources, programs, List.of(), maps, wall, warnings);
      long chosen = rate.orElse(Slots.VARIABLE);
      if (!reschedules) {
        Reshaping reshaping = new Reshaping(job);
        return reshaping.run(lowestRate ? reshaping.lowestRate(0) : chosen, output);
      }
      long ticks = Clock.STAMP.difference(Clock.STAMP.wrap(audioShift), 0);
      Edit edit = new Edit(video == null ? null : all.get(inputs.size()), encoderOptions, ticks);
      Rescheduling rescheduling = new Rescheduling(job, edit);
      return rescheduling.run(lowestRate ? rescheduling.lowestRate() : chosen, output);
    }
  }

  private void check() throws BadInputException {
    require(
        !inputs.isEmpty() && inputs.size() <= MAX_INPUTS,
        "name from 1 to " + MAX_INPUTS + " inputs");
    LowestRate.requirePossible(rate.orElse(1));
    for (Plan.Choice choice : Stream.concat(programs.stream(), maps.stream()).toList()) {
      require(
          choice.input() >= ANY_INPUT && choice.input() < inputs.size(),
          "a program or PID is chosen from an input that is not there; there are " + inputs.size());
    }
    for (Plan.Choice map : maps) {
      int least = map.newNumber() == Pid.NULL ? Pid.NIT : Pid.FIRST_FREE;
      for (int pid : List.of(map.number(), map.newNumber())) {
        require(
            pid >= least && pid <= Pid.NULL && map.number() != Pid.NULL,
            "PID "
                + Pid.text(pid)
                + " is reserved; those from 0x0020 to 0x1FFE can be mapped, and those from 0x0010 dropped");
      }
    }
    require(
        !reschedules || inputs.size() == 1,
        "only one input can be edited or scheduled anew; do that first, and merge the result");
    require(audioShift.abs().compareTo(LONGEST_SHIFT) <= 0, "audio can be shifted by at most 10 s");
    require(
        !lowestRate || (encoderOptions == null && inputs.stream().noneMatch(Source::isLive)),
        "the lowest rate cannot be known for a live input or before transcoding; give a rate, or none");
  }

  private static void require(boolean condition, String otherwise) throws BadInputException {
    if (!condition) {
      throw new BadInputException(otherwise);
    }
  }
}
