package org.tsmill.verify;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.function.Function;
import org.tsmill.device.Capabilities;
import org.tsmill.device.Device;
import org.tsmill.device.Engine;
import org.tsmill.verify.cases.FailureReporter;
import org.tsmill.verify.lockstep.EngineUnderTest;
import org.tsmill.verify.lockstep.Lockstep;

/**
 * A device whose every byte is checked against the reference before it is passed on. The first
 * difference, hang or failed assertion throws a {@link MismatchException} that explains it. Closing
 * this closes the device.
 */
public final class VerifiedDevice implements Device {
  private final Device device;
  private final FailureReporter reporter;
  private final Function<Engine.Kind, Lockstep.Observer> observers;

  /** Only decodes the first difference, and writes no file. */
  public VerifiedDevice(Device device) {
    this(device, new FailureReporter(device, null), kind -> Lockstep.Observer.NONE);
  }

  /** Also shrinks it to a case, and saves that in {@code folder}, which is made only then. */
  public VerifiedDevice(Device device, Path folder) {
    this(device, new FailureReporter(device, folder), kind -> Lockstep.Observer.NONE);
  }

  VerifiedDevice(
      Device device, FailureReporter reporter, Function<Engine.Kind, Lockstep.Observer> observers) {
    this.device = device;
    this.reporter = reporter;
    this.observers = observers;
  }

  @Override
  public String name() {
    return device.name();
  }

  @Override
  public Capabilities capabilities() {
    return device.capabilities();
  }

  @Override
  public boolean isExclusive() {
    return device.isExclusive();
  }

  @Override
  public boolean hasParityEncoder() {
    return device.hasParityEncoder();
  }

  @Override
  public Engine start(Engine.Kind kind, OutputStream output) throws IOException {
    return new VerifiedEngine(
        EngineUnderTest.of(device, kind), output, reporter, observers.apply(kind));
  }

  @Override
  public void close() throws IOException {
    device.close();
  }
}
