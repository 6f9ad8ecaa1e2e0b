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

/**
 * Has the masters requantised side by side, a period ahead of the scheduler. A period is planned
 * only when the one before it is done, so the timing of the threads decides nothing.
 */
final class Production {
  private final Controller controller;
  private final Workers workers;
  private final Consumer<String> warnings;
  private final List<Line> lines = new ArrayList<>();
  private boolean planned;

  Production(Controller controller, Workers workers, Consumer<String> warnings) {
    this.controller = controller;
    this.workers = workers;
    this.warnings = warnings;
  }

  /** The requantised pictures of the master that is the controller's {@code stream}. */
  UnitSource add(int stream, Material material, UnitSource master, Usage usage) {
    Line line = new Line(stream, material, master, usage);
    lines.add(line);
    return line;
  }

  private void advance() throws IOException {
    if (planned) {
      IdentityHashMap<Entry, Integer> sizes = new IdentityHashMap<>();
      for (Line line : lines) {
        line.collect(sizes);
      }
      controller.settle(entry -> sizes.getOrDefault(entry, 0));
    }
    List<Order> orders = controller.plan();
    planned = true;
    for (Line line : lines) {
      line.orders = orders.stream().filter(each -> each.picture().stream() == line.stream).toList();
    }
    // With the longest tasks first, the threads finish together.
    lines.stream().sorted(Comparator.comparingLong(Line::work).reversed()).forEach(Line::start);
  }

  private final class Line implements UnitSource {
    private final int stream;
    private final Material material;
    private final Usage usage;
    private final Transcoder transcoder;
    private final List<String> said = new ArrayList<>();
    private final ArrayDeque<PesUnit> done = new ArrayDeque<>();
    private List<Order> orders = List.of();
    private @Nullable Future<List<PesUnit>> task;
    private boolean ended;

    Line(int stream, Material material, UnitSource master, Usage usage) {
      this.stream = stream;
      this.material = material;
      this.usage = usage;
      transcoder = new Transcoder(master, said::add);
    }

    long work() {
      return orders.stream().mapToLong(order -> order.picture().wholeBytes()).sum();
    }

    void start() {
      List<Order> period = orders;
      task = period.isEmpty() ? null : workers.start(() -> transcoder.fill(period));
    }

    void collect(IdentityHashMap<Entry, Integer> sizes) throws IOException {
      List<PesUnit> pictures = task == null ? List.of() : Workers.resultOf(task);
      said.forEach(warning -> warnings.accept(material.name() + ": " + warning));
      said.clear();
      ended |= pictures.size() < orders.size();
      for (int i = 0; i < pictures.size(); i++) {
        Entry entry = orders.get(i).picture();
        sizes.put(entry, pictures.get(i).size());
        usage.add(entry.gop(), entry.index(), pictures.get(i).size());
        ended |=
            entry.index() == entry.gop().units().size() - 1
                && entry.gop().end() == material.end() - material.origin();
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
