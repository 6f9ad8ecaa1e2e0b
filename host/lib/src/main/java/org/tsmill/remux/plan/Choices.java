package org.tsmill.remux.plan;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/**
 * What the user asks of one input.
 *
 * @param programs those to keep; empty for all
 * @param streams the only PIDs to keep of those programs; empty for all
 * @param map new PIDs by old
 */
record Choices(
    Set<Integer> programs, Set<Integer> streams, Set<Integer> dropped, Map<Integer, Integer> map) {
  Choices() {
    this(
        new LinkedHashSet<>(), new LinkedHashSet<>(), new LinkedHashSet<>(), new LinkedHashMap<>());
  }
}
