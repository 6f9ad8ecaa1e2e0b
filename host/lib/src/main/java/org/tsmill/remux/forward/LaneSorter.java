package org.tsmill.remux.forward;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.device.wire.Contract.RecordPacket;
import org.tsmill.device.wire.PacketListener;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.remux.input.DemuxedInput;
import org.tsmill.remux.plan.Notice;
import org.tsmill.remux.plan.PidRouter;
import org.tsmill.schedule.Time;
import org.tsmill.si.Section;
import org.tsmill.ts.Pid;

/** Sorts one input's packets into lanes, and keeps the lanes' times together. */
final class LaneSorter implements PacketListener {
  /** How long after its arrival a live packet is sent: room for jitter, drift and the next PCR. */
  static final long LATENCY = 600 * Time.MILLISECOND;

  /** A lane with no PCR for this long goes by the leading one. */
  private static final long SILENCE = 500 * Time.MILLISECOND;

  /** With no PCR in so many bytes, the input is taken to go on at its rate. */
  private static final long LONGEST_WAIT = 16 << 20;

  private static final long WAIT_WITHOUT_PCRS = 8 << 10;
  private static final int MAX_LANES = 256;

  final DemuxedInput intake;
  final List<Lane> lanes = new ArrayList<>();
  final ArrayDeque<Notice> notices = new ArrayDeque<>();

  private final PidRouter catalogue;
  private final OptionalLong wallOrigin;
  private final InputPace pace;
  private final Map<Integer, Lane> laneOfClock = new HashMap<>();
  private final @Nullable Lane[] laneOfPid = new Lane[Pid.COUNT];

  /** By PID, the DTS of the picture that is passing. */
  private final long[] deadlines = new long[Pid.COUNT];

  private @Nullable Lane leader;
  private long patience;
  private long position;

  /** With a {@code wallOrigin}, its packets are placed by when they arrive after that. */
  LaneSorter(DemuxedInput intake, PidRouter catalogue, OptionalLong wallOrigin) {
    this.intake = intake;
    this.catalogue = catalogue;
    this.wallOrigin = wallOrigin;
    pace = new InputPace(goesByWall() ? sinceOrigin() : 0, intake.survey.rate());
    patience = intake.survey.hasPcrsOn(catalogue::heedsPcrsOf) ? LONGEST_WAIT : WAIT_WITHOUT_PCRS;
    Arrays.fill(deadlines, PacketRun.NO_STAMP);
  }

  boolean goesByWall() {
    return wallOrigin.isPresent();
  }

  /** All that is due before this time has been timed. */
  long horizon() {
    long horizon = pace.time();
    for (int i = 0; i < lanes.size(); i++) {
      horizon = Math.min(horizon, lanes.get(i).horizon());
    }
    return intake.hasEnded() ? Time.NEVER : horizon;
  }

  @Override
  public void packet(ReceivedPacket packet) throws IOException {
    int pid = packet.pid();
    position = intake.positionOf(packet);
    int route = catalogue.route(pid);
    if (packet.hasPcr() && pid != Pid.NULL) {
      takePcr(packet, route);
    } else if (route != PidRouter.DROPPED) {
      add(packet, 1, route, PacketRun.Pcr.NONE);
    }
    if (route == PidRouter.DROPPED && catalogue.hasTables(pid)) {
      intake.requireTracked(packet);
    }
    if (position - pace.position() > patience) {
      coast();
    }
  }

  @Override
  public boolean takesRun(ReceivedPacket first, int count) throws IOException {
    long start = intake.positionOf(first);
    long last = start + (count - 1L) * first.size();
    if (last - pace.position() > patience) {
      return false;
    }
    int route = catalogue.route(first.pid());
    if (route != PidRouter.DROPPED) {
      position = start;
      add(first, count, route, PacketRun.Pcr.NONE);
    }
    position = last;
    return true;
  }

  private void add(ReceivedPacket first, int count, int pid, PacketRun.Pcr pcr)
      throws BadInputException {
    PacketRun run = laneOf(first.pid()).add(first, count);
    run.pid = pid;
    run.pcr = pcr;
    run.video = pcr != PacketRun.Pcr.KEEP_ALONE && catalogue.isVideo(first.pid());
    run.scrambled = first.has(RecordPacket.SCRAMBLING);
    run.stamp = deadlineOf(first);
    run.position = position;
    run.size = first.size();
  }

