package org.tsmill.remux.plan;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceException;
import org.tsmill.device.Engine;
import org.tsmill.device.wire.CommandWriter;
import org.tsmill.io.Source;
import org.tsmill.io.support.Resources;
import org.tsmill.read.psi.ProgramTracker;
import org.tsmill.remux.input.ChunkFeed;
import org.tsmill.remux.input.DemuxedInput;
import org.tsmill.remux.input.SharedDemux;
import org.tsmill.remux.input.WallClock;

/** What every pass over the inputs starts from. A rehearsal is such a pass, with no output. */
public record Job(
    Device device,
    List<Source> sources,
    List<Plan.Choice> programs,
    List<Plan.Choice> streams,
    List<Plan.Choice> maps,
    WallClock wall,
    Consumer<String> warnings) {
  public Job silent() {
    return new Job(device, sources, programs, streams, maps, wall, warning -> {});
  }

  /** A single input sets the pace itself, live or not. */
  public boolean goesByWall(Source source) {
    return source.isLive() && sources.size() > 1;
  }

  /** Opens and surveys the inputs. */
  public Plan open(Resources resources) throws IOException {
    return open(resources, tables -> false);
  }

  /** The same, but a survey ends as soon as it has found tables that are {@code enough}. */
  public Plan open(Resources resources, Predicate<ProgramTracker> enough) throws IOException {
    List<ChunkFeed> feeds = new ArrayList<>();
    for (Source source : sources) {
      feeds.add(resources.own(goesByWall(source) ? wall.listenTo(source) : ChunkFeed.of(source)));
    }
    SharedDemux demux = resources.own(new SharedDemux(device));
    List<DemuxedInput> intakes = new ArrayList<>();
    for (int i = 0; i < sources.size(); i++) {
      intakes.add(new DemuxedInput(sources.get(i), feeds.get(i), demux, enough));
    }
    return new Plan(intakes, programs, streams, maps, warnings);
  }

  /** Starts the packetizer, whose output is flushed whenever an input keeps the job waiting. */
  public CommandWriter start(Plan plan, OutputStream output, Resources resources)
      throws IOException {
    int streams = device.capabilities().packetizerStreams();
    if (streams == 0) {
      throw new DeviceException(device.name() + " has no packetizer");
    }
    CommandWriter commands =
        new CommandWriter(resources.own(device.start(Engine.Kind.PACKETIZER, output)), streams);
    plan.intakes.forEach(intake -> intake.flushBeforeWaiting(commands.flushing(output)));
    return commands;
  }

  public static OptionalLong reported(long rate) {
    return rate == Slots.VARIABLE ? OptionalLong.empty() : OptionalLong.of(rate);
  }
}
