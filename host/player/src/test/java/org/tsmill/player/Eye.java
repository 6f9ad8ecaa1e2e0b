package org.tsmill.player;

import java.util.ArrayList;
import java.util.List;
import org.tsmill.io.live.LiveClock;
import org.tsmill.player.base.Nanos;
import org.tsmill.player.base.Picture;
import org.tsmill.player.video.Screen;

/** A screen that notes when each picture is shown, and which are flashes. */
final class Eye implements Screen {
  record Shown(long at, long pts, int width, boolean flash) {}

  final List<Shown> shown = new ArrayList<>();
  String status = "";

  /** How long getting a picture ready takes. */
  long cost;

  private final LiveClock scheduler;
  private Shown prepared;

  Eye(LiveClock scheduler) {
    this.scheduler = scheduler;
  }

  @Override
  public void prepare(Picture picture) {
    boolean flash = Byte.toUnsignedInt(picture.frame().data(0).get()) > 128;
    prepared = new Shown(0, picture.pts(), picture.frame().width(), flash);
    scheduler.await(() -> false, scheduler.now() + cost);
  }

  @Override
  public void show() {
    shown.add(new Shown(scheduler.now(), prepared.pts, prepared.width, prepared.flash));
  }

  @Override
  public void blank() {
    shown.add(new Shown(scheduler.now(), Nanos.NONE, 0, false));
  }

  @Override
  public void describe(String text, double progress) {
    status = text;
  }

  List<Long> flashes() {
    return shown.stream().filter(Shown::flash).map(Shown::at).toList();
  }

  Shown last() {
    return shown.get(shown.size() - 1);
  }
}
