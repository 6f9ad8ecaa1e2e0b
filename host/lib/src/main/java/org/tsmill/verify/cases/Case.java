package org.tsmill.verify.cases;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.tsmill.device.Engine.Kind;
import org.tsmill.verify.lockstep.EngineUnderTest;
import org.tsmill.verify.lockstep.Finding;
import org.tsmill.verify.lockstep.Lockstep;

/**
 * What one engine is put through, from reset to a last drain.
 *
 * @param stalls the seed of a simulator's stalls and initial state; other devices ignore it
 */
public record Case(Kind kind, OptionalLong stalls, List<Step> steps) {
  public Case {
    steps = List.copyOf(steps);
  }

  public Case withStalls(OptionalLong seed) {
    return new Case(kind, seed, steps);
  }

  /** The first thing that goes wrong, if any does. */
  public Optional<Finding> run(EngineUnderTest tested, Lockstep.Observer observer)
      throws IOException {
    try (Lockstep pair = new Lockstep(tested, stalls, OutputStream.nullOutputStream(), observer)) {
      for (Step step : steps) {
        switch (step.type()) {
          case SEND -> pair.send(step.bytes(), 0, step.bytes().length);
          case DRAIN -> pair.drain();
          case RESET_PIN -> pair.reset(false, step.bytes());
          case RESET_REGISTER -> pair.reset(true, step.bytes());
          case STREAM -> throw new IllegalStateException("a case holds bytes outside a command");
        }
      }
      pair.drain();
      return Optional.empty();
    } catch (Lockstep.Divergence e) {
      return Optional.of(e.finding());
    }
  }

  public Optional<Finding> run(EngineUnderTest tested) throws IOException {
    return run(tested, Lockstep.Observer.NONE);
  }
}
