package org.tsmill.pcie;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.tsmill.device.DeviceException;

/**
 * A PCI function as sysfs shows it. Nothing here touches the hardware.
 *
 * @param root the folder that holds sys/ and dev/
 * @param address such as {@code 0000:01:00.0}
 */
record PciFunction(Path root, String address) {
  /** The subsystem vendor and device IDs of a tsmill card. Together they read "TSML". */
  static final String MARK = "5354:4c4d";

  private static final String DEVICES = "sys/bus/pci/devices";
  private static final String VFIO_PCI = "vfio-pci";

  /** The functions that carry the mark, by address. */
  static List<PciFunction> marked(Path root) throws IOException {
    return in(root, root.resolve(DEVICES)).stream().filter(PciFunction::isMarked).toList();
  }

  String name() {
    return "pcie:" + address;
  }

  boolean exists() {
    return Files.isDirectory(folder());
  }

  Path containerNode() {
    return root.resolve("dev/vfio/vfio");
  }

  Path groupNode() throws IOException {
    return root.resolve("dev/vfio").resolve(link("iommu_group"));
  }

  /** Throws the first obstacle to opening it that can be seen from outside. */
  void requireReady() throws IOException {
    String driver = link("driver");
    if (!isMarked() && !driver.isEmpty() && !driver.equals(VFIO_PCI)) {
      throw failure(
          "this is not a tsmill card: its subsystem ID is not "
              + MARK
              + ", and the driver "
              + driver
              + " has it; check the address with 'tsmill devices'");
    }
    if (link("iommu_group").isEmpty()) {
      throw failure(
          "the card is behind no IOMMU; turn on VT-d or AMD-Vi in the firmware, and on Intel boot"
              + " Linux with intel_iommu=on");
    }
    if (!driver.equals(VFIO_PCI)) {
      boolean loaded = Files.isDirectory(root.resolve("sys/bus/pci/drivers").resolve(VFIO_PCI));
      throw failure(
          (!driver.isEmpty()
                  ? "the driver " + driver + " has the card, in place of vfio-pci"
                  : loaded ? "the card has no driver" : "the module vfio-pci is not loaded")
              + "; run "
              + bindCommand());
    }
    for (Path node : List.of(containerNode(), groupNode())) {
      if (!Files.exists(node)) {
        throw failure(node + " is missing; a container must be given it, as by --device=" + node);
      }
      if (!Files.isReadable(node) || !Files.isWritable(node)) {
        throw noPermission(node);
      }
    }
  }

  /** vfio-pci keeps a function enabled just while a process has it open. */
  boolean isEnabled() throws IOException {
    return !attribute("enable").equals("0");
  }

  DeviceException inUse() {
    return failure(
        "the card is in use; wait for the job or virtual machine that has it, which 'fuser -v"
            + " /dev/vfio/*' names");
  }

  DeviceException noPermission(Path node) {
    return failure(
        "no permission to use "
            + node
            + "; run "
            + bindCommand()
            + ", or install drivers/pcie/udev/70-tsmill.rules and join the group tsmill");
  }

  DeviceException groupNotViable() throws IOException {
    List<String> others = new ArrayList<>();
    for (PciFunction member : in(root, folder().resolve("iommu_group/devices"))) {
      String driver = member.link("driver");
      if (!List.of("", VFIO_PCI, "pcieport", "pci-stub").contains(driver)) {
        others.add(member.address + " (" + driver + ")");
      }
    }
    return failure(
        "the card shares its IOMMU group with devices that other drivers have"
            + (others.isEmpty() ? "" : ": " + String.join(", ", others))
            + "; move it to a slot of its own, or unbind them");
  }

  DeviceException failure(String message) {
    return new DeviceException(name() + ": " + message);
  }

  private String bindCommand() {
    return isMarked()
        ? "'sudo scripts/pcie-bind " + address + "'"
        : "'sudo scripts/pcie-bind --unmarked " + address + "' if you know it for a tsmill card";
  }

  private boolean isMarked() {
    try {
      String id = attribute("subsystem_vendor") + ":" + attribute("subsystem_device");
      return id.replace("0x", "").equals(MARK);
    } catch (IOException e) {
      return false; // It has just been removed.
    }
  }

  private Path folder() {
    return root.resolve(DEVICES).resolve(address);
  }

  private String attribute(String name) throws IOException {
    return Files.readString(folder().resolve(name)).strip();
  }

  /** The last name of a link's target, or nothing if there is no such link. */
  private String link(String name) throws IOException {
    try {
      return String.valueOf(Files.readSymbolicLink(folder().resolve(name)).getFileName());
    } catch (NoSuchFileException e) {
      return "";
    }
  }

  private static List<PciFunction> in(Path root, Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .map(entry -> String.valueOf(entry.getFileName()))
          .sorted()
          .map(address -> new PciFunction(root, address))
          .toList();
    } catch (NoSuchFileException e) {
      return List.of();
    }
  }
}
