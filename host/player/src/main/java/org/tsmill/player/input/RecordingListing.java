package org.tsmill.player.input;

import java.io.IOException;
import java.nio.file.Path;
import org.tsmill.BadInputException;
import org.tsmill.io.Source;
import org.tsmill.record.Recording;

/** The segments of a recording, as its folder lists them now. */
public record RecordingListing(Path folder) implements Medium.Listing {
  @Override
  public Medium.Parts list() throws IOException {
    Recording recording =
        Recording.in(folder)
            .orElseThrow(
                () ->
                    new BadInputException(
                        folder
                            + ": is a folder, but no recording; 'tsmill record list' names those in a store"));
    if (recording.segmentFiles().isEmpty() && !recording.isInProgress()) {
      throw new BadInputException(
          folder
              + ": holds nothing: "
              + (recording.reason().isEmpty() ? "its time has not come" : recording.reason()));
    }
    return new Medium.Parts(
        recording.segmentFiles().stream().map(Source::of).toList(), recording.isInProgress());
  }
}
