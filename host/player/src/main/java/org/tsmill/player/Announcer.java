package org.tsmill.player;

import java.util.stream.Collectors;
import org.tsmill.player.control.PlaySettings;
import org.tsmill.player.demux.Choice;
import org.tsmill.player.demux.Menu;
import org.tsmill.player.demux.Track;

/** Says what is being played, whenever that changes. */
final class Announcer {
  private final String name;
  private final PlaySettings settings;
  private String said = "";

  Announcer(String name, PlaySettings settings) {
    this.name = name;
    this.settings = settings;
  }

  void announce(Menu menu) {
    if (menu.playing().isEmpty() || menu.summary().equals(said)) {
      return;
    }
    boolean first = said.isEmpty();
    said = menu.summary();
    settings.notices().accept(name + ": " + said);
    Choice choice = settings.choice();
    if (first && choice.program() != Choice.ANY && menu.program() == Choice.ANY) {
      settings.warnings().accept(name + ": has no programs to choose from");
    }
    if (first && choice.namesAudio() && menu.audioTracks().stream().noneMatch(choice::names)) {
      String tracks =
          menu.audioTracks().stream().map(Track::toString).collect(Collectors.joining(", "));
      settings
          .warnings()
          .accept(
              name
                  + ": has no such audio track so far"
                  + (tracks.isEmpty() ? "" : "; it has " + tracks));
    }
  }
}
