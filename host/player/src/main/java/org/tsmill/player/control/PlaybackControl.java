package org.tsmill.player.control;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.tsmill.io.live.LiveClock;
import org.tsmill.player.base.Nanos;
import org.tsmill.player.demux.Choice;
import org.tsmill.player.demux.Menu;
import org.tsmill.player.demux.Track;
import org.tsmill.timing.Drift;

/** What the user has asked for, and the pass that carries it out. Any thread may call it. */
public final class PlaybackControl {
  /** The speeds that the keys step through. Above the fastest with sound, and below 0, it scans. */
  private static final List<Double> FORWARD =
      List.of(0.25, 0.5, 0.75, 1.0, 1.5, 2.0, 4.0, 8.0, 16.0, 32.0, 64.0);

  private static final List<Double> BACKWARD = List.of(-2.0, -4.0, -8.0, -16.0, -32.0, -64.0);
  public static final double SLOWEST = 0.25;
  public static final double FASTEST_WITH_SOUND = 4;

  /**
   * What the demux has found out.
   *
   * @param origin the time of the input's start
   */
  public record Contents(Menu menu, long origin, long end, boolean seekable) {}

  private final LiveClock scheduler;
  private final Drift card;
  private final boolean live;
  private final long length;
  private final AtomicLong rebufferings = new AtomicLong();
  private volatile Pass pass;
  private Choice choice;
  private volatile Contents contents = new Contents(Menu.EMPTY, Nanos.NONE, Nanos.NONE, false);
  private volatile double speed;
  private volatile boolean paused;
  private volatile boolean muted;
  private volatile boolean over;
  private boolean programChanged;
  private long end = Long.MAX_VALUE;

  public PlaybackControl(LiveClock scheduler, Drift card, boolean live, PlaySettings settings) {
    this.scheduler = scheduler;
    this.card = card;
    this.live = live;
    choice = settings.choice();
    speed = settings.speed();
    length = settings.duration();
    pass = new Pass(scheduler, card, settings.start() > 0 ? settings.start() : Pass.ONWARD, false);
  }

  public Pass pass() {
    return pass;
  }

  /** A new choice is seen only once the pass that it ends has been abandoned. */
  synchronized Choice choice() {
    return choice;
  }

  public Contents contents() {
    return contents;
  }

  public double speed() {
    return speed;
  }

  boolean isLive() {
    return live;
  }

  public boolean isPaused() {
    return paused;
  }

  public boolean isMuted() {
    return muted;
  }

  public boolean isOver() {
    return over;
  }

  boolean isScanning() {
    return speed < 0 || speed > FASTEST_WITH_SOUND;
  }

  public long rebufferings() {
    return rebufferings.get();
  }

  /** Where playback is, counted from the start of the input. */
  public long position() {
    Pass now = pass;
    long origin = contents.origin;
    if (now.still || origin == Nanos.NONE || (!now.clock.hasStarted() && now.start == Nanos.NONE)) {
      return Math.max(0, now.position);
    }
    return Math.max(
        0, (now.clock.hasStarted() ? Math.max(now.start, now.clock.now()) : now.start) - origin);
  }

  public synchronized void togglePause() {
    paused = !paused;
    if (live && !paused) {
      replace(Pass.ONWARD);
    }
    scheduler.signal();
  }

  public synchronized void toggleMute() {
    muted = !muted;
  }

  /** Returns false if the input cannot go there. */
  public synchronized boolean seekTo(long position) {
    boolean possible = contents.seekable || (!live && position > position());
    if (possible) {
      replace(Math.max(0, position));
    }
    return possible;
  }

  public synchronized boolean seekBy(long distance) {
    return seekTo(position() + distance);
  }

  /** Returns false if the input cannot be played so. */
  public synchronized boolean setSpeed(double next) {
    boolean scanned = isScanning();
    boolean scans = next < 0 || next > FASTEST_WITH_SOUND;
    if (live ? next != 1 : scans && !contents.seekable) {
      return false;
    }
    speed = next;
    if (scans != scanned) {
      replace(position());
    }
    return true;
  }

  public synchronized boolean faster() {
    return setSpeed(
        speed < 0 ? 1 : FORWARD.stream().filter(each -> each > speed).findFirst().orElse(speed));
  }

  public synchronized boolean slower() {
    return setSpeed(
        speed < 0 ? 1 : FORWARD.stream().filter(each -> each < speed).reduce(speed, (a, b) -> b));
  }

  public synchronized boolean rewind() {
    return setSpeed(BACKWARD.stream().filter(each -> each < speed).findFirst().orElse(speed));
  }

  /** Returns false if there is no other. */
  public synchronized boolean nextAudio() {
    Menu menu = contents.menu;
    List<Integer> ids = menu.audioTracks().stream().map(Track::id).toList();
    if (ids.size() < 2 || menu.audio() == null) {
      return false;
    }
    choice =
        choice.withAudio(
            after(ids, ids.contains(choice.audio()) ? choice.audio() : menu.audio().id()));
    if (contents.seekable) {
      replace(position());
    }
    return true;
  }

  /** Returns false if there is no other. */
  public synchronized boolean nextProgram() {
    Menu menu = contents.menu;
    if (menu.programs().stream().allMatch(number -> number == menu.program())) {
      return false;
    }
    choice = choice.withProgram(after(menu.programs(), menu.program()));
    end = Long.MAX_VALUE;
    programChanged = true;
    replace(contents.seekable ? position() : Pass.ONWARD);
    return true;
  }

  /** Whether another program has been chosen since this was last asked. */
  public synchronized boolean takeProgramChange() {
    boolean changed = programChanged;
    programChanged = false;
    return changed;
  }

  private static int after(List<Integer> all, int one) {
    return all.get((all.indexOf(one) + 1) % all.size());
  }

  /** Shows the next picture of a scan, or plays on from where it has met an end. */
  public synchronized void scan(long elapsed) {
    if (isScanning() && !paused) {
      long next = position() + Math.round(speed * elapsed);
      speed = next <= 0 || (speed > 0 && pass.pastTheEnd) ? 1 : speed;
      replace(Math.max(0, next));
    }
  }

  void learn(Contents news) {
    contents = news;
  }

  public void countRebuffering() {
    rebufferings.incrementAndGet();
  }

  /** The time at which playback is to stop. The pass has started. */
  public synchronized long endOf(Pass started) {
    if (end == Long.MAX_VALUE && length != Long.MAX_VALUE && !started.scope.isAbandoned()) {
      end = started.start + length;
    }
    return end;
  }

  /** A pass has played to the end. */
  public synchronized void finish(Pass finished) {
    if (!finished.scope.isAbandoned()) {
      stop();
    }
  }

  public synchronized void stop() {
    over = true;
    pass.abandon();
  }

  private void replace(long position) {
    if (!over) {
      Pass old = pass;
      pass = new Pass(scheduler, card, position, isScanning());
      old.abandon();
    }
  }
}
