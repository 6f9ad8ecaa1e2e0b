package org.tsmill.statmux;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.tsmill.requant.Requantiser;
import org.tsmill.schedule.PesUnit;
import org.tsmill.schedule.UnitSource;
import org.tsmill.statmux.control.AllocationCurve;
import org.tsmill.statmux.control.PictureTarget;
import org.tsmill.ts.Slice;

/** Requantises one master to its targets, on one thread at a time. */
final class Transcoder {
  private final UnitSource pictures;
  private final Requantiser requantiser;

  Transcoder(UnitSource master, Consumer<String> warnings) {
    pictures = new MasterPictures(master);
    requantiser = new Requantiser(warnings);
  }

  /** One picture for each target; fewer if the reading of the master was stopped. */
  List<PesUnit> fill(List<PictureTarget> targets) throws IOException {
    List<PesUnit> filled = new ArrayList<>();
    for (PictureTarget target : targets) {
      PesUnit unit = pictures.next();
      if (unit != null) {
        filled.add(unit.with(requantise(unit.data(), target), unit.limits()));
      }
    }
    return filled;
  }

  /** A level takes one pass and keeps the quality even. A size takes several. */
  private Slice requantise(Slice picture, PictureTarget target) {
    if (target.level() == AllocationCurve.EXACT) {
      return requantiser.toSize(picture, target.most());
    }
    Slice tried = requantiser.atLevel(picture, target.level());
    int wanted = Math.max(target.least(), Math.min(target.most(), tried.size()));
    return wanted == tried.size() ? tried : requantiser.toSize(picture, wanted);
  }
}
