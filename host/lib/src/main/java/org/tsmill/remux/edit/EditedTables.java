package org.tsmill.remux.edit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.es.frame.Signalling;
import org.tsmill.layout.InputTables;
import org.tsmill.layout.TableEditor;
import org.tsmill.remux.plan.Notice;
import org.tsmill.schedule.Tables;
import org.tsmill.si.Descriptor;
import org.tsmill.si.Pmt;
import org.tsmill.si.RegistrationDescriptor;

/** The tables of an edited program, as they change along the program's timeline. */
final class EditedTables implements Tables.Editions {
  /** The descriptors that tell of the old video's coding (ISO/IEC 13818-1, table 2-45). */
  private static final Set<Integer> OF_THE_CODING =
      Set.of(0x02, RegistrationDescriptor.TAG, 0x06, 0x0E, 0x10, 0x11, 0x1B, 0x28, 0x2A, 0x38);

  private static final int MAX_EDITIONS = 256;

  private final int program;

  /** The input's listings. They wait here until the edits are known. */
  private final ArrayDeque<Notice.Change> changes = new ArrayDeque<>();

  private final NavigableMap<Long, Tables> editions = new TreeMap<>();
  private final Map<Integer, Signalling> recoded = new HashMap<>();
  private @Nullable TableEditor editor;
  private int pcrPid;

  /** For the program that has this number in the input. */
  EditedTables(int program, InputTables first) {
    this.program = program;
    changes.add(new Notice.Change(Long.MIN_VALUE, first));
  }

  /** Says that the stream on an output's PID has another coding. Call it before {@link #open}. */
  void recode(int pid, Signalling signalling) {
    recoded.put(pid, signalling);
  }

  void open(int outputPcrPid) throws BadInputException {
    pcrPid = outputPcrPid;
    editor = new TableEditor(List.of(edited(changes.element().listing())));
    edit();
  }

  void change(long time, InputTables listing) throws BadInputException {
    changes.add(new Notice.Change(time, listing));
    edit();
  }

  @Override
  public Tables at(long time) {
    return Objects.requireNonNull(editions.floorEntry(time)).getValue();
  }

  private void edit() throws BadInputException {
    while (editor != null && !changes.isEmpty()) {
      Notice.Change change = changes.remove();
      editor.update(0, edited(change.listing()));
      editions.put(change.time(), editor.tables());
      if (editions.size() > MAX_EDITIONS) {
        editions.remove(editions.higherKey(Long.MIN_VALUE));
      }
    }
  }

  private InputTables edited(InputTables listing) {
    List<InputTables.Entry> programs = new ArrayList<>();
    for (InputTables.Entry each : listing.programs()) {
      Pmt pmt = each.pmt();
      if (each.original().program() == program || listing.programs().size() == 1) {
        List<Pmt.Stream> entries = pmt.streams().stream().map(this::edited).toList();
        Pmt changed = new Pmt(pmt.program(), pmt.version(), pcrPid, pmt.descriptors(), entries);
        programs.add(new InputTables.Entry(each.pmtPid(), changed, each.original()));
      }
    }
    return listing.with(programs, listing.services());
  }

  private Pmt.Stream edited(Pmt.Stream stream) {
    Signalling signalling = recoded.get(stream.pid());
    if (signalling == null) {
      return stream;
    }
    List<Descriptor> descriptors = new ArrayList<>(signalling.descriptors());
    stream.descriptors().stream()
        .filter(each -> !OF_THE_CODING.contains(each.tag()))
        .forEach(descriptors::add);
    return new Pmt.Stream(signalling.streamType(), stream.pid(), descriptors);
  }
}
