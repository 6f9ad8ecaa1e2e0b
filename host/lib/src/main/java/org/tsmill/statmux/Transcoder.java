package org.tsmill.statmux;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.tsmill.requant.Requantiser;
import org.tsmill.schedule.PesUnit;
import org.tsmill.schedule.UnitSource;
import org.tsmill.ts.Slice;

/** Carries out the orders for one master, on one thread at a time. */
final class Transcoder {
  private final UnitSource pictures;
  private final Requantiser requantiser;

  Transcoder(UnitSource master, Consumer<String> warnings) {
    pictures = new Pictures(master);
    requantiser = new Requantiser(warnings);
  }

  /** One picture for each order; fewer if the reading of the master was stopped. */
  List<PesUnit> fill(List<Order> orders) throws IOException {
    List<PesUnit> filled = new ArrayList<>();
    for (Order order : orders) {
      PesUnit unit = pictures.next();
      if (unit != null) {
        filled.add(unit.with(requantise(unit.data(), order), unit.limits()));
      }
    }
    return filled;
  }

  /** A level takes one pass and keeps the quality even. A size takes several. */
  private Slice requantise(Slice picture, Order order) {
    if (order.level() == Curve.EXACT) {
      return requantiser.toSize(picture, order.most());
    }
    Slice tried = requantiser.atLevel(picture, order.level());
    int wanted = Math.max(order.least(), Math.min(order.most(), tried.size()));
    return wanted == tried.size() ? tried : requantiser.toSize(picture, wanted);
  }
}
