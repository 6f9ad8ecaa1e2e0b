package org.tsmill.statmux;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.Future;
import org.tsmill.BadInputException;
import org.tsmill.device.Device;
import org.tsmill.device.wire.CommandWriter;
import org.tsmill.io.Source;
import org.tsmill.io.live.SideBySide;
import org.tsmill.io.support.Resources;
import org.tsmill.layout.Feed;
import org.tsmill.layout.Layout;
import org.tsmill.layout.ProgramSpec;
import org.tsmill.mux.MuxReport;
import org.tsmill.mux.Program;
import org.tsmill.schedule.ConstantRate;
import org.tsmill.schedule.Multiplex;
import org.tsmill.schedule.UnitSource;
import org.tsmill.statmux.control.AdmissionControl;
import org.tsmill.statmux.control.ChannelCapacity;
import org.tsmill.statmux.control.Gop;
import org.tsmill.statmux.control.JointRateController;
import org.tsmill.statmux.control.StreamOutline;

/**
 * One run of a statmux: reads the streams once, sees that they fit, and requantises and sends them.
 */
final class StatmuxRun {
  private final List<Program> programs;
  private final Feed.Settings settings;
  private final WorkerPool workers;
  private final Resources resources;
  private final List<Source> given;
  private final List<Source> sources;

  StatmuxRun(
      List<Program> programs, Feed.Settings settings, WorkerPool workers, Resources resources)
      throws IOException {
    this.programs = programs;
    this.settings = settings;
    this.workers = workers;
    this.resources = resources;
    given = programs.stream().flatMap(program -> program.sources().stream()).toList();
    for (Source source : given) {
      if (source.isLive()) {
        throw new BadInputException(
            source.name() + ": is live, but statmux plans from whole streams; record it first");
      }
    }
    sources = SideBySide.of(given, true, resources);
  }

  StatmuxReport run(
      List<Share> shares,
      Allocation allocation,
      long rate,
      OptionalLong firstPts,
      Device device,
      OutputStream output)
      throws IOException {
    List<FirstPass> passes = new ArrayList<>();
    for (Source source : sources) {
      passes.add(resources.own(new FirstPass(source, settings)));
    }
    List<Feed> surveyed = passes.stream().map(FirstPass::feed).toList();
    Layout layout = new Layout(specsOf(programs), surveyed, settings.atsc());
    Multiplex multiplex = layout.multiplex(surveyed, firstPts);
    CommandWriter commands =
        new CommandWriter(resources.own(multiplex.startPacketizer(device, output)));
    AdmissionControl admission = new AdmissionControl(multiplex, pass(passes, shares), allocation);
    ChannelCapacity capacity = admission.admit(rate);

    List<StreamOutline> outlines = admission.outlines();
    JointRateController controller = new JointRateController(outlines, allocation, capacity);
    TranscodingPipeline pipeline =
        new TranscodingPipeline(controller, workers, settings.warnings());
    long duration = outlines.stream().mapToLong(m -> m.end() - m.origin()).max().orElseThrow();
    List<Feed> feeds = new ArrayList<>();
    List<BitUsage> usages = new ArrayList<>();
    List<UnitSource> units = new ArrayList<>();
    for (int i = 0; i < sources.size(); i++) {
      StreamOutline outline = outlines.get(i);
      BitUsage usage = new BitUsage(outline.isMaster(), duration);
      usages.add(usage);
      Feed feed = resources.own(Feed.open(sources.get(i), settings.silent()));
      feeds.add(feed);
      if (outline.isMaster()) {
        units.add(pipeline.add(i, outline, feed, usage));
      } else {
        units.add(feed.reportingTo(settings.warnings()));
        noteUnchanged(outline, usage);
      }
    }
    if (!ConstantRate.run(
        multiplex.with(units).withHeadStart(capacity.headStart()), rate, commands)) {
      throw new BadInputException(
          "a unit came late that was planned to fit; if no input changed meanwhile, raise --rate");
    }
    return new StatmuxReport(
        new MuxReport(
            OptionalLong.of(rate), layout.report(feeds, MuxReport.Stream::new), commands.finish()),
        programs,
        usages);
  }

  private List<StreamOutline> pass(List<FirstPass> passes, List<Share> shares) throws IOException {
    List<Future<List<String>>> tasks = new ArrayList<>();
    passes.forEach(pass -> tasks.add(workers.start(() -> pass.run(given))));
    for (Future<List<String>> task : tasks) {
      WorkerPool.resultOf(task).forEach(settings.warnings());
    }
    List<StreamOutline> outlines = new ArrayList<>();
    for (int i = 0; i < programs.size(); i++) {
      int first = outlines.size();
      List<FirstPass> own = passes.subList(first, first + programs.get(i).sources().size());
      long origin = own.stream().mapToLong(FirstPass::firstDts).min().orElseThrow();
      for (FirstPass pass : own) {
        outlines.add(pass.outline(shares.get(i), origin));
      }
      if (!shares.get(i).equals(Share.EQUAL)
          && outlines.stream().skip(first).noneMatch(StreamOutline::isMaster)) {
        settings
            .warnings()
            .accept(
                outlines.get(first).name()
                    + ": its program has no MPEG-2 video, so --min, --max and --weight do nothing");
      }
    }
    return outlines;
  }

  private static void noteUnchanged(StreamOutline outline, BitUsage usage) throws IOException {
    Gop.Reader reader = new Gop.Reader(outline);
    for (Gop gop = reader.next(); gop != null; gop = reader.next()) {
      for (int i = 0; i < gop.units().size(); i++) {
        usage.add(gop, i, gop.units().get(i).size());
      }
    }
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
