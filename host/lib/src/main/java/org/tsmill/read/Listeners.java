package org.tsmill.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tsmill.codec.AccessUnit;
import org.tsmill.read.TsReader.Listener;
import org.tsmill.si.Section;
import org.tsmill.si.Table;

/** Who hears what a reader finds. */
final class Listeners {
  final List<Listener<? super TsPacket>> packets = new ArrayList<>();
  final Map<Integer, List<Listener<? super Section>>> sections = new HashMap<>();
  final List<Listener<? super Table>> tables = new ArrayList<>();
  final List<Listener<? super AccessUnit>> units = new ArrayList<>();
  final List<Listener<? super StreamEvent>> events = new ArrayList<>();
  private volatile boolean stopped;

  void stop() {
    stopped = true;
  }

  boolean isStopped() {
    return stopped;
  }

  <T> void tell(List<Listener<? super T>> listeners, T value) throws IOException {
    for (int i = 0; i < listeners.size() && !stopped; i++) {
      listeners.get(i).accept(value);
    }
  }

  void event(StreamEvent.Kind kind, int pid, long packet, String description) throws IOException {
    tell(events, new StreamEvent(kind, pid, packet, description));
  }
}
