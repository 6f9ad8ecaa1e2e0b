package org.tsmill.remux.plan;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.tsmill.BadInputException;

/** Gives the inputs' PIDs, or their program numbers, numbers that do not clash in the output. */
public final class Renumbering {
  private final String kind;
  private final int firstSpare;
  private final int last;
  private final Map<Integer, Integer> given = new HashMap<>();
  private final BitSet taken = new BitSet();

  /** Numbers that some input has and will want to keep. */
  private final BitSet spokenFor = new BitSet();

  Renumbering(String kind, int firstSpare, int last) {
    this.kind = kind;
    this.firstSpare = firstSpare;
    this.last = last;
  }

  /** Keeps the numbers below {@code limit} from everyone. */
  void withhold(int limit) {
    taken.set(0, limit);
  }

  void expect(int number) {
    spokenFor.set(number);
  }

  /** Returns false if the new number is taken. */
  boolean choose(int input, int old, int chosen) {
    if (taken.get(chosen)) {
      return false;
    }
    taken.set(chosen);
    given.put(input << 16 | old, chosen);
    return true;
  }

  /** The chosen number, else the old one if that is free, else a spare one. It never changes. */
  int of(int input, int old) throws BadInputException {
    Integer known = given.get(input << 16 | old);
    if (known != null) {
      return known;
    }
    int number = taken.get(old) ? spare(firstSpare) : old;
    choose(input, old, number);
    return number;
  }

  /** A number of the job's own, from {@code from} on if one is free there. */
  public int claim(int from) throws BadInputException {
    int number = spare(from);
    taken.set(number);
    return number;
  }

  private int spare(int from) throws BadInputException {
    for (int i = 0; i <= last - firstSpare; i++) {
      int number = firstSpare + (from - firstSpare + i) % (last - firstSpare + 1);
      if (!taken.get(number) && !spokenFor.get(number)) {
        return number;
      }
    }
    throw new BadInputException(
        "the inputs together have more " + kind + " than a stream can hold");
  }
}
