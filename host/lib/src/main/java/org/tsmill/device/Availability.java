package org.tsmill.device;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/**
 * Whether a device can be had.
 *
 * @param device its {@code --device} value
 * @param capabilities empty if it cannot be had
 * @param obstacle why not, and what to do; empty if it can be had
 */
public record Availability(String device, Optional<Capabilities> capabilities, String obstacle) {
  private static final String NOT_ASKED = "not asked: ";

  public static Availability of(String device, Capabilities capabilities) {
    return new Availability(device, Optional.of(capabilities), "");
  }

  public static Availability lacking(String device, String obstacle) {
    return new Availability(device, Optional.empty(), obstacle);
  }

  /** Something that is there, but could only be told from other things by writing to it. */
  public static Availability notAsked(String device, String note) {
    return lacking(device, NOT_ASKED + note);
  }

  /** Whether it is known if it can be had. */
  public boolean wasAsked() {
    return !obstacle.startsWith(NOT_ASKED);
  }

  /** What each installed driver knows of, by name. */
  public static List<Availability> survey() {
    return ServiceLoader.load(Driver.class).stream()
        .flatMap(driver -> driver.get().survey().stream())
        .sorted(Comparator.comparing(Availability::device))
        .toList();
  }
}
