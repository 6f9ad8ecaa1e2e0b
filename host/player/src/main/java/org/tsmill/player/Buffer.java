package org.tsmill.player;

import java.util.Iterator;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.tsmill.io.live.LiveClock;

/** A bounded queue from one thread to the next. */
final class Buffer<T> implements Iterable<T> {
  private final LiveClock scheduler;
  private final long capacity;
  private final ToLongFunction<T> weight;
  private final Queue<T> items = new ConcurrentLinkedQueue<>();
  private final AtomicLong load = new AtomicLong();

  Buffer(LiveClock scheduler, long capacity, ToLongFunction<T> weight) {
    this.scheduler = scheduler;
    this.capacity = capacity;
    this.weight = weight;
  }

  boolean isEmpty() {
    return items.isEmpty();
  }

  boolean hasRoom() {
    return load.get() < capacity;
  }

  /** The caller has waited for room. */
  void add(T item) {
    load.addAndGet(weight.applyAsLong(item));
    items.add(item);
    scheduler.signal();
  }

  @Nullable T peek() {
    return items.peek();
  }

  @Nullable T poll() {
    T item = items.poll();
    if (item != null) {
      load.addAndGet(-weight.applyAsLong(item));
      scheduler.signal();
    }
    return item;
  }

  @Override
  public Iterator<T> iterator() {
    return items.iterator();
  }
}