  private void takePcr(ReceivedPacket packet, int route) throws IOException {
    int pid = packet.pid();
    boolean passes = route != PidRouter.DROPPED;
    int clock = catalogue.clockOf(pid);
    if (clock == Pid.NULL && passes && laneOfClock.size() < MAX_LANES) {
      // A clock that no PMT names is still the only one for its own PID.
      laneOfPid[pid] = laneFor(pid);
    }
    boolean setsClock =
        clock == pid || (passes && clock == Pid.NULL && laneOfClock.containsKey(pid));
    if (!passes && !setsClock) {
      return;
    }
    Lane lane = laneOf(pid);
    add(
        packet,
        1,
        passes ? route : lane.pcrPid,
        passes ? PacketRun.Pcr.RESTAMP : PacketRun.Pcr.KEEP_ALONE);
    if (setsClock) {
      boolean steered = goesByWall() || (leader != null && !lane.equals(leader));
      boolean signalled = packet.has(RecordPacket.DISCONTINUITY);
      lane.heardAt = pace.time();
      lane.pcrs.read(new PcrPlacer.Reading(position, packet.pcr(), signalled, guide(), steered));
    }
  }

  /** A picture must be whole by its DTS. Of other PES packets, only the start is known to. */
  private long deadlineOf(ReceivedPacket packet) {
    if (!packet.has(RecordPacket.UNIT_START)) {
      return deadlines[packet.pid()];
    }
    long stamp = packet.hasPts() ? packet.dtsOrPts() : PacketRun.NO_STAMP;
    deadlines[packet.pid()] = catalogue.isVideo(packet.pid()) ? stamp : PacketRun.NO_STAMP;
    return stamp;
  }

  private Lane laneOf(int pid) throws BadInputException {
    Lane lane = laneOfPid[pid];
    if (lane == null) {
      int clock = catalogue.clockOf(pid);
      lane = laneFor(clock == Pid.NULL && laneOfClock.containsKey(pid) ? pid : clock);
      laneOfPid[pid] = lane;
    }
    return lane;
  }

  private Lane laneFor(int clock) throws BadInputException {
    Lane lane = laneOfClock.get(clock);
    if (lane == null) {
      long mostDelay = goesByWall() ? LATENCY : PcrPlacer.LEEWAY;
      lane = new Lane(catalogue.renumbered(clock), pace, mostDelay, this::marked);
      laneOfClock.put(clock, lane);
      lanes.add(lane);
    }
    return lane;
  }

  private long guide() {
    return goesByWall() ? sinceOrigin() : pace.timeAt(position);
  }

  private long sinceOrigin() {
    return intake.arrival() - wallOrigin.getAsLong();
  }

  /** The first clock leads, until another is further ahead than a steered one can be. */
  private void marked(Lane lane) {
    patience = LONGEST_WAIT;
    if (leader == null || lane.horizon() - pace.time() > PcrPlacer.LEEWAY + SILENCE) {
      leader = lane;
    }
    if (lane.equals(leader)) {
      pace.moveTo(lane.position(), lane.horizon());
      lane.heardAt = pace.time();
      followPace(SILENCE);
    }
  }

  private void coast() {
    lanes.forEach(lane -> lane.pcrs.settle());
    pace.moveTo(position, guide());
    followPace(-1);
  }

  private void followPace(long silence) {
    for (int i = 0; i < lanes.size(); i++) {
      Lane lane = lanes.get(i);
      if (pace.time() - lane.heardAt > silence) {
        lane.follow(pace);
      }
    }
  }

  @Override
  public void section(ReceivedPacket packet, Section section, boolean crcOk) throws IOException {
    Notice notice = crcOk ? Notice.of(catalogue, packet.pid(), section, pace.time()) : null;
    if (notice instanceof Notice.Change) {
      Arrays.fill(laneOfPid, null);
    }
    if (notice != null) {
      notices.add(notice);
    }
  }

  @Override
  public void end(long length) throws IOException {
    coast();
    notices.add(new Notice.Change(endTime(), catalogue.listing().withoutPrograms()));
  }

  /** Once it has ended, a time just after its last packet. */
  long endTime() {
    return lanes.stream().mapToLong(Lane::horizon).reduce(pace.time(), Math::max) + 1;
  }
}
