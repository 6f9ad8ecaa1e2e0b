package org.tsmill.pcie;

import java.io.IOException;
import org.tsmill.device.wire.Contract.Register;
import org.tsmill.device.wire.LinkException;

/** A card's registers, one access at a time. All ones from a lost card never pass for a value. */
final class CardRegisters {
  private static final int ALL_ONES = -1;

  private final Card card;

  CardRegisters(Card card) {
    this.card = card;
  }

  /** A counter may really hold all ones, but ID cannot. */
  synchronized int read(int address) throws IOException {
    int value = card.read(address);
    if (value == ALL_ONES && card.read(Register.ID) == ALL_ONES) {
      throw new LinkException(
          card.name()
              + " is lost: its registers read as all ones. Check its power and its link, and rescan"
              + " the bus if its FPGA was loaded again");
    }
    return value == ALL_ONES ? card.read(address) : value;
  }

  int[] readAll(int... addresses) throws IOException {
    int[] values = new int[addresses.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = read(addresses[i]);
    }
    return values;
  }

  synchronized void write(int address, int value) throws IOException {
    card.write(address, value);
  }
}
