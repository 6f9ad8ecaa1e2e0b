package org.tsmill.serial;

import java.time.Duration;
import org.tsmill.BadInputException;
import org.tsmill.device.DeviceSpec;

/**
 * A {@code --device serial} value.
 *
 * @param timeoutSeconds how long the board may be silent
 */
record SerialSettings(String port, int baud, int timeoutSeconds) {
  static final int USUAL_BAUD = 3_000_000;
  static final int USUAL_TIMEOUT_SECONDS = 3;

  static SerialSettings of(DeviceSpec spec) throws BadInputException {
    spec.requireOptionsAmong("baud", "timeout");
    if (spec.address().isEmpty()) {
      throw new BadInputException(
          "device serial needs a port, as in serial:/dev/ttyUSB1; 'tsmill devices' lists them");
    }
    String baud = spec.options().getOrDefault("baud", Integer.toString(USUAL_BAUD));
    int rate = baud.matches("[0-9]{1,8}") ? Integer.parseInt(baud) : 0;
    if (rate < 9600 || rate > 12_000_000) {
      throw new BadInputException(
          "device serial: baud must be a number from 9600 to 12000000, not '" + baud + "'");
    }
    String timeout = spec.options().getOrDefault("timeout", USUAL_TIMEOUT_SECONDS + "s");
    if (!timeout.matches("[1-9][0-9]{0,3}s")) {
      throw new BadInputException(
          "device serial: timeout must be whole seconds, such as 10s, not '" + timeout + "'");
    }
    return new SerialSettings(spec.address(), rate, Integer.parseInt(timeout.replace("s", "")));
  }

  /** The {@code --device} value that gives these settings. */
  String name() {
    return "serial:"
        + port
        + (baud == USUAL_BAUD ? "" : ",baud=" + baud)
        + (timeoutSeconds == USUAL_TIMEOUT_SECONDS ? "" : ",timeout=" + timeoutSeconds + "s");
  }

  Duration timeout() {
    return Duration.ofSeconds(timeoutSeconds);
  }

  /** How long that many bytes take as 8N1. */
  Duration timeOf(int bytes) {
    return Duration.ofSeconds(10L * bytes).dividedBy(baud);
  }
}
