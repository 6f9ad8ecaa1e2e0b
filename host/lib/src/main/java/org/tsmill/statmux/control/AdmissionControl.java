package org.tsmill.statmux.control;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.tsmill.BadInputException;
import org.tsmill.mux.RateTooLowException;
import org.tsmill.schedule.ConstantRate;
import org.tsmill.schedule.LowestRate;
import org.tsmill.schedule.Multiplex;
import org.tsmill.schedule.PesUnit;
import org.tsmill.schedule.UnitSource;
import org.tsmill.statmux.Allocation;
import org.tsmill.statmux.complexity.Complexity;
import org.tsmill.ts.Clock;

/** Decides, before anything is written, whether the streams fit a rate at their least sizes. */
public final class AdmissionControl {
  private static final long LEAST_HEAD_START = Clock.STAMP.millis(250);

  /** Only H.264 and HEVC can use more than 1 s. */
  private static final long MOST_HEAD_START = 10 * ChannelModel.DELAY;

  private static final int MOST_DOUBLINGS = 32;

  /** A channel that holds up no stream. */
  private static final ChannelCapacity AMPLE =
      new ChannelCapacity(ConstantRate.MAX_RATE / 8, Clock.STAMP.millis(20), ChannelModel.DELAY);

  private final Multiplex multiplex;
  private final Allocation allocation;
  private final List<StreamOutline> outlines = new ArrayList<>();

  /** The most bytes that the decoders can hold at the start. */
  private long buffered;

  private boolean longDelays;

  /** Refuses a stream that no rate would help. The multiplex's own sources are not read. */
  public AdmissionControl(Multiplex multiplex, List<StreamOutline> given, Allocation allocation)
      throws IOException {
    this.multiplex = multiplex;
    this.allocation = allocation;
    for (StreamOutline outline : given) {
      outlines.add(outline.isMaster() ? checked(outline) : eased(outline));
      noteStart(outline.units().start());
    }
  }

  private void noteStart(UnitSource units) throws IOException {
    PesUnit first = Objects.requireNonNull(units.next());
    long bytes = 0;
    for (PesUnit unit = first;
        unit != null && unit.dts() - first.dts() < ChannelModel.DELAY;
        unit = units.next()) {
      bytes += unit.size();
    }
    buffered += Math.min(bytes, first.limits().size());
    longDelays |= first.limits().longDelays();
  }

  public List<StreamOutline> outlines() {
    return outlines;
  }

  /** What a rate leaves for the streams, if that is enough. */
  public ChannelCapacity admit(long rate) throws IOException {
    Optional<ChannelCapacity> capacity = trial(rate);
    if (capacity.isPresent()) {
      return capacity.get();
    }
    long needed = LowestRate.passing(rate, other -> trial(other).isPresent());
    boolean bounded = outlines.stream().anyMatch(outline -> outline.share().minRate() > 0);
    throw new RateTooLowException(
        "%s bit/s is too low: even at the coarsest quantiser%s, this content needs %s bit/s; use --rate %s or more"
            .formatted(rate, bounded ? " that --min allows" : "", needed, needed),
        needed);
  }

  /**
   * Until the first DTS, all that is sent stays in the buffers, and once they are full there are
   * only null packets. So the head start is no longer than they take to fill, if that will do.
   */
  private Optional<ChannelCapacity> trial(long rate) throws IOException {
    long filling = buffered * 8 * 2 / 3 * Clock.STAMP.hertz() / rate;
    long most = longDelays ? MOST_HEAD_START : ChannelModel.DELAY;
    long headStart = Math.max(LEAST_HEAD_START, Math.min(filling, ChannelModel.DELAY));
    while (!fits(rate, headStart)) {
      if (headStart == most) {
        return Optional.empty();
      }
      headStart =
          headStart < ChannelModel.DELAY ? ChannelModel.DELAY : Math.min(most, 2 * headStart);
    }
    return Optional.of(ChannelCapacity.of(multiplex, rate, headStart));
  }

  /**
   * The scheduler has the last word on what the model leaves out, such as the tables' intervals.
   */
  private boolean fits(long rate, long headStart) throws IOException {
    List<UnitSource> least = new ArrayList<>();
    for (StreamOutline outline : outlines) {
      least.add(outline.leastUnits());
    }
    return JointRateController.fits(
            outlines, allocation, ChannelCapacity.of(multiplex, rate, headStart))
        && ConstantRate.run(multiplex.with(least).withHeadStart(headStart), rate, null);
  }

  private StreamOutline checked(StreamOutline master) throws IOException {
    long needed = 0;
    Gop.Reader reader = new Gop.Reader(master);
    for (Gop gop = reader.next(); gop != null; gop = reader.next()) {
      long bytes = gop.complexities().stream().mapToLong(Complexity::leastBytes).sum();
      needed = Math.max(needed, gop.rateOf(bytes));
    }
    if (!fitsAlone(master)) {
      throw new BadInputException(
          master.name()
              + ": breaks its level even at the coarsest quantiser, so no rate can carry it;"
              + " make a master with a smaller --size or a longer --gop");
    }
    if (needed > master.share().maxRate()) {
      throw new BadInputException(
          "%s: --max %s is too low: even at the coarsest quantiser, a GOP needs %s bit/s"
              .formatted(master.name(), master.share().maxRate(), needed));
    }
    return master;
  }

  /** The scheduler doubles the limits of a stream that breaks them, and so does the model. */
  private StreamOutline eased(StreamOutline stream) throws IOException {
    int doublings = 0;
    while (doublings < MOST_DOUBLINGS && !fitsAlone(stream.eased(doublings))) {
      doublings++;
    }
    return stream.eased(doublings);
  }

  private boolean fitsAlone(StreamOutline outline) throws IOException {
    return JointRateController.fits(List.of(outline), allocation, AMPLE);
  }
}
