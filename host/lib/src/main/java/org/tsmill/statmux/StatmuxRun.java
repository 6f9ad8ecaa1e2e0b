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
import org.tsmill.mux.Program;
import org.tsmill.mux.parts.Feed;
import org.tsmill.mux.parts.Layout;
import org.tsmill.schedule.ConstantRate;
import org.tsmill.schedule.Multiplex;
import org.tsmill.schedule.UnitSource;

/**
 * One run of a statmux: surveys the streams, sees that they fit, and requantises and sends them.
 */
final class StatmuxRun {
  private final List<Program> programs;
  private final Feed.Settings settings;
  private final Workers workers;
  private final Resources resources;
  private final List<Source> given;
  private final List<Source> sources;

  StatmuxRun(List<Program> programs, Feed.Settings settings, Workers workers, Resources resources)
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
    List<Survey> surveys = new ArrayList<>();
    for (Source source : sources) {
      surveys.add(resources.own(new Survey(source, settings)));
    }
    List<Feed> surveyed = surveys.stream().map(Survey::feed).toList();
    Layout layout = new Layout(programs, surveyed, settings.atsc());
    Multiplex multiplex = layout.multiplex(surveyed, firstPts);
    CommandWriter commands =
        new CommandWriter(resources.own(multiplex.startPacketizer(device, output)));
    Admission admission = new Admission(multiplex, survey(surveys, shares), allocation);
    Capacity capacity = admission.admit(rate);

    List<Material> materials = admission.materials();
    Controller controller = new Controller(materials, allocation, capacity);
    Production production = new Production(controller, workers, settings.warnings());
    long duration = materials.stream().mapToLong(m -> m.end() - m.origin()).max().orElseThrow();
    List<Feed> feeds = new ArrayList<>();
    List<Usage> usages = new ArrayList<>();
    List<UnitSource> units = new ArrayList<>();
    for (int i = 0; i < sources.size(); i++) {
      Material material = materials.get(i);
      Usage usage = new Usage(material.isMaster(), duration);
      usages.add(usage);
      Feed feed = resources.own(Feed.open(sources.get(i), settings.silent()));
      feeds.add(feed);
      if (material.isMaster()) {
        units.add(production.add(i, material, feed, usage));
      } else {
        units.add(feed.reportingTo(settings.warnings()));
        noteUnchanged(material, usage);
      }
    }
    if (!ConstantRate.run(
        multiplex.with(units).withHeadStart(capacity.headStart()), rate, commands)) {
      throw new BadInputException(
          "a unit came late that was planned to fit; if no input changed meanwhile, raise --rate");
    }
    return new StatmuxReport(
        layout.report(OptionalLong.of(rate), feeds, commands.finish()), programs, usages);
  }

  private List<Material> survey(List<Survey> surveys, List<Share> shares) throws IOException {
    List<Future<List<String>>> tasks = new ArrayList<>();
    surveys.forEach(survey -> tasks.add(workers.start(() -> survey.run(given))));
    for (Future<List<String>> task : tasks) {
      Workers.resultOf(task).forEach(settings.warnings());
    }
    List<Material> materials = new ArrayList<>();
    for (int i = 0; i < programs.size(); i++) {
      int first = materials.size();
      List<Survey> own = surveys.subList(first, first + programs.get(i).sources().size());
      long origin = own.stream().mapToLong(Survey::firstDts).min().orElseThrow();
      for (Survey survey : own) {
        materials.add(survey.material(shares.get(i), origin));
      }
      if (!shares.get(i).equals(Share.EQUAL)
          && materials.stream().skip(first).noneMatch(Material::isMaster)) {
        settings
            .warnings()
            .accept(
                materials.get(first).name()
                    + ": its program has no MPEG-2 video, so --min, --max and --weight do nothing");
      }
    }
    return materials;
  }

  private static void noteUnchanged(Material material, Usage usage) throws IOException {
    Gop.Reader reader = new Gop.Reader(material);
    for (Gop gop = reader.next(); gop != null; gop = reader.next()) {
      for (int i = 0; i < gop.units().size(); i++) {
        usage.add(gop, i, gop.units().get(i).size());
      }
    }
  }
}
