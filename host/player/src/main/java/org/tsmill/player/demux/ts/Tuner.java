package org.tsmill.player.demux.ts;

import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tsmill.BadInputException;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceException;
import org.tsmill.device.wire.Contract.RecordPacket;
import org.tsmill.device.wire.PacketListener;
import org.tsmill.device.wire.ReceivedPacket;
import org.tsmill.device.wire.Receiver;
import org.tsmill.player.demux.Choice;
import org.tsmill.player.demux.CodedUnit;
import org.tsmill.player.demux.Menu;
import org.tsmill.player.demux.SeekIndex;
import org.tsmill.player.demux.SenderClock;
import org.tsmill.player.demux.Track;
import org.tsmill.player.input.Medium;
import org.tsmill.si.Section;
import org.tsmill.ts.Pid;

/** Hears the demux's packets, finds what to play among them, and follows the tables. */
final class Tuner implements PacketListener {
  /**
   * A file is given up after so many backlogs with nothing to play; a live input gets a warning.
   */
  private static final int MOST_TRIES = 10;

  private static final int TRIES_BEFORE_WARNING = 2;

  /** Where and when the packet of the moment came. */
  interface Whereabouts {
    long positionOf(ReceivedPacket packet);

    long arrival();
  }

  private final Medium medium;
  private final Device device;
  private final Whereabouts whereabouts;
  private final Consumer<CodedUnit> units;
  private final Consumer<SeekIndex.Mark> marks;
  private final @Nullable SenderClock sender;
  private final Consumer<String> warnings;
  private final PlayableStreams lineup = new PlayableStreams();
  private final Set<Integer> mislabelled = new HashSet<>();
  private Channel channel;
  private Choice choice = Choice.DEFAULT;
  private Menu menu = Menu.EMPTY;

  /** Null once there is something to play. */
  private @Nullable HeldPackets backlog = new HeldPackets();

  /** A packet that the device had no slot for, which may be why there is nothing to play. */
  private @Nullable ReceivedPacket untracked;

  private boolean everTuned;
  private int tries;

  Tuner(
      Medium medium,
      Device device,
      Whereabouts whereabouts,
      Consumer<CodedUnit> units,
      Consumer<SeekIndex.Mark> marks,
      @Nullable SenderClock sender,
      Consumer<String> warnings) {
    this.medium = medium;
    this.device = device;
    this.whereabouts = whereabouts;
    this.units = units;
    this.marks = marks;
    this.sender = sender;
    this.warnings = warnings;
    channel = new Channel(medium.name(), units, sender);
  }

  Menu menu() {
    return menu;
  }

  Channel channel() {
    return channel;
  }

  /** Whether that is another program than the one that plays, with a time line of its own. */
  boolean isAnotherProgram(Choice next) {
    return everTuned && next.program() != choice.program() && next.program() != menu.program();
  }

  /** The input goes on from another place. */
  void forgetBacklog() {
    backlog = backlog == null ? null : new HeldPackets();
  }

  void choose(Choice next) throws IOException {
    boolean another = isAnotherProgram(next);
    choice = next;
    if (another) {
      channel = new Channel(medium.name(), units, sender);
      backlog = new HeldPackets();
      if (sender != null) {
        sender.lose();
      }
    }
    review();
  }

  @Override
  public void packet(ReceivedPacket packet) throws IOException {
    boolean news = lineup.note(packet);
    if (untracked == null && packet.has(RecordPacket.UNTRACKED)) {
      untracked = packet.copy();
    }
    if (backlog == null) {
      play(packet, whereabouts.positionOf(packet));
    } else {
      backlog.add(packet, whereabouts.positionOf(packet));
    }
    if (news || (backlog != null && backlog.isFull())) {
      review();
    }
  }

  @Override
  public void section(ReceivedPacket packet, Section section, boolean crcOk) throws IOException {
    if (crcOk && lineup.accept(packet.pid(), section)) {
      review();
    }
  }

  @Override
  public void end(long length) throws IOException {
    lineup.cut();
    channel.cut();
  }

  /** The input is over: there is no more to wait for. */
  void settle() throws IOException {
    if (backlog != null && !tune(backlog, false) && !everTuned) {
      throw refusal();
    }
    channel.cut();
  }

  private void review() throws IOException {
    if (backlog == null) {
      follow();
    } else if (!tune(backlog, !backlog.isFull()) && backlog.isFull()) {
      backlog = new HeldPackets();
      tries++;
      if (!everTuned
          && (lineup.rulesOut(choice.program()) || (tries == MOST_TRIES && !medium.isLive()))) {
        throw refusal();
      } else if (tries == TRIES_BEFORE_WARNING && medium.isLive()) {
        warnings.accept(refusal().getMessage());
      }
    }
  }

  private boolean tune(HeldPackets held, boolean patient) throws IOException {
    if (!patient) {
      lineup.probe();
    }
    PlayableStreams.Selection selection = lineup.select(choice, patient);
    if (selection != null) {
      backlog = null;
      everTuned = true;
      tries = 0;
      select(selection);
      for (HeldPackets.Held each : held.packets()) {
        play(each.packet(), each.position());
      }
    }
    return selection != null;
  }

  /** Keeps to the program as its PMT changes, and looks for another if it has gone. */
  private void follow() throws IOException {
    PlayableStreams.Selection selection = lineup.selectionOf(lineup.programOf(menu), choice);
    if (selection != null) {
      select(selection);
    } else {
      backlog = new HeldPackets();
    }
  }

  private void select(PlayableStreams.Selection selection) throws IOException {
    menu = selection.menu();
    channel.select(selection);
    for (Track track : menu.playing()) {
      String mismatch = selection.offer().mismatches().get(track.id());
      if (mismatch != null && mislabelled.add(track.id())) {
        warnings.accept(medium.name() + ", PID " + Pid.text(track.id()) + ": " + mismatch);
      }
    }
  }

  private void play(ReceivedPacket packet, long position) throws IOException {
    if (packet.has(RecordPacket.UNTRACKED) && channel.has(packet.pid())) {
      Receiver.requireTracked(packet, device);
    }
    SeekIndex.Mark mark = channel.add(packet, position, whereabouts.arrival());
    if (mark != null) {
      marks.accept(mark);
    }
  }

  private BadInputException refusal() throws DeviceException {
    if (untracked != null) {
      Receiver.requireTracked(untracked, device);
    }
    return new BadInputException(medium.name() + ": " + lineup.lack(choice.program()));
  }
}
