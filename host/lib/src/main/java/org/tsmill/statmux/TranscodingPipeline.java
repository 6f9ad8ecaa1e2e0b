package org.tsmill.statmux;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tsmill.schedule.PesUnit;
import org.tsmill.schedule.UnitSource;
import org.tsmill.statmux.control.JointRateController;
import org.tsmill.statmux.control.PendingUnit;
import org.tsmill.statmux.control.PictureTarget;
import org.tsmill.statmux.control.StreamOutline;

/**
 * Has the masters requantised side by side, a period ahead of the scheduler. A period is planned
 * only when the one before it is done, so the timing of the threads decides nothing.
 */
final class TranscodingPipeline {
  private final JointRateController controller;
  private final WorkerPool workers;
  private final Consumer<String> warnings;
  private final List<MasterStream> masters = new ArrayList<>();
  private boolean planned;

  TranscodingPipeline(
      JointRateController controller, WorkerPool workers, Consumer<String> warnings) {
    this.controller = controller;
    this.workers = workers;
    this.warnings = warnings;
  }

  /** The requantised pictures of the master that is the controller's {@code stream}. */
  UnitSource add(int stream, StreamOutline outline, UnitSource pictures, BitUsage usage) {
    MasterStream master = new MasterStream(stream, outline, pictures, usage);
    masters.add(master);
    return master;
  }

  private void advance() throws IOException {
    if (planned) {
      IdentityHashMap<PendingUnit, Integer> sizes = new IdentityHashMap<>();
      for (MasterStream master : masters) {
        master.collect(sizes);
      }
      controller.settle(pending -> sizes.getOrDefault(pending, 0));
    }
    List<PictureTarget> targets = controller.plan();
    planned = true;
    for (MasterStream master : masters) {
      master.targets =
          targets.stream().filter(each -> each.picture().stream() == master.stream).toList();
    }
    // With the longest tasks first, the threads finish together.
    masters.stream()
        .sorted(Comparator.comparingLong(MasterStream::work).reversed())
        .forEach(MasterStream::start);
  }

  private final class MasterStream implements UnitSource {
    private final int stream;
    private final StreamOutline outline;
    private final BitUsage usage;
    private final Transcoder transcoder;
    private final List<String> said = new ArrayList<>();
    private final ArrayDeque<PesUnit> done = new ArrayDeque<>();
    private List<PictureTarget> targets = List.of();
    private @Nullable Future<List<PesUnit>> task;
    private boolean ended;

    MasterStream(int stream, StreamOutline outline, UnitSource pictures, BitUsage usage) {
      this.stream = stream;
      this.outline = outline;
      this.usage = usage;
      transcoder = new Transcoder(pictures, said::add);
    }

    long work() {
      return targets.stream().mapToLong(target -> target.picture().wholeBytes()).sum();
    }

    void start() {
      List<PictureTarget> period = targets;
      task = period.isEmpty() ? null : workers.start(() -> transcoder.fill(period));
    }

    void collect(IdentityHashMap<PendingUnit, Integer> sizes) throws IOException {
      List<PesUnit> pictures = task == null ? List.of() : WorkerPool.resultOf(task);
      said.forEach(warning -> warnings.accept(outline.name() + ": " + warning));
      said.clear();
      ended |= pictures.size() < targets.size();
      for (int i = 0; i < pictures.size(); i++) {
        PendingUnit pending = targets.get(i).picture();
        sizes.put(pending, pictures.get(i).size());
        usage.add(pending.gop(), pending.index(), pictures.get(i).size());
        ended |=
            pending.index() == pending.gop().units().size() - 1
                && pending.gop().end() == outline.end() - outline.origin();
      }
      done.addAll(pictures);
    }

    @Override
    public @Nullable PesUnit next() throws IOException {
      while (done.isEmpty() && !ended) {
        advance();
      }
      return done.poll();
    }
  }
}
