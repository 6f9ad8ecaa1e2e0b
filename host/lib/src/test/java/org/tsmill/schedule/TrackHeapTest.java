package org.tsmill.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class TrackHeapTest {
  private static final int TRACKS = 40;

  @Test
  void tracksComeByTimeAndThenByIndex() {
    Random random = new Random(1);
    TrackHeap heap = new TrackHeap(TRACKS);
    TreeSet<Long> sorted = new TreeSet<>();
    for (int step = 0; step < 20_000; step++) {
      int index = random.nextInt(TRACKS);
      long time = random.nextInt(12);
      boolean held = sorted.stream().anyMatch(key -> key % TRACKS == index);
      if (held && random.nextBoolean()) {
        assertThat(heap.removeFirst()).isEqualTo(sorted.pollFirst() % TRACKS);
      } else if (random.nextInt(8) == 0 || held) {
        assertThat(heap.remove(index)).isEqualTo(sorted.removeIf(key -> key % TRACKS == index));
      } else if (!sorted.isEmpty() && random.nextInt(4) == 0) {
        assertThat(heap.replaceFirst(time, index)).isEqualTo(sorted.pollFirst() % TRACKS);
        sorted.add(time * TRACKS + index);
      } else {
        assertThat(heap.startsBefore(time, index))
            .isEqualTo(sorted.lower(time * TRACKS + index) != null);
        heap.add(time, index);
        sorted.add(time * TRACKS + index);
      }
      assertThat(heap.firstTime())
          .isEqualTo(sorted.isEmpty() ? Time.NEVER : sorted.first() / TRACKS);
    }
  }
}
