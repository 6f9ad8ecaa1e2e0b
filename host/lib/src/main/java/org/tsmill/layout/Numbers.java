package org.tsmill.layout;

import java.util.BitSet;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.tsmill.BadInputException;

/** Hands out PIDs or program numbers, around those that the user chose. */
final class Numbers {
  private final String kind;
  private final int least;
  private final int most;
  private final IntFunction<String> spelling;
  private final BitSet taken = new BitSet();

  Numbers(String kind, int least, int most, IntFunction<String> spelling) {
    this.kind = kind;
    this.least = least;
    this.most = most;
    this.spelling = spelling;
  }

  void reserve(int chosen) throws BadInputException {
    String name = kind + " " + spelling.apply(chosen);
    if (chosen < least || chosen > most) {
      throw new BadInputException(
          name
              + " is reserved; choose from "
              + spelling.apply(least)
              + " to "
              + spelling.apply(most));
    }
    if (taken.get(chosen)) {
      throw new BadInputException(name + " is given twice");
    }
    taken.set(chosen);
  }

  /** Keeps a number free for {@code owner}. Call it once the user's numbers are reserved. */
  void withhold(int number, String owner) throws BadInputException {
    if (taken.get(number)) {
      throw new BadInputException(
          kind + " " + spelling.apply(number) + " is reserved for " + owner + "; choose another");
    }
    taken.set(number);
  }

  /** The chosen number, or else the first free one from {@code start} on. */
  int chosenOrNext(OptionalInt chosen, int start) {
    int next = taken.nextClearBit(start);
    int number = chosen.orElse(next > most ? taken.nextClearBit(least) : next);
    taken.set(number);
    return number;
  }
}
