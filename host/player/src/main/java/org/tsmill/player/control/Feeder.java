package org.tsmill.player.control;

import java.io.IOException;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.tsmill.io.live.LiveClock;
import org.tsmill.player.base.BoundedQueue;
import org.tsmill.player.base.Nanos;
import org.tsmill.player.demux.Choice;
import org.tsmill.player.demux.CodedUnit;
import org.tsmill.player.demux.Demuxer;
import org.tsmill.player.demux.Menu;

/** The demux's thread: it finds where each pass starts, and fills its lanes from there. */
public final class Feeder {
  /** It reads no further ahead of the master clock than this. */
  private static final long READ_AHEAD = 6 * Nanos.SECOND;

  /** What is read from a pipe cannot be read again, so a change of track waits for as long. */
  private static final long PIPE_READ_AHEAD = 2 * Nanos.SECOND;

  /** It reads further for a stream that lies far behind the other in a badly interleaved file. */
  private static final long FOR_THE_OTHER_STREAM = 30 * Nanos.SECOND;

  /**
   * And further still for slides, as a decoder gives a picture only once it has had the next few.
   */
  private static final long FOR_A_PICTURE = 300 * Nanos.SECOND;

  private static final long NEWS_INTERVAL = 500 * Nanos.MILLI;

  private final LiveClock scheduler;
  private final PlaybackControl deck;
  private final Demuxer demuxer;
  private Choice choice = Choice.DEFAULT;

  /** The time of the input's first unit; and that unit, until a pass has had it. */
  private long origin = Nanos.NONE;

  private @Nullable CodedUnit opening;
  private Menu toldMenu = Menu.EMPTY;
  private long toldAt = Nanos.NONE;

  public Feeder(LiveClock scheduler, PlaybackControl deck, Demuxer demuxer) {
    this.scheduler = scheduler;
    this.deck = deck;
    this.demuxer = demuxer;
  }

  public void feed(Pass pass) throws IOException {
    followChoice(pass);
    if (origin == Nanos.NONE) {
      opening = demuxer.next(pass.scope);
      origin = opening == null ? Nanos.NONE : opening.time();
    }
    if (origin != Nanos.NONE) {
      tell(origin);
      for (CodedUnit unit : lead(pass)) {
        deliver(pass, unit);
      }
      for (CodedUnit unit = next(pass); unit != null; unit = next(pass)) {
        deliver(pass, unit);
      }
    }
    pass.supply.end();
    scheduler.signal();
  }

  /** The units with which a pass begins. */
  private List<CodedUnit> lead(Pass pass) throws IOException {
    CodedUnit first = opening;
    opening = null;
    if (pass.position > 0 || pass.still) {
      return new Seek(demuxer, pass, origin).find(first);
    } else if (first == null && pass.position != Pass.ONWARD) {
      demuxer.moveBefore(Demuxer.THE_START);
    }
    return first == null ? List.of() : List.of(first);
  }

  private @Nullable CodedUnit next(Pass pass) throws IOException {
    followChoice(pass);
    return pass.still ? null : demuxer.next(pass.scope);
  }

  private void followChoice(Pass pass) throws IOException {
    Choice wanted = deck.choice();
    pass.scope.check();
    if (!wanted.equals(choice)) {
      choice = wanted;
      origin = demuxer.choose(wanted) ? Nanos.NONE : origin;
    }
  }

  private void deliver(Pass pass, CodedUnit unit) {
    tell(unit.time());
    if (deck.isLive() && deck.isPaused()) {
      return;
    }
    BoundedQueue<CodedUnit> coded = unit.isVideo() ? pass.video.coded : pass.audio.coded;
    BooleanSupplier fits = () -> coded.hasRoom() && isNear(pass, unit);
    if (!fits.getAsBoolean()) {
      pass.supply.setFull(true);
      pass.scope.await(fits);
      pass.supply.setFull(false);
    }
    coded.add(unit);
    pass.supply.note(unit, demuxer.menu());
  }

  private boolean isNear(Pass pass, CodedUnit unit) {
    long reached = pass.reached();
    long ahead = reached == Nanos.NONE ? 0 : unit.time() - reached;
    boolean wantsPicture = deck.contents().menu().videoHasData() && pass.video.isDry();
    return ahead <= (deck.contents().seekable() || deck.isLive() ? READ_AHEAD : PIPE_READ_AHEAD)
        || (ahead <= FOR_THE_OTHER_STREAM && pass.supply.outruns(unit, reached))
        || (ahead <= FOR_A_PICTURE && wantsPicture);
  }

  private void tell(long time) {
    Menu menu = demuxer.menu();
    if (toldAt == Nanos.NONE
        || Math.abs(time - toldAt) >= NEWS_INTERVAL
        || !menu.equals(toldMenu)) {
      toldAt = time;
      toldMenu = menu;
      deck.learn(new PlaybackControl.Contents(menu, origin, demuxer.end(), demuxer.isSeekable()));
    }
  }
}
