package org.tsmill.player.base;

import java.util.Iterator;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.tsmill.io.live.LiveClock;

/** A bounded queue from one thread to the next. */
public final class BoundedQueue<T> implements Iterable<T> {
  private final LiveClock scheduler;
  private final long capacity;
  private final ToLongFunction<T> weight;
  private final Queue<T> items = new ConcurrentLinkedQueue<>();
  private final AtomicLong load = new AtomicLong();

  public BoundedQueue(LiveClock scheduler, long capacity, ToLongFunction<T> weight) {
    this.scheduler = scheduler;
    this.capacity = capacity;
    this.weight = weight;
  }

  public boolean isEmpty() {
    return items.isEmpty();
  }

  public boolean hasRoom() {
    return load.get() < capacity;
  }

  /** The caller has waited for room. */
  public void add(T item) {
    load.addAndGet(weight.applyAsLong(item));
    items.add(item);
    scheduler.signal();
  }

  public @Nullable T peek() {
    return items.peek();
  }

  public @Nullable T poll() {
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
