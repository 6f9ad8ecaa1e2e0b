package org.tsmill.mux;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.tsmill.device.Device;
import org.tsmill.device.Engine;
import org.tsmill.device.wire.CommandWriter;
import org.tsmill.io.Source;
import org.tsmill.io.live.SideBySide;
import org.tsmill.io.support.Resources;
import org.tsmill.layout.Feed;
import org.tsmill.layout.Layout;
import org.tsmill.layout.ProgramSpec;
import org.tsmill.schedule.ConstantRate;
import org.tsmill.schedule.LowestRate;
import org.tsmill.schedule.Multiplex;
import org.tsmill.schedule.UnitLog;
import org.tsmill.schedule.UnitSource;
import org.tsmill.schedule.VariableRate;

/** One run of a mux: opens the sources, as often as its kind of rate needs, and schedules them. */
final class MuxRun {
  private final List<Program> programs;
  private final Feed.Settings settings;
  private final OptionalLong firstPts;
  private final Resources resources;

  MuxRun(
      List<Program> programs, Feed.Settings settings, OptionalLong firstPts, Resources resources) {
    this.programs = programs;
    this.settings = settings;
    this.firstPts = firstPts;
    this.resources = resources;
  }

  MuxReport atVariableRate(Device device, OutputStream output) throws IOException {
    List<Feed> feeds = open(sources(false), settings);
    Layout layout = new Layout(specsOf(programs), feeds, settings.atsc());
    Multiplex multiplex = layout.multiplex(feeds, firstPts);
    Engine packetizer = resources.own(multiplex.startPacketizer(device, output));
    CommandWriter commands = commandsFor(packetizer, feeds, output);
    VariableRate.run(multiplex, commands);
    return new MuxReport(
        OptionalLong.empty(), layout.report(feeds, MuxReport.Stream::new), commands.finish());
  }

  MuxReport atLowestRate(Device device, OutputStream output) throws IOException {
    List<Source> sources = sources(true);
    List<Feed> feeds = open(sources, settings.silent());
    Layout layout = new Layout(specsOf(programs), feeds, settings.atsc());
    List<UnitLog> logs = feeds.stream().map(this::logged).toList();
    UnitLog.readOn(logs, Long.MAX_VALUE);
    for (Feed feed : feeds) {
      feed.close();
    }
    return atRate(lowestRate(0, layout, logs), sources, true, device, output);
  }

  MuxReport atRate(long rate, Device device, OutputStream output) throws IOException {
    return atRate(rate, sources(false), false, device, output);
  }

  private MuxReport atRate(
      long rate, List<Source> sources, boolean repeatable, Device device, OutputStream output)
      throws IOException {
    List<Feed> feeds = open(sources, settings);
    Layout layout = new Layout(specsOf(programs), feeds, settings.atsc());
    // If the rate is too low, a file or a copy can be read again to tell what is needed.
    // A pipe cannot, so its units are noted.
    List<UnitSource> units = new ArrayList<>();
    for (Feed feed : feeds) {
      units.add(repeatable || feed.source().file().isPresent() ? feed : logged(feed));
    }
    Multiplex multiplex = layout.multiplex(units, firstPts);
    Engine packetizer = resources.own(multiplex.startPacketizer(device, output));
    CommandWriter commands = commandsFor(packetizer, feeds, output);
    if (!ConstantRate.run(multiplex, rate, commands)) {
      throw tooLow(rate, layout, sources, units);
    }
    return new MuxReport(
        OptionalLong.of(rate), layout.report(feeds, MuxReport.Stream::new), commands.finish());
  }

  private RateTooLowException tooLow(
      long rate, Layout layout, List<Source> sources, List<UnitSource> units) throws IOException {
    List<UnitLog> logs = new ArrayList<>();
    long patience = Long.MAX_VALUE;
    for (int i = 0; i < units.size(); i++) {
      if (units.get(i) instanceof UnitLog log) {
        logs.add(log);
        patience = UnitLog.PIPE_PATIENCE_NANOS;
      } else {
        logs.add(logged(resources.own(Feed.open(sources.get(i), settings.silent()))));
      }
    }
    boolean whole = UnitLog.readOn(logs, patience);
    long needed = lowestRate(rate, layout, logs);
    return new RateTooLowException(LowestRate.explain(rate, needed, whole), needed);
  }

  private long lowestRate(long tooLow, Layout layout, List<UnitLog> logs) throws IOException {
    return LowestRate.above(
        tooLow, () -> layout.multiplex(logs.stream().map(UnitLog::replay).toList(), firstPts));
  }

  private List<Source> sources(boolean repeatable) throws IOException {
    List<Source> given = programs.stream().flatMap(program -> program.sources().stream()).toList();
    return SideBySide.of(given, repeatable, resources);
  }

  private static CommandWriter commandsFor(
      Engine packetizer, List<Feed> feeds, OutputStream output) {
    CommandWriter commands = new CommandWriter(packetizer);
    feeds.forEach(feed -> feed.flushBeforeWaiting(commands.flushing(output)));
    return commands;
  }

  private List<Feed> open(List<Source> sources, Feed.Settings feedSettings) throws IOException {
    List<Feed> feeds = new ArrayList<>();
    for (Source source : sources) {
      feeds.add(resources.own(Feed.open(source, feedSettings)));
    }
    return feeds;
  }

  private UnitLog logged(Feed feed) {
    return resources.own(new UnitLog(feed));
  }

  static List<ProgramSpec> specsOf(List<Program> programs) {
    return programs.stream()
        .map(
            each ->
                new ProgramSpec(
                    each.sources().size(),
                    each.name(),
                    each.provider(),
                    each.number(),
                    each.pmtPid(),
                    each.pids(),
                    each.languages()))
        .toList();
  }
}
