package org.tsmill.pcie;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tsmill.BadInputException;
import org.tsmill.device.Availability;
import org.tsmill.device.Device;
import org.tsmill.device.DeviceException;
import org.tsmill.device.DeviceSpec;
import org.tsmill.device.Driver;
import org.tsmill.device.wire.CoreRegisters;

/** Finds a card on the PCI bus and drives it from user space. See docs/pcie.md. */
public final class PcieDriver implements Driver {
  private static final Pattern ADDRESS =
      Pattern.compile("([0-9a-f]{4,8}:)?[0-9a-f]{2}:[0-9a-f]{2}\\.[0-7]");

  /** Loads native code, which only a card that is about to be opened calls for. */
  interface KernelLoader {
    Kernel load() throws DeviceException;
  }

  private final Path root;
  private final String platform;
  private final KernelLoader kernel;

  /** For {@link java.util.ServiceLoader}. */
  public PcieDriver() {
    this(
        Path.of("/"),
        System.getProperty("os.name") + " on " + System.getProperty("os.arch"),
        Libc::load);
  }

  PcieDriver(Path root, String platform, KernelLoader kernel) {
    this.root = root;
    this.platform = platform;
    this.kernel = kernel;
  }

  @Override
  public String name() {
    return "pcie";
  }

  @Override
  public String syntax() {
    return "pcie[:ADDRESS]";
  }

  @Override
  public Device open(DeviceSpec spec) throws IOException {
    spec.requireOptionsAmong();
    PciFunction card = spec.address().isEmpty() ? onlyCard() : named(spec.address());
    card.requireReady();
    return new PcieDevice(new VfioCard(card, kernel.load()));
  }

  /** Only the registers know a card's capabilities, so one that is ready and idle is read. */
  @Override
  public List<Availability> survey() {
    try {
      return markedCards().stream().map(this::availability).toList();
    } catch (IOException e) {
      return List.of(Availability.lacking(name(), String.valueOf(e.getMessage())));
    }
  }

  private PciFunction onlyCard() throws IOException {
    List<PciFunction> cards = markedCards();
    if (cards.size() > 1) {
      List<String> names = cards.stream().map(PciFunction::name).toList();
      throw new BadInputException(
          "there are " + cards.size() + " PCIe cards; choose one of: " + String.join(", ", names));
    }
    return cards.get(0);
  }

  private List<PciFunction> markedCards() throws IOException {
    requireLinux();
    List<PciFunction> cards = PciFunction.marked(root);
    if (cards.isEmpty()) {
      throw new DeviceException(
          "no PCI device has tsmill's subsystem ID, "
              + PciFunction.MARK
              + "; name a card as pcie:ADDRESS, or try the virtual one with scripts/pcie-guest");
    }
    return cards;
  }

  private PciFunction named(String text) throws IOException {
    Matcher address = ADDRESS.matcher(text.toLowerCase(Locale.ROOT));
    if (!address.matches()) {
      throw new BadInputException(
          "'" + text + "' is no PCI address; write it as lspci does, as in pcie:01:00.0");
    }
    requireLinux();
    PciFunction card =
        new PciFunction(root, (address.group(1) == null ? "0000:" : "") + address.group());
    if (!card.exists()) {
      throw card.failure("there is no such PCI device; 'tsmill devices' and lspci list the cards");
    }
    return card;
  }

  private void requireLinux() throws DeviceException {
    if (!List.of("Linux on amd64", "Linux on aarch64").contains(platform)) {
      throw new DeviceException(
          "the pcie device needs Linux on x86-64 or 64-bit Arm, but this is "
              + platform
              + "; choose another device");
    }
  }

  private Availability availability(PciFunction card) {
    try {
      card.requireReady();
      if (card.isEnabled()) {
        throw card.inUse();
      }
      try (Card opened = new VfioCard(card, kernel.load())) {
        return Availability.of(
            card.name(), CoreRegisters.identify(card.name(), new CardRegisters(opened)::readAll));
      }
    } catch (IOException e) {
      String obstacle = String.valueOf(e.getMessage()).replace(card.name() + ": ", "");
      return Availability.lacking(card.name(), obstacle);
    }
  }
}
