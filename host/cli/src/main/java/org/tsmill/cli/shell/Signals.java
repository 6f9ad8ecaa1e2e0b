package org.tsmill.cli.shell;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Turns SIGINT and SIGTERM into a request to stop, for as long as it is open. A second signal ends
 * the process, which a shutdown hook could not offer. The JDK's class for this is reached by
 * reflection, since naming it draws a warning that cannot be suppressed.
 */
public final class Signals implements AutoCloseable {
  /** Signals this close together count as one: timeout(1) sends each twice. */
  private static final long ECHO_NANOS = 1_000_000_000;

  private static final int INTERRUPTED_STATUS = 130;

  private final Runnable stop;
  private final Method handle;
  private final Map<Object, Object> earlierHandlers = new HashMap<>();
  private boolean signalled;
  private long firstTime;

  public Signals(Runnable stop) {
    this.stop = stop;
    try {
      Class<?> signalType = Class.forName("sun.misc.Signal");
      Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
      handle = signalType.getMethod("handle", signalType, handlerType);
      Runnable receiver = this::receive;
      MethodHandle run =
          MethodHandles.publicLookup()
              .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
              .bindTo(receiver);
      Object handler =
          MethodHandleProxies.asInterfaceInstance(
              handlerType, MethodHandles.dropArguments(run, 0, signalType));
      for (String name : List.of("INT", "TERM")) {
        Object signal = signalType.getConstructor(String.class).newInstance(name);
        earlierHandlers.put(signal, handle.invoke(null, signal, handler));
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("this Java cannot catch Ctrl-C", e);
    }
  }

  private void receive() {
    if (isRepeated()) {
      System.exit(INTERRUPTED_STATUS);
    }
    stop.run();
  }

  private synchronized boolean isRepeated() {
    firstTime = signalled ? firstTime : System.nanoTime();
    signalled = true;
    return System.nanoTime() - firstTime > ECHO_NANOS;
  }

  /** After a signal the handler stays, so that its echo cannot change the exit status. */
  @Override
  public synchronized void close() {
    try {
      for (Map.Entry<Object, Object> earlier : earlierHandlers.entrySet()) {
        if (!signalled) {
          handle.invoke(null, earlier.getKey(), earlier.getValue());
        }
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("this Java cannot give Ctrl-C back", e);
    }
  }
}
