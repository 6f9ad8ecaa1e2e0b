package org.tsmill.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class VirtualBoardTest {
  @Test
  void aRowOfTheTableGivesATopLevelAndItsParameters() {
    Path top = Path.of("boards/tsmill_icebreaker.sv");

    assertThat(VirtualBoard.BOARDS)
        .containsEntry(
            "icebreaker-demux",
            new Model("the virtual icebreaker board", top, Map.of("DEMUX", 1), "serial", 3));
    assertThat(VirtualBoard.BOARDS.get("hx8k").parameters()).isEmpty();
  }

  @Test
  void everyTopLevelHasARowAndItsPins() throws IOException {
    Path hdl = Installation.find().home().resolve("hdl");
    List<Path> tops;
    try (Stream<Path> files = Files.list(hdl.resolve("boards"))) {
      tops = files.filter(file -> file.toString().endsWith(".sv")).toList();
    }

    assertThat(VirtualBoard.BOARDS.values().stream().map(board -> hdl.resolve(board.top())))
        .hasSameElementsAs(tops);
    assertThat(tops)
        .allSatisfy(top -> assertThat(Path.of(top.toString().replaceAll("sv$", "pcf"))).exists());
  }
}
